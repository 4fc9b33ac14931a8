package org.undula.decomp.smooth;

import java.util.Arrays;

/**
 * The constrained filter of Bayram (2020, eq. 5): minimise {@code (lambda/2) |y - x|^2 + (1/2) x'
 * C^-1 x} over {@code lower <= x <= upper}, where {@code C(n,m) = exp(-(n-m)^2 / (2 width^2))}.
 * Bounds may be infinite, and the width is in samples.
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the caller's arrays; never compared.
record FilterProblem(double[] y, double lambda, double width, double[] lower, double[] upper) {
  int length() {
    return y.length;
  }

  FilterProblem slice(int from, int to) {
    return new FilterProblem(
        Arrays.copyOfRange(y, from, to),
        lambda,
        width,
        Arrays.copyOfRange(lower, from, to),
        Arrays.copyOfRange(upper, from, to));
  }

  double clip(int n, double value) {
    return value < lower[n] ? lower[n] : value > upper[n] ? upper[n] : value;
  }

  /** The size against which a solver's residual is measured; 0 when x = 0 is the solution. */
  double scale() {
    double peak = 0;
    for (int n = 0; n < y.length; n++) {
      peak = Math.max(peak, Math.max(Math.abs(y[n]), Math.abs(clip(n, 0))));
    }
    return peak;
  }
}
