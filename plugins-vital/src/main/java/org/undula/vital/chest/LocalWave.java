package org.undula.vital.chest;

import java.util.Arrays;
import org.undula.dsp.Statistics;

/** Fits a wave whose shape may change over some cycles, along a known rate. */
final class LocalWave {
  private LocalWave() {}

  /**
   * Returns what keeps its phase against some harmonics of a rate. It is NaN where the rate or the
   * samples are.
   *
   * @param cycles the rate at each sample, in cycles per sample
   * @param reach the samples to either side over which the shape is about the same
   */
  static double[] of(double[] samples, double[] cycles, int lowest, int highest, int reach) {
    double[] phase = new double[samples.length];
    double[] rest = new double[samples.length];
    for (int n = 0; n < phase.length; n++) {
      boolean known = !Double.isNaN(cycles[n]);
      phase[n] = (n > 0 ? phase[n - 1] : 0) + (known ? 2 * Math.PI * cycles[n] : 0);
      rest[n] = known ? samples[n] : Double.NaN;
    }
    double[] wave = new double[rest.length];
    double[] product = new double[rest.length];
    for (int harmonic = lowest; harmonic <= highest; harmonic++) {
      for (double shift : new double[] {0, Math.PI / 2}) {
        for (int n = 0; n < rest.length; n++) {
          wave[n] = Math.cos(harmonic * phase[n] + shift);
          product[n] = 2 * rest[n] * wave[n];
        }
        double[] share =
            Statistics.runningMean(Statistics.runningMean(product, reach / 2), reach / 2);
        Arrays.setAll(rest, n -> rest[n] - share[n] * wave[n]);
      }
    }
    Arrays.setAll(rest, n -> samples[n] - rest[n]);
    return rest;
  }
}
