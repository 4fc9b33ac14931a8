/** Symmetric band matrices, on which the decomposers' least-squares fits rest. */
@NullMarked
package org.undula.decomp.banded;

import org.jspecify.annotations.NullMarked;
