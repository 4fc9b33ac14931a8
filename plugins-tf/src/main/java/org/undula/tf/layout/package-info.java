/** How the model-based transforms lay out their frequencies, frames and overlapping blocks. */
@NullMarked
package org.undula.tf.layout;

import org.jspecify.annotations.NullMarked;
