package org.undula.experiment;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** A value with its 95% interval. What cannot be told is NaN. */
record Estimate(double value, double low, double high) {
  /** The chance that an interval misses, and the p below which a difference counts as shown. */
  static final double LEVEL = 0.05;

  /** The normal quantile of a 95% interval. */
  static final double Z = 1.959963984540054;

  static Estimate without(double value) {
    return new Estimate(value, Double.NaN, Double.NaN);
  }

  /** Returns Student's interval for a value with this standard error. */
  static Estimate student(double value, double error, double freedom) {
    double reach = error * distribution(freedom).inverseCumulativeProbability(1 - LEVEL / 2);
    return new Estimate(value, value - reach, value + reach);
  }

  /** Returns the interval of Wilson (1927) for the share of ones among zeros and ones. */
  static Estimate wilson(double[] outcomes) {
    int n = outcomes.length;
    double share = StatUtils.mean(outcomes);
    double centre = (n * share + Z * Z / 2) / (n + Z * Z);
    double reach = Z * Math.sqrt(n * share * (1 - share) + Z * Z / 4) / (n + Z * Z);
    return new Estimate(share, centre - reach, centre + reach).within(0, 1);
  }

  static TDistribution distribution(double freedom) {
    // Nothing is drawn from it, so it needs no generator.
    return new TDistribution(null, freedom, 1e-12);
  }

  Estimate within(double least, double most) {
    return new Estimate(value, Math.max(least, low), Math.min(most, high));
  }
}
