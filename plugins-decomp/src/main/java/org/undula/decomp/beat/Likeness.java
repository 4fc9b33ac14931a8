package org.undula.decomp.beat;

import java.util.Arrays;
import org.undula.dsp.Statistics;

/**
 * How much the cycles of a wave are alike. Slopes are compared, since drift hardly changes them.
 *
 * @param correlations each beat's correlation with the mean beat
 * @param explained the mean square of the slope that the mean beat accounts for, per sample
 * @param peakedness the kurtosis of the mean beat's slope: 1.5 for a sinusoid, 10 or more for an
 *     ECG
 * @param multiple whether the mean beat itself repeats, as when every third cycle of hum is a beat
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
record Likeness(double[] correlations, double explained, double peakedness, boolean multiple) {
  /** The harmonics that are compared in a smooth wave, and in a sharp one. */
  static final double FEW = 4;

  static final double MANY = 22;

  /** Compares the stretches of one period around the beats, up to a number of harmonics. */
  static Likeness of(double[] wave, double[] beats, double period, double harmonics) {
    double[] slope = Waves.slope(Waves.band(wave, 0, harmonics / period));
    int half = (int) Math.max(1, period / 2);
    double[] mean = Waves.meanAround(slope, beats, half, half);
    double[] correlations = new double[beats.length];
    for (int b = 0; b < beats.length; b++) {
      double[] cut = Waves.around(slope, beats[b], half, half);
      // What lies halfway to an early neighbour belongs to that one.
      double early = b > 0 ? (beats[b] - beats[b - 1]) / 2 : beats[b];
      double late = b + 1 < beats.length ? (beats[b + 1] - beats[b]) / 2 : wave.length - beats[b];
      int from = (int) Math.max(0, Math.min(half, half - early));
      int to = (int) Math.min(cut.length, half + 1 + Math.max(0, late));
      double[] own = Arrays.copyOfRange(cut, from, to);
      double[] usual = Arrays.copyOfRange(mean, from, to);
      double scale = Math.sqrt(Waves.energy(own) * Waves.energy(usual));
      correlations[b] = scale > 0 ? Waves.dot(own, usual) / scale : 0;
    }
    double energy = Waves.energy(mean);
    double fourth = Arrays.stream(mean).map(v -> v * v * v * v).sum();
    return new Likeness(
        correlations,
        energy / mean.length,
        fourth * mean.length / (energy * energy),
        repeats(mean));
  }

  private static boolean repeats(double[] mean) {
    boolean dipped = false;
    for (int lag = 1; lag <= 0.55 * mean.length; lag++) {
      double[] early = Arrays.copyOfRange(mean, 0, mean.length - lag);
      double[] late = Arrays.copyOfRange(mean, lag, mean.length);
      double correlation = 2 * Waves.dot(early, late) / (Waves.energy(early) + Waves.energy(late));
      if (dipped && correlation > 0.85) {
        return true;
      }
      dipped |= correlation < 0;
    }
    return false;
  }

  /** The correlation that two thirds of the beats reach. */
  double usual() {
    return Statistics.quantile(correlations, 1.0 / 3);
  }

  /**
   * Whether many harmonics repeat. Noise stays below 0.4, as they hold many independent samples.
   */
  boolean isSharp() {
    return usual() >= 0.6 + 1.0 / correlations.length;
  }

  /** Whether the mean beat is a spike, and not a wave such as a pulse or a breath. */
  boolean isSpiky() {
    return peakedness >= 8;
  }
}
