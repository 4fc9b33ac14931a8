package org.undula.dsp;

import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A plan for repeated double-precision transforms of real samples of one even length. Threads may
 * share it.
 */
public final class RealFourier {
  static {
    // Initialising Fourier switches off JTransforms' own threads.
    Fourier.forwardInPlace(new double[0]);
  }

  private final DoubleFFT_1D plan;
  private final int length;

  /** Prepares transforms of this length. */
  public RealFourier(int length) {
    if (length < 2 || length % 2 != 0) {
      throw new IllegalArgumentException("The length " + length + " is not even and positive.");
    }
    this.plan = new DoubleFFT_1D(length);
    this.length = length;
  }

  /**
   * Replaces the samples by their packed spectrum, which {@link #real} and {@link #imaginary} read.
   */
  public void forwardInPlace(double[] samples) {
    plan.realForward(samples);
  }

  /** Returns the real part of any bin, also a negative one or one beyond half the length. */
  public double real(double[] spectrum, int bin) {
    int folded = Math.floorMod(bin, length);
    return 2 * folded == length ? spectrum[1] : spectrum[2 * Math.min(folded, length - folded)];
  }

  /** As {@link #real}, for the imaginary part. */
  public double imaginary(double[] spectrum, int bin) {
    int folded = Math.floorMod(bin, length);
    if (folded == 0 || 2 * folded == length) {
      return 0;
    }
    return 2 * folded < length ? spectrum[2 * folded + 1] : -spectrum[2 * (length - folded) + 1];
  }
}
