/** Summaries of any time-frequency representation: band power, mean spectrum and entropy. */
@NullMarked
package org.undula.tf.summary;

import org.jspecify.annotations.NullMarked;
