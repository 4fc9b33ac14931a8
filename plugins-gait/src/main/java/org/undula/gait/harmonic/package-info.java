/**
 * The walking indices of Su et al. (2023) that read the stride's harmonics from a synchrosqueezed
 * transform.
 */
@NullMarked
package org.undula.gait.harmonic;

import org.jspecify.annotations.NullMarked;
