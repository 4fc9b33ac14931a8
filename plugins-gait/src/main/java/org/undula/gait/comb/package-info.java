/** Sustained harmonic walking (Urbanek et al. 2018). */
@NullMarked
package org.undula.gait.comb;

import org.jspecify.annotations.NullMarked;
