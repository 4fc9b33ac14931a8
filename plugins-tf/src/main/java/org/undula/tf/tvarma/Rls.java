package org.undula.tf.tvarma;

import org.undula.Job;
import org.undula.dsp.RecursiveLeastSquares;

/**
 * Tracks the coefficients sample by sample, by recursive least squares.
 *
 * @param forgetting the weight of a sample relative to the next one
 * @param leastMargin the margin of a block when the memory is short
 */
record Rls(double forgetting, int leastMargin) implements ArmaEstimator {
  /** After so many time constants, the start of a block has a weight of 5e-5. */
  private static final double SETTLING = 10;

  private static final int ENDLESS = Integer.MAX_VALUE / 10;

  @Override
  public int margin() {
    return (int) Math.min(ENDLESS, Math.max(leastMargin, Math.ceil(SETTLING / (1 - forgetting))));
  }

  @Override
  public double bytes(int samples, int coefficients) {
    return Double.BYTES * (coefficients + 8.0) * samples;
  }

  @Override
  public ArmaFit fit(double[] samples, int ar, int ma, Job job) {
    job.checkCancelled();
    ArmaFit fit = new ArmaFit(ar + ma, samples.length);
    RecursiveLeastSquares model = new RecursiveLeastSquares(ar + ma, forgetting);
    double[] regressors = new double[ar + ma];
    // The moving average uses the errors left after each update, which keeps the recursion stable.
    double[] residuals = new double[samples.length];
    for (int k = Math.max(ar, ma); k < samples.length; k++) {
      for (int r = 0; r < regressors.length; r++) {
        regressors[r] = r < ar ? samples[k - r - 1] : residuals[k - (r - ar) - 1];
      }
      fit.errors[k] = model.update(regressors, samples[k]);
      residuals[k] = samples[k] - model.predict(regressors);
      double[] coefficients = model.coefficients();
      for (int r = 0; r < coefficients.length; r++) {
        fit.tracks[r][k] = coefficients[r];
      }
    }
    return fit;
  }
}
