package org.undula.testkit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.undula.data.Signal;
import org.undula.data.Tfr;

/** Signals with known answers, and measures of how far a result is from one. */
public final class TestSignals {
  private TestSignals() {}

  /** Samples a function of the time in seconds. */
  public static Signal sampled(double rateHz, double seconds, DoubleUnaryOperator function) {
    double[] samples = new double[(int) Math.round(rateHz * seconds)];
    Arrays.setAll(samples, i -> function.applyAsDouble(i / rateHz));
    return Signal.of(samples, rateHz);
  }

  /** Returns the sum of cosines of amplitude 1. */
  public static Signal tones(double rateHz, double seconds, double... hz) {
    return sampled(
        rateHz, seconds, t -> Arrays.stream(hz).map(f -> Math.cos(2 * Math.PI * f * t)).sum());
  }

  /** Returns a one-channel signal plus seeded white Gaussian noise. */
  public static Signal withNoise(Signal signal, double deviation, long seed) {
    Random random = new Random(seed);
    return Signal.of(
        Arrays.stream(signal.only().toArray())
            .map(x -> x + deviation * random.nextGaussian())
            .toArray(),
        signal.rateHz());
  }

  /** Returns a one-channel signal times a factor. */
  public static Signal scaled(Signal signal, double factor) {
    return Signal.of(
        Arrays.stream(signal.only().toArray()).map(x -> x * factor).toArray(), signal.rateHz());
  }

  /** Returns a one-channel signal whose samples from one time up to another are missing. */
  public static Signal withGap(Signal signal, double fromSeconds, double toSeconds) {
    double[] samples = signal.only().toArray();
    Arrays.fill(
        samples, signal.time().nearest(fromSeconds), signal.time().nearest(toSeconds), Double.NaN);
    return Signal.of(samples, signal.rateHz());
  }

  /** Returns the norm of the difference over that of the truth, from one index up to another. */
  public static double relativeError(double[] truth, double[] estimate, int from, int to) {
    double difference = 0;
    double norm = 0;
    for (int i = from; i < to; i++) {
      difference += (estimate[i] - truth[i]) * (estimate[i] - truth[i]);
      norm += truth[i] * truth[i];
    }
    return Math.sqrt(difference / norm);
  }

  /** Returns the bin of a frame's largest value. */
  public static int peakBin(Tfr tfr, int frame) {
    return IntStream.range(0, tfr.bins())
        .boxed()
        .max(Comparator.comparingDouble(bin -> tfr.value(frame, bin)))
        .orElseThrow();
  }
}
