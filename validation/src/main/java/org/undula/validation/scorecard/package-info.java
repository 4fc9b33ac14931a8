/** Holds every recipe to the level that it has reached on each real record. */
@NullMarked
package org.undula.validation.scorecard;

import org.jspecify.annotations.NullMarked;
