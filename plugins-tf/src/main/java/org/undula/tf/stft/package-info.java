/**
 * The short-time Fourier transform, its inverse, and its synchrosqueezing of first and second
 * order.
 */
@NullMarked
package org.undula.tf.stft;

import org.jspecify.annotations.NullMarked;
