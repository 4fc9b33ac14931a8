package org.undula.decomp.smooth;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Span;
import org.undula.decomp.stretch.Stretches;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;
import org.undula.dsp.Window;

/** Estimates the period of a signal's strongest oscillation. */
final class SlowPeriod {
  /** In samples: the tight envelopes are an eighth of the period wide, and need one sample. */
  static final double SHORTEST = 8;

  private static final int FEWEST_CYCLES = 2;
  private static final int PADDING = 2;

  /** The half-width of the band over which power is pooled, as a share of its centre. */
  private static final double BAND = 0.15;

  /**
   * With less than this share of the power there is no slow swing, and the middle of the range
   * serves.
   */
  private static final double FAINT = 0.01;

  private SlowPeriod() {}

  /** Returns the period in samples of the band with most power, in the longest unbroken stretch. */
  static double estimate(Channel channel, double shortestPeriod, double longestPeriod) {
    double shortest = Math.max(SHORTEST, shortestPeriod);
    Span longest = Stretches.longest(channel);
    double[] samples = channel.toArray(longest.from(), longest.to());
    int length = Fourier.fastLength(PADDING * samples.length);
    double[] power = Fourier.power(tapered(samples), length);
    double[] below = new double[power.length + 1];
    for (int m = 0; m < power.length; m++) {
      below[m + 1] = below[m] + power[m];
    }
    int lowest =
        (int)
            Math.max(
                FEWEST_CYCLES * (double) length / samples.length,
                Math.min(length, length / longestPeriod));
    Span best = new Span(0, 0);
    for (int m = lowest; m < power.length - 1 && m * shortest <= length; m++) {
      Span band =
          new Span(
              Math.max(lowest, (int) (m * (1 - BAND))),
              Math.min(power.length, (int) Math.ceil(m * (1 + BAND)) + 1));
      // Centring bands on peaks alone keeps the skirt of a drift from winning.
      boolean peak = power[m] > power[m - 1] && power[m] >= power[m + 1];
      if (peak && below[band.to()] - below[band.from()] > below[best.to()] - below[best.from()]) {
        best = band;
      }
    }
    if (shortestPeriod > 0 && below[best.to()] - below[best.from()] < FAINT * below[power.length]) {
      double longestSeen = Math.min(longestPeriod, samples.length / (double) FEWEST_CYCLES);
      return Math.max(shortest, Math.sqrt(shortest * longestSeen));
    }
    if (best.size() == 0) {
      return Math.max(shortest, Math.min(longestPeriod, samples.length / (double) FEWEST_CYCLES));
    }
    double moment = IntStream.range(best.from(), best.to()).mapToDouble(m -> m * power[m]).sum();
    return Math.max(shortest, length * (below[best.to()] - below[best.from()]) / moment);
  }

  private static double[] tapered(double[] samples) {
    double mean = Statistics.mean(samples);
    double middle = 0.5 * (samples.length - 1);
    double slope =
        IntStream.range(0, samples.length)
                .mapToDouble(n -> (n - middle) * (samples[n] - mean))
                .sum()
            * 12
            / Math.pow(samples.length, 3);
    double[] values = Window.HANN.samples(samples.length);
    Arrays.setAll(values, n -> values[n] * (samples[n] - mean - slope * (n - middle)));
    return values;
  }
}
