package org.undula.tf.tvarma;

import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** AR(2) processes at 64 Hz whose poles have radius 0.95. */
final class Resonances {
  static final double RATE_HZ = 64;
  static final double A2 = -0.9025;

  private Resonances() {}

  static double a1(double hz) {
    return 1.9 * Math.cos(2 * Math.PI * hz / RATE_HZ);
  }

  /** Driven by white noise of variance 1. */
  static double[] series(int length, IntToDoubleFunction hzAtSample, long seed) {
    Random random = new Random(seed);
    double[] samples = new double[length];
    for (int k = 2; k < length; k++) {
      samples[k] =
          a1(hzAtSample.applyAsDouble(k)) * samples[k - 1]
              + A2 * samples[k - 2]
              + random.nextGaussian();
    }
    return samples;
  }
}
