/** Internal: a folder of results, its run record, and the description within a saved TFR. */
@NullMarked
package org.undula.internal.results;

import org.jspecify.annotations.NullMarked;
