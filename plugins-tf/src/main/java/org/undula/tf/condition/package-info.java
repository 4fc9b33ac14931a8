/**
 * Filters that prepare a signal for analysis. Each treats the stretches between gaps on their own.
 */
@NullMarked
package org.undula.tf.condition;

import org.jspecify.annotations.NullMarked;
