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
   * @param values those columns, one after another
   * @param columns their rising numbers, of which the last is the target's
   */
  static double[][] products(double[][] values, int[] columns) {
    int count = columns.length;
    double[][] products = new double[columns[count - 1] + 1][columns[count - 1] + 1];
    // Two columns by two at a time keep their sums in registers. An odd last one is taken twice.
    for (int a = 0; a < count; a += 2) {
      int c = Math.min(a + 1, count - 1);
      for (int b = 0; b <= a; b += 2) {
        int d = Math.min(b + 1, count - 1);
        double[] sums = productsOfPairs(values[a], values[c], values[b], values[d]);
        products[columns[a]][columns[b]] = sums[0];
        products[columns[a]][columns[d]] = sums[1];
        products[columns[c]][columns[b]] = sums[2];
        products[columns[c]][columns[d]] = sums[3];
      }
    }
    return products;
  }

  private static double[] productsOfPairs(double[] a, double[] c, double[] b, double[] d) {
    double ab = 0;
    double ad = 0;
    double cb = 0;
    double cd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      ab += a[i] * b[i] + a[i + 1] * b[i + 1];
      ad += a[i] * d[i] + a[i + 1] * d[i + 1];
      cb += c[i] * b[i] + c[i + 1] * b[i + 1];
      cd += c[i] * d[i] + c[i + 1] * d[i + 1];
    }
    return i == a.length
        ? new double[] {ab, ad, cb, cd}
        : new double[] {ab + a[i] * b[i], ad + a[i] * d[i], cb + c[i] * b[i], cd + c[i] * d[i]};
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
