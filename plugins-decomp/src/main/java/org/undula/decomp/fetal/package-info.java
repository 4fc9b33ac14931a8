/** Two hearts in the same leads: a mother's and her unborn child's. */
@NullMarked
package org.undula.decomp.fetal;

import org.jspecify.annotations.NullMarked;
