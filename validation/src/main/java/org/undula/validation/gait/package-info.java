/** The gait papers' comparisons, and the recipes' scores on public recordings. */
@NullMarked
package org.undula.validation.gait;

import org.jspecify.annotations.NullMarked;
