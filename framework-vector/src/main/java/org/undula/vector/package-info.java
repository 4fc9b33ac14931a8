/**
 * The kernels in explicit vectors. The whole package is internal.
 *
 * <p>Three rules keep them right and fast. Each makes the operations of its loop in the same order
 * and fuses no multiplication with an addition, so that it gives the same numbers. No vector is
 * passed to or from a method of ours or assigned in two branches, since the compiler might then
 * allocate it. And each method has well under a hundred vector operations, for the same reason.
 */
@NullMarked
package org.undula.vector;

import org.jspecify.annotations.NullMarked;
