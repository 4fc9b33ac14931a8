package org.undula.tf.tvarma;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.undula.dsp.Fourier;

/**
 * Every shift of one asymmetric bump that overlaps a block of samples.
 *
 * <p>The bump is the beta density of shape (3, 7), scaled to a peak of 1 (Guo et al. 2019, eq. 3).
 * Shift {@code s} starts at sample {@code s - width + 1}. An instance belongs to one thread.
 */
final class BumpBasis {
  /** In place of a shift: the function that is 1 throughout the block. */
  static final int CONSTANT = -1;

  private final int length;
  private final double[] bump;
  private final DoubleFFT_1D fft;
  private final double[] bumpSpectrum;
  private final double[] squareSpectrum;
  private final double[] work;

  BumpBasis(int length, int width) {
    this.length = length;
    bump = new double[width];
    double peak = shape(0.25);
    Arrays.setAll(bump, k -> shape((double) k / width) / peak);
    int size = Fourier.powerOfTwo(shifts());
    fft = new DoubleFFT_1D(size);
    work = new double[size];
    bumpSpectrum = reversedSpectrum(1);
    squareSpectrum = reversedSpectrum(2);
  }

  private static double shape(double u) {
    return u * u * Math.pow(1 - u, 6);
  }

  int shifts() {
    return length + bump.length - 1;
  }

  /** The first sample of the block under a shift. */
  int from(int shift) {
    return Math.max(0, shift - bump.length + 1);
  }

  /** One past the last sample of the block under a shift. */
  int to(int shift) {
    return shift == CONSTANT ? length : Math.min(length, shift + 1);
  }

  /** The height of a shift at a sample between {@link #from} and {@link #to}. */
  double value(int shift, int sample) {
    return shift == CONSTANT ? 1 : bump[sample - shift + bump.length - 1];
  }

  /**
   * For each shift, the share of the bump's energy that falls on or after a sample of the block.
   */
  double[] energyShares(int firstSample) {
    double[] before = new double[bump.length + 1];
    for (int k = 0; k < bump.length; k++) {
      before[k + 1] = before[k] + bump[k] * bump[k];
    }
    double[] shares = new double[shifts()];
    for (int shift = firstSample; shift < shares.length; shift++) {
      int start = shift - bump.length + 1;
      double inside = before[to(shift) - start] - before[Math.max(firstSample, start) - start];
      shares[shift] = inside / before[bump.length];
    }
    return shares;
  }

  /** For each shift, the sum of {@code a * b * bump}. The next call overwrites the result. */
  double[] correlate(double[] a, double[] b) {
    return correlate(a, b, bumpSpectrum);
  }

  /** For each shift, the sum of {@code (a * bump)^2}. The next call overwrites the result. */
  double[] energies(double[] a) {
    return correlate(a, a, squareSpectrum);
  }

  private double[] correlate(double[] a, double[] b, double[] spectrum) {
    for (int k = 0; k < length; k++) {
      work[k] = a[k] * b[k];
    }
    Arrays.fill(work, length, work.length, 0);
    fft.realForward(work);
    // JTransforms packs the two real bins, zero and Nyquist, into the first pair.
    work[0] *= spectrum[0];
    work[1] *= spectrum[1];
    for (int i = 2; i < work.length; i += 2) {
      double re = work[i] * spectrum[i] - work[i + 1] * spectrum[i + 1];
      work[i + 1] = work[i] * spectrum[i + 1] + work[i + 1] * spectrum[i];
      work[i] = re;
    }
    fft.realInverse(work, true);
    return work;
  }

  private double[] reversedSpectrum(int power) {
    double[] spectrum = new double[work.length];
    for (int k = 0; k < bump.length; k++) {
      spectrum[k] = Math.pow(bump[bump.length - 1 - k], power);
    }
    fft.realForward(spectrum);
    return spectrum;
  }
}
