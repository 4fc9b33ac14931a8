package org.undula.tf.tvarma;

import java.util.Arrays;
import org.undula.Job;

/**
 * Fits each coefficient as a sparse sum of bumps, by locally regularised orthogonal forward
 * regression (Guo et al. 2019, section II-B).
 *
 * @param bumpWidth the bump's length in samples
 * @param mostTerms the largest number of terms in one fit
 * @param passes how often the moving-average part is refitted on the previous fit's errors
 */
record Lrofr(int bumpWidth, int mostTerms, int passes) implements ArmaEstimator {
  @Override
  public int margin() {
    return (bumpWidth + 3) / 4;
  }

  @Override
  public double bytes(int samples, int coefficients) {
    double terms = Math.min(Math.max(mostTerms, coefficients), samples / 2.0);
    return Double.BYTES
        * (terms * (samples + 3 * terms) + 6.0 * (coefficients + 2) * (samples + bumpWidth));
  }

  @Override
  public ArmaFit fit(double[] samples, int ar, int ma, Job job) {
    BumpBasis basis = new BumpBasis(samples.length, bumpWidth);
    ArmaFit fit = new ArmaFit(ar + ma, samples.length);
    regress(basis, samples, ar, 0, fit, job);
    for (int pass = 0; ma > 0 && pass < passes; pass++) {
      if (fit.errorVariance(0) <= ForwardSelection.EXACT) {
        break;
      }
      fit = refit(basis, samples, ar, fit, job);
    }
    return fit;
  }

  private ArmaFit refit(BumpBasis basis, double[] samples, int ar, ArmaFit previous, Job job) {
    ArmaFit fit = new ArmaFit(previous.tracks.length, samples.length);
    System.arraycopy(previous.errors, 0, fit.errors, 0, samples.length);
    regress(basis, samples, ar, fit.tracks.length - ar, fit, job);
    return fit;
  }

  /** Fills a fit whose tracks are zero and whose errors are those of the previous pass. */
  private void regress(BumpBasis basis, double[] samples, int ar, int ma, ArmaFit fit, Job job) {
    int firstRow = Math.max(ar, ma);
    double[][] regressors = new double[ar + ma][];
    for (int r = 0; r < regressors.length; r++) {
      regressors[r] =
          r < ar ? lagged(samples, r + 1, firstRow) : lagged(fit.errors, r - ar + 1, firstRow);
    }
    double[] target = lagged(samples, 0, firstRow);
    ForwardSelection.Model model =
        new ForwardSelection(basis, regressors, target, firstRow).select(mostTerms, job);
    double[] weights = LocalRegularisation.weights(model);
    for (int j = 0; j < weights.length; j++) {
      ForwardSelection.Term term = model.terms().get(j);
      double[] track = fit.tracks[term.regressor()];
      for (int k = basis.from(term.shift()); k < basis.to(term.shift()); k++) {
        track[k] += weights[j] * basis.value(term.shift(), k);
      }
    }
    for (int k = 0; k < samples.length; k++) {
      fit.errors[k] = target[k];
      for (int r = 0; r < regressors.length; r++) {
        fit.errors[k] -= fit.tracks[r][k] * regressors[r][k];
      }
    }
  }

  /**
   * Each lag loses its own mean. The least offset left in a clean signal would draw a pole to 0 Hz.
   */
  private static double[] lagged(double[] series, int lag, int firstRow) {
    double mean =
        Arrays.stream(series, firstRow - lag, series.length - lag).average().orElseThrow();
    double[] lagged = new double[series.length];
    Arrays.setAll(lagged, k -> k < firstRow ? 0 : series[k - lag] - mean);
    return lagged;
  }
}
