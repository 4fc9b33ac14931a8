/** Reads MATLAB's files of versions 4 to 7. */
@NullMarked
package org.undula.io.read.mat;

import org.jspecify.annotations.NullMarked;
