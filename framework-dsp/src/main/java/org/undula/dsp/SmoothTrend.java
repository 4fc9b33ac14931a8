package org.undula.dsp;

import java.util.Arrays;

/**
 * The slow part of a series, as a cubic spline with a penalty on its third differences (Eilers and
 * Marx 1996). Away from the ends it passes the share 1 / (1 + (cutoff / period)^6) of an
 * oscillation. It follows a parabola exactly, so it does not bend at the ends, and it bridges gaps.
 */
public final class SmoothTrend {
  /** With this many knots to the cut-off period, the knots leave no mark on the trend. */
  private static final double KNOTS_PER_CUTOFF = 10;

  private static final double[] THIRD_DIFFERENCE = {-1, 3, -3, 1};

  private SmoothTrend() {}

  /**
   * Returns a copy of the values without their trend. A missing value stays missing.
   *
   * @param cutoffSamples the period that is half removed, of more than two samples
   */
  public static double[] removed(double[] values, double cutoffSamples) {
    double[] rest = values.clone();
    int first = 0;
    int last = 0;
    int present = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        first = present++ == 0 ? i : first;
        last = i;
      }
    }
    if (present <= 3) {
      Arrays.setAll(rest, i -> Double.isNaN(values[i]) ? Double.NaN : 0);
      return rest;
    }
    int span = last - first;
    // Beyond ten records the trend is a parabola to within rounding.
    double cutoff = Math.min(cutoffSamples, 10.0 * span);
    int intervals = (int) Math.min(span, Math.ceil(span * KNOTS_PER_CUTOFF / cutoff));
    double spacing = span / (double) intervals;
    BandedMatrix normal = new BandedMatrix(intervals + 3, 4);
    double[] weights = new double[intervals + 3];
    double[] basis = new double[4];
    double perSample = 1 / spacing;
    double[] products = new double[10];
    for (int i = first, knot = 0; knot < intervals; knot++) {
      Arrays.fill(products, 0);
      for (; i <= last && basisAt((i - first) * perSample, intervals, basis) == knot; i++) {
        if (!Double.isNaN(values[i])) {
          add(basis, products);
          for (int k = 0; k < 4; k++) {
            weights[knot + k] += basis[k] * (values[i] - values[first]);
          }
        }
      }
      for (int a = 0, pair = 0; a < 4; a++) {
        for (int b = a; b < 4; b++) {
          normal.addEntry(knot + a, knot + b, products[pair++]);
        }
      }
    }
    double angle = Math.PI * spacing / cutoff;
    double penalty =
        spacing * Math.pow(Math.sin(angle) / angle, 8) / Math.pow(2 * Math.sin(angle), 6);
    for (int knot = 0; knot < intervals; knot++) {
      normal.addOuterProduct(knot, THIRD_DIFFERENCE, 0, 4, penalty);
    }
    normal.factor();
    normal.solve(weights);
    for (int i = first; i <= last; i++) {
      int knot = basisAt((i - first) * perSample, intervals, basis);
      rest[i] =
          (rest[i] - values[first])
              - (basis[0] * weights[knot] + basis[1] * weights[knot + 1])
              - (basis[2] * weights[knot + 2] + basis[3] * weights[knot + 3]);
    }
    return rest;
  }

  /** Adds the products of all pairs. Loops this short would cost more than their work. */
  private static void add(double[] basis, double[] products) {
    double a = basis[0];
    double b = basis[1];
    double c = basis[2];
    double d = basis[3];
    products[0] += a * a;
    products[1] += a * b;
    products[2] += a * c;
    products[3] += a * d;
    products[4] += b * b;
    products[5] += b * c;
    products[6] += b * d;
    products[7] += c * c;
    products[8] += c * d;
    products[9] += d * d;
  }

  /**
   * Fills in the four cubic B-splines that reach a position, counted in intervals, and returns the
   * number of the first.
   */
  public static int basisAt(double position, int intervals, double[] basis) {
    int knot = Math.min(intervals - 1, (int) position);
    double u = position - knot;
    double v = 1 - u;
    basis[0] = v * v * v * (1.0 / 6);
    basis[1] = 2.0 / 3 - u * u * (1 - u / 2);
    basis[2] = 2.0 / 3 - v * v * (1 - v / 2);
    basis[3] = u * u * u * (1.0 / 6);
    return knot;
  }
}
