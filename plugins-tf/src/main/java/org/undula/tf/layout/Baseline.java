package org.undula.tf.layout;

import java.util.Arrays;

/** The level about which a block of samples oscillates. */
public final class Baseline {
  private Baseline() {}

  /**
   * Returns the samples without their Hann-weighted mean. A plain mean would turn the unfinished
   * cycles at the ends into an offset. NaN stays NaN, and a constant becomes exactly zero.
   */
  public static double[] remove(double[] samples) {
    double origin = Arrays.stream(samples).filter(x -> !Double.isNaN(x)).findFirst().orElse(0);
    double sum = 0;
    double weights = 0;
    for (int k = 0; k < samples.length; k++) {
      if (!Double.isNaN(samples[k])) {
        double root = Math.sin(Math.PI * (k + 0.5) / samples.length);
        sum += root * root * (samples[k] - origin);
        weights += root * root;
      }
    }
    double mean = sum / weights;
    return Arrays.stream(samples).map(x -> x - origin - mean).toArray();
  }
}
