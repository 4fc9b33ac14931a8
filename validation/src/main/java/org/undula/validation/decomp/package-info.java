/** Experiments and benchmarks of the decomposers. */
@NullMarked
package org.undula.validation.decomp;

import org.jspecify.annotations.NullMarked;
