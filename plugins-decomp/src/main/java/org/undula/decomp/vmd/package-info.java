/** Variational mode decomposition. */
@NullMarked
package org.undula.decomp.vmd;

import org.jspecify.annotations.NullMarked;
