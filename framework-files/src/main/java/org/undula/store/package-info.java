/** What a run keeps on disk: its folder, its record, its summary and the axes of a saved TFR. */
@NullMarked
package org.undula.store;

import org.jspecify.annotations.NullMarked;
