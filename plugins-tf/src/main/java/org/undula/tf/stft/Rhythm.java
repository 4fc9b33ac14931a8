package org.undula.tf.stft;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.WeakHashMap;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Span;
import org.undula.dsp.Fourier;
import org.undula.dsp.RealFourier;
import org.undula.dsp.Statistics;
import org.undula.dsp.Window;

/** Finds the edges of a signal's oscillations, passing over offset, drift and broadband noise. */
final class Rhythm {
  /** The most samples that are looked at in one piece. */
  static final int LONGEST_SEGMENT = 1 << 18;

  private static final double BAND_RATIO = Math.pow(2, 0.25);
  private static final int FEWEST_BINS = 5;

  /**
   * Drift only falls with frequency, so a band this far above a lower one, and above the noise,
   * holds an oscillation.
   */
  private static final double RISE = 6;

  /** The share of the oscillating power that may lie below the frequency returned. */
  private static final double SLOW_SHARE = 0.15;

  /** The share of a segment that is tapered at each end. */
  private static final double TAPER = 0.1;

  /** An hour of sound takes seconds to read, and the explorer asks again at each new setting. */
  private static final Map<Channel, Double> FASTEST =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Rhythm() {}

  /**
   * Returns the slow edge within a band, all in cycles per sample, or NaN if the channel does not
   * vary.
   */
  static double slowest(Channel stretch, double low, double high, Job job) {
    return edge(
        power(stretch, stretch.size() > LONGEST_SEGMENT ? 4 : 1, job), low, high, SLOW_SHARE);
  }

  /**
   * Returns the frequency below which all but a ten-thousandth of the oscillating power lies, or
   * NaN. It reads every sample, since a brief sound may be anywhere.
   */
  static double fastest(Channel channel, Job job) {
    Double known = FASTEST.get(channel);
    if (known != null) {
      return known;
    }
    double beyondFirst = Math.max(0, channel.size() - LONGEST_SEGMENT);
    int segments = 1 + (int) Math.ceil(beyondFirst / ((1 - 2 * TAPER) * LONGEST_SEGMENT));
    double fastest = edge(power(channel, segments, job), 0, 0.5, 0.9999);
    FASTEST.put(channel, fastest);
    return fastest;
  }

  static Channel longestStretch(Channel channel) {
    Span longest =
        channel.stretches().stream()
            .max(Comparator.comparingInt(Span::size))
            .orElse(new Span(0, 0));
    return channel.slice(longest.from(), longest.to());
  }

  /** Sums the spectra of evenly spread segments. There is none of under 8 samples. */
  private static double[] power(Channel channel, int segments, Job job) {
    int size = Math.min(channel.size(), LONGEST_SEGMENT);
    if (size < 8) {
      return new double[0];
    }
    int nfft = Fourier.powerOfTwo(size);
    double[] power = new double[nfft / 2 + 1];
    RealFourier fourier = new RealFourier(nfft);
    for (int i = 0; i < segments; i++) {
      job.checkCancelled();
      int from = (int) ((long) (channel.size() - size) * i / Math.max(1, segments - 1));
      double[] segment = channel.toArray(from, from + size);
      double[] spectrum = new double[nfft];
      for (Span run : Span.where(size, n -> !Double.isNaN(segment[n]))) {
        double[] piece = tapered(Arrays.copyOfRange(segment, run.from(), run.to()));
        System.arraycopy(piece, 0, spectrum, run.from(), run.size());
      }
      fourier.forwardInPlace(spectrum);
      for (int m = 0; m < power.length; m++) {
        double re = fourier.real(spectrum, m);
        double im = fourier.imaginary(spectrum, m);
        power[m] += re * re + im * im;
      }
    }
    return power;
  }

  private static double edge(double[] power, double low, double high, double share) {
    if (power.length == 0) {
      return Double.NaN;
    }
    int nfft = 2 * (power.length - 1);
    int from = Math.max(1, (int) Math.ceil(low * nfft));
    int to = Math.min(power.length, (int) (high * nfft) + 1);
    double[] excess = excess(power);
    double frequency = quantile(excess, from, to, share);
    if (Double.isNaN(frequency)) {
      // Nothing stands out. Weighting by frequency still keeps drift from deciding.
      Arrays.setAll(excess, m -> m * power[m]);
      frequency = quantile(excess, from, to, share);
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
          return (segment[i] - mean)
              * (fromEnd < TAPER ? Window.HANN.at(0.5 - fromEnd / (2 * TAPER)) : 1);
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
