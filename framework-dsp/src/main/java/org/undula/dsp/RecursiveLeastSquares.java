package org.undula.dsp;

/**
 * A linear model that is refitted after every sample and forgets old samples exponentially.
 *
 * <p>After {@code n} updates the coefficients {@code c} minimise {@code sum(forgetting^age *
 * (target - regressors . c)^2) + forgetting^n * |c|^2 / 100}. Regressors that stop varying would
 * make the gain grow without bound, so it is capped; while the cap holds, the model forgets more
 * slowly. The prior and the cap suit data of about unit variance.
 *
 * <p>An instance holds state and belongs to one thread.
 */
public final class RecursiveLeastSquares {
  private static final double PRIOR_VARIANCE = 100;
  private static final double LARGEST_TRACE = 1e6;

  private final double forgetting;
  private final double[] coefficients;
  private final double[][] covariance;
  private final double[] gain;

  /**
   * Starts with every coefficient at zero.
   *
   * @param size the number of regressors
   * @param forgetting the weight of a sample relative to the next one, above 0 and at most 1
   */
  public RecursiveLeastSquares(int size, double forgetting) {
    if (!(forgetting > 0 && forgetting <= 1)) {
      throw new IllegalArgumentException("forgetting must lie in (0, 1], not " + forgetting);
    }
    this.forgetting = forgetting;
    coefficients = new double[size];
    covariance = new double[size][size];
    gain = new double[size];
    for (int i = 0; i < size; i++) {
      covariance[i][i] = PRIOR_VARIANCE;
    }
  }

  /** Takes in one sample, and returns the error with which it was predicted beforehand. */
  public double update(double[] regressors, double target) {
    double error = target - predict(regressors);
    for (int i = 0; i < gain.length; i++) {
      gain[i] = dot(covariance[i], regressors);
    }
    double scale = 1 / (forgetting + dot(gain, regressors));
    double trace = 0;
    for (int i = 0; i < gain.length; i++) {
      coefficients[i] += gain[i] * scale * error;
      trace += covariance[i][i] - gain[i] * gain[i] * scale;
    }
    double growth = trace > LARGEST_TRACE * forgetting ? LARGEST_TRACE / trace : 1 / forgetting;
    for (int i = 0; i < gain.length; i++) {
      for (int j = 0; j < gain.length; j++) {
        // The product of the gains comes first, which keeps the matrix exactly symmetric.
        covariance[i][j] = (covariance[i][j] - gain[i] * gain[j] * scale) * growth;
      }
    }
    return error;
  }

  /** The target that the present coefficients give for these regressors. */
  public double predict(double[] regressors) {
    return dot(coefficients, regressors);
  }

  /** A copy of the present coefficients. */
  public double[] coefficients() {
    return coefficients.clone();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
