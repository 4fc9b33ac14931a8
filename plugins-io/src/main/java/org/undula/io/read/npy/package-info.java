/** Reads NumPy's array files. */
@NullMarked
package org.undula.io.read.npy;

import org.jspecify.annotations.NullMarked;
