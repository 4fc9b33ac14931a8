package org.undula.tf.tvarma;

/**
 * A model {@code y(k) = sum a_i(k) y(k-i) + sum b_j(k) e(k-j) + e(k)} fitted to a run of samples.
 */
final class ArmaFit {
  /** The tracks {@code a_1..a_p} and then {@code b_1..b_q}, with one value per sample. */
  final double[][] tracks;

  /** The error with which the model predicts each sample; zero for the first few. */
  final double[] errors;

  ArmaFit(int coefficients, int samples) {
    tracks = new double[coefficients][samples];
    errors = new double[samples];
  }

  /** The mean square of the errors from a sample on. */
  double errorVariance(int from) {
    double sum = 0;
    for (int k = from; k < errors.length; k++) {
      sum += errors[k] * errors[k];
    }
    return sum / (errors.length - from);
  }
}
