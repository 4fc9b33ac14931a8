package org.undula.ridge.waveform;

import java.util.Arrays;
import org.undula.dsp.BandedMatrix;

/** Least squares of the last column of some rows on any choice of the others. */
final class Regression {
  /** A harmonic at half the sample rate has no sine, so the diagonal is raised by this share. */
  private static final double RIDGE = 1e-10;

  /** The coefficient of each column, which is 0 if it was not chosen. */
  final double[] coefficients;

  /** The sum of the squared errors. */
  final double squares;

  final double logDeterminant;
  private final int[] chosen;
  private final BandedMatrix normal;

  /**
   * Returns the products of all pairs of some columns, below the diagonal.
   *
   * @param rows those columns side by side
   * @param columns their rising numbers, of which the last is the target's
   */
  static double[][] products(double[][] rows, int[] columns) {
    int count = columns.length;
    double[] sums = new double[count * count];
    double[] zeros = new double[count];
    // Four rows at a time spare most of the stores.
    for (int i = 0; i < rows.length; i += 4) {
      double[] p = rows[i];
      double[] q = i + 1 < rows.length ? rows[i + 1] : zeros;
      double[] r = i + 2 < rows.length ? rows[i + 2] : zeros;
      double[] s = i + 3 < rows.length ? rows[i + 3] : zeros;
      for (int a = 0; a < count; a++) {
        double pa = p[a];
        double qa = q[a];
        double ra = r[a];
        double sa = s[a];
        for (int b = 0; b <= a; b++) {
          sums[a * count + b] += (pa * p[b] + qa * q[b]) + (ra * r[b] + sa * s[b]);
        }
      }
    }
    double[][] products = new double[columns[count - 1] + 1][columns[count - 1] + 1];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        products[columns[a]][columns[b]] = sums[a * count + b];
      }
    }
    return products;
  }

  /**
   * Returns the sums of the squared errors that the first 1, 2, ... of the chosen columns leave.
   */
  static double[] nestedSquares(double[][] products, int[] chosen) {
    int target = products.length - 1;
    int count = chosen.length;
    double[][] factor = new double[count + 1][count];
    double[] squares = new double[count];
    double left = products[target][target];
    // Cholesky's factor of the first columns does not depend on the later ones.
    for (int a = 0; a < count; a++) {
      for (int b = a; b <= count; b++) {
        double sum = products[b < count ? chosen[b] : target][chosen[a]] * (b == a ? 1 + RIDGE : 1);
        for (int k = 0; k < a; k++) {
          sum -= factor[b][k] * factor[a][k];
        }
        factor[b][a] = b == a ? Math.sqrt(Math.max(sum, 1e-20)) : sum / factor[a][a];
      }
      left -= factor[count][a] * factor[count][a];
      squares[a] = Math.max(left, 1e-12 * products[target][target]);
    }
    return squares;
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
        normal.addEntry(a, b, products[chosen[b]][chosen[a]]);
      }
    }
    normal.scaleDiagonal(1 + RIDGE);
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
