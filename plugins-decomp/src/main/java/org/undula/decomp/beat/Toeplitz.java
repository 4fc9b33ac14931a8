package org.undula.decomp.beat;

/** Solves the normal equations of a filter by Levinson's recursion, in quadratic time. */
public final class Toeplitz {
  private Toeplitz() {}

  /**
   * Returns x such that {@code sum_j (covariance[|i - j|] + loading [i = j]) x[j] = right[i]}, or
   * zeros if the covariance is zero.
   */
  public static double[] solve(double[] covariance, double loading, double[] right) {
    double[] x = new double[right.length];
    double[] predictor = new double[right.length];
    predictor[0] = 1;
    double error = covariance[0] + loading;
    for (int m = 0; m < right.length && error > 0; m++) {
      double reflection = 0;
      double miss = right[m];
      for (int i = 0; i < m; i++) {
        reflection -= predictor[i] * covariance[m - i] / error;
        miss -= x[i] * covariance[m - i];
      }
      for (int i = 0; m > 0 && i <= m / 2; i++) {
        double low = predictor[i];
        double high = predictor[m - i];
        predictor[i] = low + reflection * high;
        predictor[m - i] = high + reflection * low;
      }
      error *= 1 - reflection * reflection;
      for (int i = 0; i <= m && error > 0; i++) {
        x[i] += miss / error * predictor[m - i];
      }
    }
    return x;
  }
}
