/** Signals with known contents, for trying methods out. */
@NullMarked
package org.undula.tf.generate;

import org.jspecify.annotations.NullMarked;
