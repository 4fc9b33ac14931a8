package org.undula.dsp;

import java.util.stream.IntStream;

/**
 * Changes the rate by any ratio with a Kaiser-windowed sinc. Frequencies up to 0.4 of the lower
 * rate pass within 0.01%, and those above half of it fall by 80 dB. The first samples of input and
 * output coincide.
 */
public final class Resampler {
  private static final double CUTOFF = 0.45;
  private static final int REACH = 27;
  private static final int STEPS = 1024;
  private static final double KAISER_BETA = 8.4;

  /** The kernel at every 1/STEPS of a sample of the lower rate. */
  private static final double[] KERNEL =
      IntStream.range(0, REACH * STEPS + 2).mapToDouble(i -> kernel(i / (double) STEPS)).toArray();

  private Resampler() {}

  private static double kernel(double u) {
    double angle = 2 * Math.PI * CUTOFF * u;
    return u >= REACH
        ? 0
        : (u == 0 ? 1 : Math.sin(angle) / angle)
            * Window.besselI0(KAISER_BETA * Math.sqrt(1 - u * u / (REACH * REACH)));
  }

  /** Returns how many output samples lie within the span of the input. */
  public static long size(int inputSize, double ratio) {
    return (long) Math.floor((inputSize - 1) * ratio + 1e-7) + 1;
  }

  /** Returns how many input samples on either side of an output sample bear on it. */
  public static int reach(double ratio) {
    return (int) Math.ceil(REACH / Math.min(1, ratio));
  }

  /** Returns the samples, which must not be NaN, at {@code ratio} times their rate. */
  public static double[] apply(double[] samples, double ratio) {
    return apply(samples, ratio, 0, Math.toIntExact(size(samples.length, ratio)));
  }

  /**
   * Returns {@code count} samples at the new rate, the first at the input's fractional index {@code
   * start}. Each end is continued by its point reflection.
   */
  public static double[] apply(double[] samples, double ratio, double start, int count) {
    double scale = Math.min(1, ratio);
    double reach = REACH / scale;
    int last = samples.length - 1;
    double[] result = new double[count];
    for (int n = 0; n < count; n++) {
      double centre = start + n / ratio;
      double level = samples[(int) Math.max(0, Math.min(last, centre))];
      double sum = 0;
      double weights = 0;
      for (int i = (int) Math.max(-last, Math.ceil(centre - reach)),
              end = (int) Math.min(2.0 * last, Math.floor(centre + reach));
          i <= end;
          i++) {
        double position = Math.abs(i - centre) * scale * STEPS;
        int below = (int) position;
        double weight = KERNEL[below] + (position - below) * (KERNEL[below + 1] - KERNEL[below]);
        double value =
            i < 0
                ? 2 * samples[0] - samples[-i]
                : i > last ? 2 * samples[last] - samples[2 * last - i] : samples[i];
        sum += weight * (value - level);
        weights += weight;
      }
      result[n] = level + sum / weights;
    }
    return result;
  }
}
