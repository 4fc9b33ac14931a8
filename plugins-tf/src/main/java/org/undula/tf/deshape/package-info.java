/** The de-shape STFT, which keeps fundamentals and suppresses their harmonics. */
@NullMarked
package org.undula.tf.deshape;

import org.jspecify.annotations.NullMarked;
