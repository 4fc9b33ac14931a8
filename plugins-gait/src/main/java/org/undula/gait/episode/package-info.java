/** From an index over time to episodes, their totals and their figure. */
@NullMarked
package org.undula.gait.episode;

import org.jspecify.annotations.NullMarked;
