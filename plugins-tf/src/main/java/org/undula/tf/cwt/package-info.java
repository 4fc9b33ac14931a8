/** The continuous wavelet transform and its synchrosqueezed form. */
@NullMarked
package org.undula.tf.cwt;

import org.jspecify.annotations.NullMarked;
