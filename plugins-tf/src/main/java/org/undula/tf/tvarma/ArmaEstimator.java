package org.undula.tf.tvarma;

import org.undula.Job;

/** A way to fit a time-varying ARMA model. */
interface ArmaEstimator {
  /**
   * Fits {@code ar} autoregressive and {@code ma} moving-average coefficients to samples that have
   * no gap, zero mean and unit variance.
   */
  ArmaFit fit(double[] samples, int ar, int ma, Job job);
}
