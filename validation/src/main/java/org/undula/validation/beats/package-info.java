/** Scores of beats and of two hearts in the same leads. */
@NullMarked
package org.undula.validation.beats;

import org.jspecify.annotations.NullMarked;
