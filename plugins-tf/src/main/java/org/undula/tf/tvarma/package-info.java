/** The spectrum of a time-varying ARMA model (Guo, Wang, Li, Guo and Meng 2019). */
@NullMarked
package org.undula.tf.tvarma;

import org.jspecify.annotations.NullMarked;
