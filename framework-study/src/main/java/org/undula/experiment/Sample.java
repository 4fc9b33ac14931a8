package org.undula.experiment;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The mean and the variance of the values of some replicates. */
record Sample(int size, double mean, double variance) {
  /**
   * Sums values up.
   *
   * @param otherwise the variance to take if the values are all alike
   */
  static Sample of(double[] values, double otherwise) {
    double variance = StatUtils.variance(values);
    double size = Arrays.stream(values).map(Math::abs).max().orElse(0);
    // A spread this small is what rounding leaves of equal values.
    return new Sample(
        values.length,
        StatUtils.mean(values),
        Math.sqrt(variance) > 1e-10 * size ? variance : otherwise);
  }

  Estimate estimate() {
    return size > 1 && variance > 0
        ? Estimate.student(mean, Math.sqrt(variance / size), size - 1)
        : Estimate.without(mean);
  }
}
