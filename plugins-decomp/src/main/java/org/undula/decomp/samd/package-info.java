/** Shape-adaptive mode decomposition: oscillations with a wave shape of their own. */
@NullMarked
package org.undula.decomp.samd;

import org.jspecify.annotations.NullMarked;
