/** The band-limited multiple Fourier linear combiner (Wang and Veluvolu 2017). */
@NullMarked
package org.undula.tf.bmflc;

import org.jspecify.annotations.NullMarked;
