/** The walking indices that compare the energy of two bands. */
@NullMarked
package org.undula.gait.energy;

import org.jspecify.annotations.NullMarked;
