package org.undula.ridge.rrp;

import java.util.Arrays;

/**
 * The curve {@code r} that minimises {@code sum w (y - r)^2 + h^4 sum (r'')^2 + (h / 8)^2 sum
 * (r')^2}, with differences for derivatives.
 *
 * <p>The first two terms are the cubic smoothing spline of half-width {@code h}. The slight tension
 * of the third levels the curve off where there are no data, instead of letting it run away.
 */
final class SmoothingSpline {
  private static final double TENSION_LENGTHS = 8;

  private SmoothingSpline() {}

  /**
   * Fits values with weights of about 1, or 0 where there is no value. At least one weight must be
   * positive.
   */
  static double[] fit(double[] values, double[] weights, double halfWidth) {
    int size = values.length;
    double bending = Math.pow(halfWidth, 4);
    double tension = Math.pow(halfWidth / TENSION_LENGTHS, 2);
    // The diagonal of the normal equations and the two bands above it, padded at the end.
    double[] diagonal = Arrays.copyOf(weights, size + 2);
    double[] first = new double[size + 2];
    double[] second = new double[size + 2];
    double[] curve = new double[size + 2];
    for (int i = 0; i < size; i++) {
      curve[i] = weights[i] * values[i];
      if (i + 1 < size) {
        diagonal[i] += tension;
        diagonal[i + 1] += tension;
        first[i] -= tension;
      }
      if (i + 2 < size) {
        diagonal[i] += bending;
        diagonal[i + 1] += 4 * bending;
        diagonal[i + 2] += bending;
        first[i] -= 2 * bending;
        first[i + 1] -= 2 * bending;
        second[i] = bending;
      }
    }
    for (int i = 0; i < size; i++) {
      double near = first[i] / diagonal[i];
      double far = second[i] / diagonal[i];
      diagonal[i + 1] -= near * first[i];
      first[i + 1] -= near * second[i];
      diagonal[i + 2] -= far * second[i];
      curve[i + 1] -= near * curve[i];
      curve[i + 2] -= far * curve[i];
    }
    for (int i = size - 1; i >= 0; i--) {
      curve[i] = (curve[i] - first[i] * curve[i + 1] - second[i] * curve[i + 2]) / diagonal[i];
    }
    return Arrays.copyOf(curve, size);
  }
}
