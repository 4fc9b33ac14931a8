/**
 * Multiple-harmonic ridge detection (Su, Liu, Sheu and Wu 2023): a fundamental and its multiples,
 * found together.
 */
@NullMarked
package org.undula.ridge.harmonic;

import org.jspecify.annotations.NullMarked;
