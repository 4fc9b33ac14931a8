package org.undula.dsp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * Single Fourier transforms of any length, by JTransforms. Complex arrays hold real and imaginary
 * parts in turn.
 */
public final class Fourier {
  private static final int CACHED_PLANS = 8;
  private static final Map<Integer, DoubleFFT_1D> PLANS = new LinkedHashMap<>(16, 0.75f, true);

  static {
    // The caller decides the threading, and JTransforms' own pool would keep the JVM alive.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private Fourier() {}

  private static DoubleFFT_1D plan(int length) {
    if (length > 1 << 16) {
      return new DoubleFFT_1D(length);
    }
    synchronized (PLANS) {
      DoubleFFT_1D plan = PLANS.computeIfAbsent(length, n -> new DoubleFFT_1D(n));
      if (PLANS.size() > CACHED_PLANS) {
        PLANS.remove(PLANS.keySet().iterator().next());
      }
      return plan;
    }
  }

  /** Returns the least power of two that is at least {@code length}. */
  public static int powerOfTwo(int length) {
    return length <= 1 ? 1 : Integer.highestOneBit(length - 1) << 1;
  }

  /** Returns the least number of the form 2^a 3^b 5^c that is at least {@code length}. */
  public static int fastLength(int length) {
    long best = powerOfTwo(length);
    for (long five = 1; five < best; five *= 5) {
      for (long odd = five; odd < best; odd *= 3) {
        best = Math.min(best, odd * powerOfTwo((int) ((length + odd - 1) / odd)));
      }
    }
    return (int) best;
  }

  /** Replaces a complex array by its transform, the sum of x[j] exp(-2 pi i j m / n). */
  public static void forwardInPlace(double[] complex) {
    transform(complex, false);
  }

  /** Replaces a complex array by its inverse transform, which includes the factor 1/n. */
  public static void inverseInPlace(double[] complex) {
    transform(complex, true);
  }

  private static void transform(double[] complex, boolean inverse) {
    int length = complex.length / 2;
    if (length < 2) {
      return;
    }
    if (inverse) {
      plan(length).complexInverse(complex, false);
    } else {
      plan(length).complexForward(complex);
    }
    // JTransforms would scale on its own threads.
    for (int i = 0; inverse && i < complex.length; i++) {
      complex[i] /= length;
    }
  }

  /**
   * Returns all {@code length} complex bins of a real signal, cut or padded with zeros to that
   * length.
   */
  public static double[] spectrum(double[] samples, int length) {
    double[] complex = new double[2 * length];
    for (int i = 0; i < Math.min(length, samples.length); i++) {
      complex[2 * i] = samples[i];
    }
    forwardInPlace(complex);
    return complex;
  }

  /** Returns the squared magnitudes of bins 0 to {@code length / 2} of {@link #spectrum}. */
  public static double[] power(double[] samples, int length) {
    double[] complex = spectrum(samples, length);
    double[] power = new double[length / 2 + 1];
    Arrays.setAll(
        power, m -> complex[2 * m] * complex[2 * m] + complex[2 * m + 1] * complex[2 * m + 1]);
    return power;
  }

  /**
   * Returns the complex analytic signal, treating the samples as one period. Its real part is the
   * input.
   */
  public static double[] analytic(double[] samples) {
    return analytic(samples, 0, 0.5);
  }

  /** Returns the complex analytic signal of a band, whose edges are in cycles per sample. */
  public static double[] analytic(double[] samples, double low, double high) {
    int length = samples.length;
    double[] complex = spectrum(samples, length);
    for (int m = 0; m < length; m++) {
      double frequency = m / (double) length;
      double gain =
          frequency < low || frequency > Math.min(high, 0.5)
              ? 0
              : m == 0 || 2 * m == length ? 1 : 2;
      complex[2 * m] *= gain;
      complex[2 * m + 1] *= gain;
    }
    inverseInPlace(complex);
    return complex;
  }

  /**
   * Returns phases in radians with whole turns added, so that no step exceeds half a turn. NaN is
   * passed over.
   */
  public static double[] unwrap(double[] radians) {
    double[] unwrapped = radians.clone();
    double previous = Double.NaN;
    for (int i = 0; i < unwrapped.length; i++) {
      if (!Double.isNaN(previous)) {
        unwrapped[i] += 2 * Math.PI * Math.rint((previous - unwrapped[i]) / (2 * Math.PI));
      }
      previous = Double.isNaN(unwrapped[i]) ? previous : unwrapped[i];
    }
    return unwrapped;
  }
}
