package org.undula.decomp.beat;

import java.util.Arrays;
import org.undula.data.Channel;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;

/**
 * The usual measures of heart rate variability, in seconds and seconds squared. One that the beats
 * cannot give is NaN.
 *
 * @param sdnn the standard deviation of the normal intervals
 * @param rmssd the root mean square of the differences of adjacent normal intervals
 * @param lowPower the intervals' variance from 0.04 to 0.15 Hz
 * @param highPower that from 0.15 to 0.4 Hz
 */
record Variability(double sdnn, double rmssd, double lowPower, double highPower) {
  static final Variability UNKNOWN =
      new Variability(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** The shortest and longest stretch of one spectrum: 4 and 12 cycles of the lowest frequency. */
  private static final double SHORTEST_SECONDS = 100;

  private static final double LONGEST_SECONDS = 300;

  /** The bands are those of a human heart, so they are not applied outside these rates. */
  static final double SLOWEST_PER_MINUTE = 35;

  private static final double FASTEST_PER_MINUTE = 220;

  static Variability of(BeatSeries beats, TimeAxis time) {
    double[] normal = beats.normalIntervals();
    long count = Arrays.stream(normal).filter(Double::isFinite).count();
    double mean = Statistics.mean(normal);
    double sdnn =
        Math.sqrt(
            Statistics.mean(Arrays.stream(normal).map(v -> (v - mean) * (v - mean)).toArray())
                * count
                / (count - 1));
    double rmssd =
        Math.sqrt(Statistics.mean(Arrays.stream(Waves.steps(normal)).map(v -> v * v).toArray()));
    double[] bands =
        beats.perMinute() >= SLOWEST_PER_MINUTE && beats.perMinute() <= FASTEST_PER_MINUTE
            ? bands(EvenIntervals.seconds(beats, time), time.rateHz())
            : new double[] {Double.NaN, Double.NaN};
    return new Variability(sdnn, rmssd, bands[0], bands[1]);
  }

  /**
   * Welch's mean over each unbroken stretch. Only the outer quarters of a window are tapered, so
   * that a short record counts nearly whole.
   */
  private static double[] bands(double[] even, double rateHz) {
    double[] sums = new double[2];
    double total = 0;
    for (Span stretch : Channel.of("interval", "s", even).stretches()) {
      int size = stretch.to() - stretch.from();
      if (size < SHORTEST_SECONDS * rateHz) {
        continue;
      }
      int length = (int) Math.min(size, LONGEST_SECONDS * rateHz);
      int windows = 1 + (int) Math.ceil((size - length) / (0.75 * length));
      for (int w = 0; w < windows; w++) {
        int from = stretch.from() + (int) ((long) (size - length) * w / Math.max(1, windows - 1));
        double[] piece = Arrays.copyOfRange(even, from, from + length);
        double mean = Statistics.mean(piece);
        double taperEnergy = 0;
        for (int n = 0; n < length; n++) {
          double edge = Math.min(1, 4 * Math.min(n + 0.5, length - n - 0.5) / length);
          double taper = 0.5 - 0.5 * Math.cos(Math.PI * edge);
          piece[n] = (piece[n] - mean) * taper;
          taperEnergy += taper * taper;
        }
        int padded = Fourier.powerOfTwo(4 * length);
        double[] power = Fourier.power(piece, padded);
        double weight = (double) size / windows;
        for (int bin = 0; bin < power.length; bin++) {
          double hz = bin * rateHz / padded;
          if (hz >= 0.04 && hz < 0.4) {
            sums[hz < 0.15 ? 0 : 1] += weight * 2 * power[bin] / (padded * taperEnergy);
          }
        }
        total += weight;
      }
    }
    return new double[] {sums[0] / total, sums[1] / total};
  }
}
