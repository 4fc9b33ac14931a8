package org.undula.ensemble.coupling;

import java.util.Arrays;
import org.undula.data.Span;
import org.undula.data.TimeAxis;

/** The phase of a slow band at the samples that are clear of ends and gaps. It is 0 at a peak. */
final class SlowPhase {
  /** As in Tort et al. (2010). */
  static final int BINS = 18;

  /** A block of the surrogates holds at least this many cycles. */
  static final double BLOCK_CYCLES = 2;

  private final double hz;
  private final TimeAxis time;
  private final int[] samples;
  private final double[] cos;
  private final double[] sin;
  private final byte[] bins;
  private final double meanAmplitude;

  SlowPhase(double hz, TimeAxis time, int[] samples, double[] analytic) {
    this.hz = hz;
    this.time = time;
    this.samples = samples;
    cos = new double[samples.length];
    sin = new double[samples.length];
    bins = new byte[samples.length];
    double sum = 0;
    for (int i = 0; i < samples.length; i++) {
      double re = analytic[2 * samples[i]];
      double im = analytic[2 * samples[i] + 1];
      double size = Math.max(Double.MIN_NORMAL, Math.sqrt(re * re + im * im));
      cos[i] = re / size;
      sin[i] = im / size;
      bins[i] = (byte) Math.min(BINS - 1, (Math.atan2(im, re) + Math.PI) / (2 * Math.PI) * BINS);
      sum += size;
    }
    meanAmplitude = sum / samples.length;
  }

  double hz() {
    return hz;
  }

  TimeAxis time() {
    return time;
  }

  int size() {
    return samples.length;
  }

  /** Returns where a clear sample lies on {@link #time}. */
  int sample(int index) {
    return samples[index];
  }

  double meanAmplitude() {
    return meanAmplitude;
  }

  /** Returns the mean rate at which the phase turns. A strong rhythm beside the band pulls it. */
  double turningHz() {
    double re = 0;
    double im = 0;
    for (int i = 1; i < samples.length; i++) {
      if (samples[i] == samples[i - 1] + 1) {
        re += cos[i] * cos[i - 1] + sin[i] * sin[i - 1];
        im += sin[i] * cos[i - 1] - cos[i] * sin[i - 1];
      }
    }
    return Math.atan2(im, re) / (2 * Math.PI) * time.rateHz();
  }

  double cycles(int count) {
    return count * hz / time.rateHz();
  }

  /**
   * Returns the sum of an amplitude's swings times the phasor in each block, as {@link Turns} takes
   * them.
   */
  double[] blockSums(double[] amplitude, Span span) {
    int blocks = (int) Math.max(1, Math.min(Turns.BLOCKS, cycles(span.size()) / BLOCK_CYCLES));
    double[] sums = new double[2 * blocks];
    for (int block = 0; block < blocks; block++) {
      int from = span.from() + (int) ((long) block * span.size() / blocks);
      int to = span.from() + (int) ((block + 1L) * span.size() / blocks);
      double mean = 0;
      for (int i = from; i < to; i++) {
        mean += amplitude[i];
      }
      mean /= to - from;
      for (int i = from; i < to; i++) {
        sums[2 * block] += (amplitude[i] - mean) * cos[i];
        sums[2 * block + 1] += (amplitude[i] - mean) * sin[i];
      }
    }
    return sums;
  }

  /** Returns the mean amplitude in each bin of the phase, from -pi on, or NaN in an empty one. */
  double[] profile(double[] amplitude) {
    double[] sums = new double[BINS];
    int[] counts = new int[BINS];
    for (int i = 0; i < amplitude.length; i++) {
      sums[bins[i]] += amplitude[i];
      counts[bins[i]]++;
    }
    Arrays.setAll(sums, bin -> sums[bin] / counts[bin]);
    return sums;
  }

  /**
   * Returns how far a profile is from flat, from 0 to 1: the modulation index of Tort et al.
   * (2010).
   */
  static double modulationIndex(double[] profile) {
    double[] filled = Arrays.stream(profile).filter(mean -> !Double.isNaN(mean)).toArray();
    double total = Arrays.stream(filled).sum();
    return Arrays.stream(filled)
            .filter(mean -> mean > 0)
            .map(mean -> mean / total * Math.log(filled.length * mean / total))
            .sum()
        / Math.log(filled.length);
  }

  /** Returns the sum of all blocks, as its real and imaginary part. */
  static double[] total(double[] sums) {
    double[] total = new double[2];
    for (int i = 0; i < sums.length; i++) {
      total[i % 2] += sums[i];
    }
    return total;
  }
}
