package org.undula.tf.generate;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;

/**
 * Simulates the modes of Su, Liu, Sheu and Wu (2023) for 50 s at 2000 Hz. Where the paper and its
 * authors' published simulation differ, this follows the simulation, which made the paper's
 * figures.
 */
final class HarmonicModes {
  static final double RATE_HZ = 2000;
  static final int SIZE = 100_000;

  /** A mode's samples and its fundamental frequency in Hz. */
  static final class Mode {
    final double[] samples = new double[SIZE];
    final double[] hz = new double[SIZE];
  }

  private final Random random;
  private final double[] wander;

  HarmonicModes(long seed) {
    // Neighbouring seeds start java.util.Random on nearly the same first values, so the seed is
    // mixed first.
    random = new Random(new SplittableRandom(seed).nextLong());
    double[] slow = unit(gaussianMean(walk(), 20));
    wander = over(i -> 0.97 + slow[i]);
  }

  /** Returns the mode that fades and rises from about 1.3 to 5 Hz, with three harmonics or four. */
  Mode first(double fundamentalWeight, int harmonics) {
    double[] level = unit(gaussianMean(walk(), 20));
    double[] step = unit(integral(over(i -> Math.exp(-Math.pow((time(i) - 25) / 2.5, 2)))));
    double[] cycles = integral(over(i -> wander[i] + 1.5 * step[i]));
    double u1 = random.nextDouble();
    double u2 = random.nextDouble();
    return mode(
        over(i -> (3 * level[i] + 2.5) * Math.exp(-Math.pow((time(i) - 10) / 30, 2))),
        over(i -> cycles[i] + Math.pow(time(i), 1.9) / 38),
        Arrays.copyOf(new double[] {fundamentalWeight, u1 + u2, u1, 0.8 * u1}, harmonics),
        5);
  }

  /** Returns the faster mode that grows. */
  Mode second(double fundamentalWeight) {
    double[] drift = walk();
    double[] level = unit(boxMean(over(i -> drift[i] / RATE_HZ + 1), 3));
    double[] jitter = unit(walk());
    double[] frequency = boxMean(over(i -> wander[i] + jitter[i] + Math.E / 2), 2.5);
    double[] cycles = integral(over(i -> frequency[i] + time(i) / 20));
    double v1 = random.nextDouble();
    double v2 = v1 + random.nextDouble();
    double v3 = v2 + random.nextDouble();
    return mode(
        over(i -> (3 * level[i] - 0.7) * Math.exp(-Math.pow(Math.abs(time(i) - 40) / 250, 1.8))),
        over(i -> cycles[i] + time(i) * time(i) / 40),
        new double[] {fundamentalWeight, v3, v2, v1},
        2.5);
  }

  /**
   * Returns white noise with heavy tails: Student's t with 4 degrees of freedom, scaled to
   * deviation 1, and then with 5.
   */
  double[] noise() {
    double[] noise = over(i -> student(i < SIZE / 2 ? 4 : 5));
    double deviation = Statistics.deviation(Arrays.copyOf(noise, SIZE / 2));
    return over(i -> i < SIZE / 2 ? noise[i] / deviation : noise[i]);
  }

  private Mode mode(double[] amplitude, double[] cycles, double[] weights, double jitterSeconds) {
    double largest = Arrays.stream(weights).max().orElseThrow();
    Mode mode = new Mode();
    for (int k = 1; k <= weights.length; k++) {
      double[] jitter =
          gaussianMean(over(i -> Math.sqrt(0.1) * random.nextGaussian()), jitterSeconds);
      for (int i = 0; i < SIZE; i++) {
        mode.samples[i] +=
            amplitude[i]
                * weights[k - 1]
                / largest
                * Math.cos(2 * Math.PI * (k * cycles[i] + jitter[i]));
        if (k == 1) {
          int before = Math.max(0, i - 1);
          int after = Math.min(SIZE - 1, i + 1);
          mode.hz[i] =
              (cycles[after] + jitter[after] - cycles[before] - jitter[before])
                  * RATE_HZ
                  / (after - before);
        }
      }
    }
    return mode;
  }

  private double student(int freedom) {
    double squares = 0;
    for (int i = 0; i < freedom; i++) {
      squares += Math.pow(random.nextGaussian(), 2);
    }
    return random.nextGaussian() / Math.sqrt(squares / freedom);
  }

  private double[] walk() {
    double[] sums = integral(over(i -> RATE_HZ * random.nextGaussian()));
    return over(i -> Math.abs(sums[i]));
  }

  private static double time(int index) {
    return (index + 1) / RATE_HZ;
  }

  private static double[] over(IntToDoubleFunction formula) {
    return IntStream.range(0, SIZE).mapToDouble(formula).toArray();
  }

  private static double[] unit(double[] values) {
    double largest = Arrays.stream(values).max().orElseThrow();
    return over(i -> values[i] / largest);
  }

  private static double[] integral(double[] values) {
    double[] sums = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      sums[i] = (i == 0 ? 0 : sums[i - 1]) + values[i] / RATE_HZ;
    }
    return sums;
  }

  /** A centred moving mean that shrinks symmetrically at the ends. */
  private static double[] boxMean(double[] values, double seconds) {
    double[] sums = integral(values);
    return over(
        i -> {
          int reach = Math.min((int) (seconds * RATE_HZ / 2), Math.min(i, SIZE - 1 - i));
          return (sums[i + reach] - (i > reach ? sums[i - reach - 1] : 0))
              * RATE_HZ
              / (2 * reach + 1);
        });
  }

  /**
   * A Gaussian-weighted mean whose deviation is a fifth of its span. The imaginary part carries the
   * weights' sum, for the ends.
   */
  private static double[] gaussianMean(double[] values, double seconds) {
    int reach = (int) (seconds * RATE_HZ / 2);
    int length = Fourier.powerOfTwo(SIZE + reach);
    double[] kernel = new double[length];
    for (int j = -reach; j <= reach; j++) {
      kernel[Math.floorMod(j, length)] = Math.exp(-0.5 * Math.pow(2.5 * j / reach, 2));
    }
    double[] gain = Fourier.spectrum(kernel, length);
    double[] complex = new double[2 * length];
    for (int i = 0; i < SIZE; i++) {
      complex[2 * i] = values[i];
      complex[2 * i + 1] = 1;
    }
    Fourier.forwardInPlace(complex);
    for (int i = 0; i < complex.length; i++) {
      complex[i] *= gain[i & ~1];
    }
    Fourier.inverseInPlace(complex);
    return over(i -> complex[2 * i] / complex[2 * i + 1]);
  }
}
