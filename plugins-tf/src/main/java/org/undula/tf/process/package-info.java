/** Operators that convert, cut, mask and invert any time-frequency representation. */
@NullMarked
package org.undula.tf.process;

import org.jspecify.annotations.NullMarked;
