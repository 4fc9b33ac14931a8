package org.undula.tf.stft;

import java.util.Arrays;
import java.util.List;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;
import org.undula.dsp.Window;

/**
 * Finds the slow edge of a signal's oscillations, passing over offset, drift and broadband noise.
 */
final class Rhythm {
  private static final double BAND_RATIO = Math.pow(2, 0.25);
  private static final int FEWEST_BINS = 5;

  /**
   * Drift only falls with frequency, so a band this far above a lower one, and above the noise,
   * holds an oscillation.
   */
  private static final double RISE = 6;

  /** The share of the oscillating power that may lie below the frequency returned. */
  private static final double SLOW_SHARE = 0.15;

  private Rhythm() {}

  /**
   * Returns a frequency within the band, all in cycles per sample, or NaN if the segments do not
   * vary.
   */
  static double slowest(List<double[]> segments, double low, double high) {
    int size = segments.get(0).length;
    if (size < 8) {
      return Double.NaN;
    }
    int nfft = Fourier.powerOfTwo(size);
    double[] power = new double[nfft / 2 + 1];
    for (double[] segment : segments) {
      double[] part = Fourier.power(tapered(segment), nfft);
      Arrays.setAll(power, m -> power[m] + part[m]);
    }
    int from = Math.max(1, (int) Math.ceil(low * nfft));
    int to = Math.min(power.length, (int) (high * nfft) + 1);
    double[] excess = excess(power);
    double frequency = quantile(excess, from, to, SLOW_SHARE);
    if (Double.isNaN(frequency)) {
      // Nothing stands out. Weighting by frequency still keeps drift from deciding.
      Arrays.setAll(excess, m -> m * power[m]);
      frequency = quantile(excess, from, to, SLOW_SHARE);
    }
    return frequency / nfft;
  }

  /**
   * Removes the mean and tapers only the outer tenths, so that the start and end of a sweep still
   * count.
   */
  private static double[] tapered(double[] segment) {
    double mean = Statistics.mean(segment);
    double[] result = new double[segment.length];
    Arrays.setAll(
        result,
        i -> {
          double fromEnd = (Math.min(i, segment.length - 1 - i) + 0.5) / segment.length;
          return (segment[i] - mean) * (fromEnd < 0.1 ? Window.HANN.at(0.5 - 5 * fromEnd) : 1);
        });
    return result;
  }

  private static double[] excess(double[] power) {
    double noise = Statistics.median(power) / Math.log(2);
    double[] excess = new double[power.length];
    double valley = Double.POSITIVE_INFINITY;
    for (int from = 1; from < power.length; ) {
      int to = Math.min(power.length, Math.max(from + FEWEST_BINS, (int) (from * BAND_RATIO)));
      double density = Arrays.stream(power, from, to).average().orElseThrow();
      double peak = Arrays.stream(power, from, to).max().orElseThrow();
      if (density > RISE * valley || peak > 5 * RISE * Math.max(valley, noise)) {
        for (int m = from; m < to; m++) {
          excess[m] =
              Math.max(0, power[m] - RISE * Math.max(valley, Math.min(noise, density / RISE)));
        }
      }
      valley = Math.min(valley, density);
      from = to;
    }
    return excess;
  }

  private static double quantile(double[] weights, int from, int to, double share) {
    double remaining = from < to ? share * Arrays.stream(weights, from, to).sum() : 0;
    for (int m = from; m < to && remaining > 0; m++) {
      remaining -= weights[m];
      if (remaining <= 0) {
        return m;
      }
    }
    return Double.NaN;
  }
}
