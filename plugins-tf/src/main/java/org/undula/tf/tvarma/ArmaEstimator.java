package org.undula.tf.tvarma;

import org.undula.Job;

/** A way to fit a time-varying ARMA model. */
interface ArmaEstimator {
  /**
   * Fits {@code ar} autoregressive and {@code ma} moving-average coefficients to samples that have
   * no gap, zero mean and unit variance.
   */
  ArmaFit fit(double[] samples, int ar, int ma, Job job);

  /** The samples at each end of a block for which its fit is not to be trusted. */
  int margin();

  /** The working memory of one fit. */
  double bytes(int samples, int coefficients);
}
