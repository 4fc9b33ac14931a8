package org.undula.vital.breath;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Fourier;
import org.undula.dsp.Resampler;
import org.undula.dsp.Statistics;
import org.undula.dsp.Window;

/**
 * Brings a respiration trace to the rate of the analysis, and blanks it where the breath is held or
 * a faster rhythm rules it. Times and frequencies here are an adult's, whose band ends at 1 Hz.
 */
final class Trace {
  /** The shortest pause that counts as an apnoea. */
  private static final double HOLD_SECONDS = 10;

  /** A trace that swings by less than this share of its usual size shows no breath. */
  private static final double SHALLOW = 0.2;

  private static final double USUAL_SECONDS = 120;

  /** The heartbeat goes on while the breath is held, and lies above this. */
  private static final double HEART_HZ = 0.9;

  /** Rhythms are sought up to half this rate, which a mouse's breathing does not reach. */
  private static final double WIDE_RATE_HZ = 16;

  private static final int WINDOW_SECONDS = 16;
  private static final int HOP_SECONDS = 4;

  /** Drift reaches the first bins of that window. */
  private static final int DRIFT_BINS = 3;

  /** A peak of noise does not stand this far above the median power. */
  private static final double PEAK = 15;

  /**
   * A chest's heartbeat may be as strong as its breathing, but has not this many times its power.
   */
  private static final double RULING = 4;

  /** A line within the band stands this far above its valleys in the mean spectrum. */
  private static final double LINE = 5;

  /** Such a line is the breathing, unless a faster one has this many times its power. */
  private static final double DWARFING = 30;

  private Trace() {}

  /** Returns a trace at {@code rateHz}, given at {@link #wideRateHz} or at its own lower rate. */
  static double[] prepared(Signal wide, double speed, double rateHz, Job job) {
    double[] values = new double[(int) Resampler.size(wide.size(), rateHz / wide.rateHz())];
    Arrays.fill(values, Double.NaN);
    double ratio = rateHz / wide.rateHz();
    for (Span run : wide.only().stretches()) {
      int first = (int) Math.ceil(run.from() * ratio);
      int count = Math.min(values.length - 1, (int) ((run.to() - 1) * ratio + 1e-7)) + 1 - first;
      if (count > 0) {
        double[] part = wide.only().toArray(run.from(), run.to());
        double start = Math.max(0, first / ratio - run.from());
        System.arraycopy(Resampler.apply(part, ratio, start, count), 0, values, first, count);
      }
    }
    blankHolds(values, rateHz / speed);
    boolean[] ruled = ruledFromAbove(wide, speed, job);
    for (int i = 0; i < values.length; i++) {
      int frame = (int) Math.min(ruled.length - 1, Math.round(i * speed / rateHz / HOP_SECONDS));
      values[i] = ruled[frame] ? Double.NaN : values[i];
    }
    return values;
  }

  static double wideRateHz(double speed) {
    return WIDE_RATE_HZ * speed;
  }

  private static void blankHolds(double[] values, double rateHz) {
    int length = (int) (HOLD_SECONDS * rateHz);
    double[] swing = new double[values.length];
    Arrays.fill(swing, Double.NaN);
    for (Span run : Span.where(values.length, i -> !Double.isNaN(values[i]))) {
      double[] slow =
          new Butterworth(4, 0, HEART_HZ / rateHz)
              .apply(Arrays.copyOfRange(values, run.from(), run.to()));
      for (int i = 0; i + length <= slow.length; i++) {
        swing[run.from() + i] =
            Statistics.deviation(level(Arrays.copyOfRange(slow, i, i + length)));
      }
    }
    double[] usual = Statistics.runningMedian(swing, (int) (USUAL_SECONDS * rateHz));
    for (int i = 0; i < values.length; i++) {
      if (swing[i] < SHALLOW * usual[i]) {
        Arrays.fill(values, i, i + length, Double.NaN);
      }
    }
  }

  /** Returns values less their straight line, and 0 where they are missing. */
  private static double[] level(double[] values) {
    double mean = Statistics.mean(values);
    double middle = (values.length - 1) / 2.0;
    double[] rest = Arrays.stream(values).map(x -> Double.isNaN(x) ? 0 : x - mean).toArray();
    double slope =
        IntStream.range(0, rest.length).mapToDouble(i -> (i - middle) * rest[i]).sum()
            * 12
            / (rest.length * (rest.length * (double) rest.length - 1));
    Arrays.setAll(rest, i -> Double.isNaN(values[i]) ? 0 : rest[i] - slope * (i - middle));
    return rest;
  }

  /** Finds the frames in which a peak above the band dwarfs all within it, and names its rate. */
  private static boolean[] ruledFromAbove(Signal wide, double speed, Job job) {
    double rateHz = wide.rateHz() / speed;
    int length = (int) Math.min(wide.size(), WINDOW_SECONDS * rateHz);
    int size = Fourier.fastLength(2 * length);
    int top = (int) (size / rateHz);
    double[] window = Window.HANN.samples(length);
    double[] ratios = new double[(int) (wide.size() / (HOP_SECONDS * rateHz)) + 1];
    double[] peaks = new double[ratios.length];
    double[] usual = new double[top + 1];
    for (int frame = 0; frame < ratios.length && top + 1 < size / 2; frame++) {
      int from =
          (int)
              Math.max(
                  0, Math.min(wide.size() - length, frame * HOP_SECONDS * rateHz - length / 2.0));
      double[] part = level(wide.only().toArray(from, from + length));
      Arrays.setAll(part, i -> part[i] * window[i]);
      double[] power = Fourier.power(part, size);
      int peak = highest(power, top + 1, power.length);
      double within = power[highest(power, DRIFT_BINS, top + 1)];
      Arrays.setAll(usual, bin -> usual[bin] + (within > 0 ? power[bin] / within : 0));
      boolean clear = power[peak] > PEAK * Statistics.median(power);
      ratios[frame] = clear ? power[peak] / within : 0;
      peaks[frame] = 60 * wide.rateHz() * peak / size;
    }
    double[] steady = Statistics.runningMedian(ratios, 2);
    double[] above =
        IntStream.range(0, steady.length)
            .filter(i -> steady[i] > 1)
            .mapToDouble(i -> peaks[i])
            .toArray();
    if (2 * above.length > steady.length) {
      double rate = Statistics.median(above);
      job.warn(
          "The strongest rhythm of the trace is near "
              + Math.round(rate)
              + " a minute, above the band of the breathing. If that is the breathing, as in a small animal, set fastest="
              + 10 * Math.round(0.2 * rate)
              + ".");
    }
    double limit = hasLine(usual) ? DWARFING : RULING;
    // What is left of a trace that is mostly ruled from above is its jolts.
    boolean mostly =
        4 * Arrays.stream(steady).filter(ratio -> ratio > limit).count() > 3L * steady.length;
    boolean[] ruled = new boolean[steady.length];
    for (int i = 0; i < ruled.length; i++) {
      ruled[i] = mostly || steady[i] > limit;
    }
    return ruled;
  }

  private static boolean hasLine(double[] power) {
    int peak = highest(power, DRIFT_BINS, power.length);
    double before = Arrays.stream(power, DRIFT_BINS, peak + 1).min().orElseThrow();
    double after = Arrays.stream(power, peak, power.length).min().orElseThrow();
    return power[peak] > LINE * Math.max(before, after);
  }

  private static int highest(double[] values, int from, int to) {
    return IntStream.range(from, to).reduce(from, (a, b) -> values[b] > values[a] ? b : a);
  }
}
