/** Coherence and phase difference between two channels, over time and frequency. */
@NullMarked
package org.undula.tf.coherence;

import org.jspecify.annotations.NullMarked;
