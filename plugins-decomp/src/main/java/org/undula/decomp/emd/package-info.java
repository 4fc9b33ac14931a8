/** Empirical mode decomposition, its ensemble forms, and the activity patterns built on it. */
@NullMarked
package org.undula.decomp.emd;

import org.jspecify.annotations.NullMarked;
