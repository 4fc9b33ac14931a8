/** Scores of the measures of coupling. */
@NullMarked
package org.undula.validation.coupling;

import org.jspecify.annotations.NullMarked;
