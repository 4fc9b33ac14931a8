/** Smooth/transient decomposition by constrained filtering. */
@NullMarked
package org.undula.decomp.smooth;

import org.jspecify.annotations.NullMarked;
