package org.undula.vital.chest;

import java.util.Arrays;
import org.undula.dsp.Statistics;

/**
 * The harmonics of a breath that is no sinusoid. They lie in the band of the pulse and can be
 * stronger, but they speed up and slow down with the breathing, which a heart does not.
 */
final class BreathHarmonics {
  /** A breath keeps its shape for about this many breaths to either side. */
  private static final double STEADY_BREATHS = 6;

  /** Breathing that varies by less than this share cannot be told from a steady pulse. */
  private static final double LEAST_VARIATION = 0.02;

  /** A rate within this share of the breathing rate from a multiple is on it; by chance, 40%. */
  private static final double NEAR = 0.2;

  private static final double MOSTLY = 2 / 3.0;

  private BreathHarmonics() {}

  /** Returns whether a supposed pulse keeps to multiples of a breathing rate that varies. */
  static boolean explain(double[] pulse, double[] breathing) {
    double[] onMultiple = new double[pulse.length];
    Arrays.setAll(
        onMultiple,
        n -> {
          double ratio = pulse[n] / breathing[n];
          return Double.isNaN(ratio) ? ratio : Math.abs(ratio - Math.rint(ratio)) < NEAR ? 1 : 0;
        });
    return Statistics.deviation(breathing) > LEAST_VARIATION * Statistics.mean(breathing)
        && Statistics.mean(onMultiple) > MOSTLY;
  }

  /**
   * Returns samples without what keeps its phase against the breath.
   *
   * @param cycles the rate of the breath at each sample, in cycles per sample
   * @param highest the greatest rate to remove, likewise
   */
  static double[] removed(double[] samples, double[] cycles, double highest) {
    double usual = Statistics.median(cycles);
    double[] wave =
        LocalWave.of(
            samples, cycles, 1, (int) (highest / usual), (int) Math.ceil(STEADY_BREATHS / usual));
    Arrays.setAll(wave, n -> samples[n] - (Double.isNaN(wave[n]) ? 0 : wave[n]));
    return wave;
  }
}
