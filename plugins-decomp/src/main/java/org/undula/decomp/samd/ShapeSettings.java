package org.undula.decomp.samd;

import java.util.OptionalInt;

/**
 * How a mode is fitted.
 *
 * @param harmonics the number of harmonics, or nothing to leave it to {@code criterion}
 * @param degree the degree of the polynomial by which each harmonic's phase may drift
 * @param cycles the fewest cycles over which amplitude and phase may bend
 * @param joint whether amplitude and phase come from all harmonics, or from the fundamental alone
 * @param beatwise whether a mode may be fitted beat by beat instead
 */
record ShapeSettings(
    OptionalInt harmonics,
    HarmonicOrder criterion,
    int degree,
    double cycles,
    boolean joint,
    boolean beatwise) {
  ShapeSettings withCycles(double newCycles) {
    return new ShapeSettings(harmonics, criterion, degree, newCycles, joint, beatwise);
  }
}
