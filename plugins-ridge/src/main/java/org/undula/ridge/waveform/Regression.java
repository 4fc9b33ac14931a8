package org.undula.ridge.waveform;

import java.util.Arrays;
import org.undula.dsp.BandedMatrix;

/** Least squares of the last column of some rows on any choice of the others. */
final class Regression {
  /** The coefficient of each column, which is 0 if it was not chosen. */
  final double[] coefficients;

  /** The sum of the squared errors. */
  final double squares;

  final double logDeterminant;
  private final int[] chosen;
  private final BandedMatrix normal;

  /** Returns the products of all pairs of columns, below the diagonal. */
  static double[][] products(double[][] rows) {
    double[][] products = new double[rows[0].length][rows[0].length];
    for (double[] row : rows) {
      for (int a = 0; a < row.length; a++) {
        double[] line = products[a];
        for (int b = 0; b <= a; b++) {
          line[b] += row[a] * row[b];
        }
      }
    }
    return products;
  }

  /** Takes the {@link #products} and the chosen columns in rising order. */
  Regression(double[][] products, int[] chosen) {
    this.chosen = chosen;
    int target = products.length - 1;
    normal = new BandedMatrix(chosen.length, chosen.length);
    double[] solution = new double[chosen.length];
    for (int a = 0; a < chosen.length; a++) {
      solution[a] = products[target][chosen[a]];
      for (int b = a; b < chosen.length; b++) {
        normal.addTo(a, b, products[chosen[b]][chosen[a]]);
      }
    }
    // A harmonic at half the sample rate has no sine.
    normal.scaleDiagonal(1 + 1e-10);
    normal.addToDiagonal(1e-20);
    normal.factor();
    normal.solve(solution);
    coefficients = new double[target];
    double left = products[target][target];
    for (int a = 0; a < chosen.length; a++) {
      coefficients[chosen[a]] = solution[a];
      left -= solution[a] * products[target][chosen[a]];
    }
    squares = Math.max(left, 1e-12 * products[target][target]);
    logDeterminant = normal.logDeterminant();
  }

  /** Returns the variance of a weighted sum of the coefficients, in noise of variance 1. */
  double variance(double[] weights) {
    double[] solved = new double[chosen.length];
    Arrays.setAll(solved, a -> weights[chosen[a]]);
    normal.solve(solved);
    double variance = 0;
    for (int a = 0; a < chosen.length; a++) {
      variance += solved[a] * weights[chosen[a]];
    }
    return variance;
  }
}
