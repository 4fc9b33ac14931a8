/** Internal: the kinds of Undula's own types of data. */
@NullMarked
package org.undula.standard;

import org.jspecify.annotations.NullMarked;
