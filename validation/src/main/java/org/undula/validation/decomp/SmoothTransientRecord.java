package org.undula.validation.decomp;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Signal;

/**
 * One record of the synthetic experiment of Bayram (2020, appendix D), with its true smooth part.
 */
record SmoothTransientRecord(Signal signal, Channel smooth) {
  private static final double RATE_HZ = 10;

  /** Draws a record. Two constants follow the author's program rather than equations 31 and 33. */
  static SmoothTransientRecord draw(int samples, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] warp = gaussianProcess(samples, 25, 500, 1e-3, random);
    double[] gain = gaussianProcess(samples, 25, 2500, 5e-4, random);
    double[] fast = gaussianProcess(samples, 0.1, 10, 1e-5, random);
    double[] smooth = new double[samples];
    double[] sum = new double[samples];
    for (int n = 0; n < samples; n++) {
      smooth[n] = (1 + 0.05 * gain[n]) * Math.cos(2 * Math.PI * 0.025 * (n / RATE_HZ + warp[n]));
      sum[n] = smooth[n] + (Math.abs(fast[n]) < 1 ? fast[n] * Math.abs(fast[n]) / 2 : fast[n]);
    }
    return new SmoothTransientRecord(
        Signal.of(sum, RATE_HZ), Channel.of("true smooth", "", smooth));
  }

  /**
   * The mean squared error of an estimate of the smooth part, without the first and last sample.
   */
  double error(double[] estimate) {
    double[] truth = smooth.toArray();
    return IntStream.range(1, truth.length - 1)
        .mapToDouble(n -> Math.pow(estimate[n] - truth[n], 2))
        .average()
        .orElseThrow();
  }

  /** Noise whose autocovariance is {@code variance exp(-lag^2 / scale)}, with white noise added. */
  private static double[] gaussianProcess(
      int samples, double variance, double scale, double white, Random random) {
    int reach = (int) (3 * Math.sqrt(scale) * RATE_HZ);
    double[] kernel =
        IntStream.rangeClosed(-reach, reach)
            .mapToDouble(i -> Math.exp(-2 * Math.pow(i / RATE_HZ, 2) / scale))
            .toArray();
    double gain = Math.sqrt(variance / Arrays.stream(kernel).map(k -> k * k).sum());
    double[] noise =
        IntStream.range(0, samples + 2 * reach).mapToDouble(i -> random.nextGaussian()).toArray();
    return Arrays.stream(convolve(noise, kernel))
        .map(x -> gain * x + Math.sqrt(white) * random.nextGaussian())
        .toArray();
  }

  /** The signal through a centred Hamming window of unit sum, with zeros beyond the ends. */
  double[] hamming(int taps) {
    double[] window =
        IntStream.range(0, taps)
            .mapToDouble(i -> 0.54 - 0.46 * Math.cos(2 * Math.PI * i / (taps - 1)))
            .toArray();
    double sum = Arrays.stream(window).sum();
    double[] padded = new double[signal.size() + taps - 1];
    signal.only().read(0, padded, taps / 2, signal.size());
    return Arrays.stream(convolve(padded, window)).map(x -> x / sum).toArray();
  }

  /** The fully overlapped part of the convolution with a symmetric kernel. */
  private static double[] convolve(double[] x, double[] kernel) {
    double[] out = new double[x.length - kernel.length + 1];
    for (int n = 0; n < out.length; n++) {
      for (int i = 0; i < kernel.length; i++) {
        out[n] += kernel[i] * x[n + i];
      }
    }
    return out;
  }
}
