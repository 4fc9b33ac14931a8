/**
 * The freezing recipe: a score from the loss of a person's own leg swing, and episodes with their
 * totals.
 */
@NullMarked
package org.undula.gait.freezing;

import org.jspecify.annotations.NullMarked;
