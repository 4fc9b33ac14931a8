package org.undula.tf.bmflc;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The test signals of Wang and Veluvolu (2017, section 3.1), at 100 Hz from 0.01 to 6 s. */
final class PaperSignals {
  private PaperSignals() {}

  static double sine(double hz, double seconds) {
    return Math.sin(2 * Math.PI * hz * seconds);
  }

  static double[] s1() {
    return sample(
        t ->
            t <= 3
                ? Math.sqrt(t) * (2 * sine(8, t) + 4 * sine(10, t))
                : Math.pow(t, 0.25) * (4 * sine(6, t) + 2 * sine(12, t)));
  }

  static double[] s2() {
    return sample(t -> t <= 2 || t > 4 ? 2 * sine(8, t) + 4 * sine(10, t) : 0);
  }

  static Combiner onPaperGrid(double[] samples) {
    return new Combiner(
        samples, 0.01, 100, IntStream.rangeClosed(2, 30).mapToDouble(i -> i / 2.0).toArray());
  }

  private static double[] sample(DoubleUnaryOperator signal) {
    return IntStream.rangeClosed(1, 600)
        .mapToDouble(n -> signal.applyAsDouble(n / 100.0))
        .toArray();
  }
}
