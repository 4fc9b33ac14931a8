/** What the model-based transforms share: their grids, and their overlapping blocks of samples. */
@NullMarked
package org.undula.tf.layout;

import org.jspecify.annotations.NullMarked;
