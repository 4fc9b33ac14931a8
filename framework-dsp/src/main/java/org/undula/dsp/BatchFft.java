package org.undula.dsp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Many single-precision Fourier transforms of one power-of-two length at once. Element k of
 * transform l is {@code rows[k][l]}, so every butterfly is a plain loop along two rows, which the
 * JIT compiler turns into vector instructions. That is several times faster than one transform
 * after another, given a few hundred transforms ("lanes") at a time.
 *
 * <p>The methods reorder the rows within and between the outer arrays. An instance holds only
 * tables, and may be shared by threads. The loops are kept small on purpose: JDK 17 does not
 * vectorise larger bodies, such as a radix-4 butterfly.
 */
public final class BatchFft {
  /** Supplies the samples of real transforms. */
  @FunctionalInterface
  public interface RealRows {
    /**
     * Writes sample {@code index} of every lane to the row and returns a factor for it, or returns
     * 0 without writing if it is zero in all.
     */
    float load(int index, float[] row);
  }

  private final int length;
  private final int bits;

  /** The real and imaginary parts of exp(-pi i k / length). */
  private final float[] cos;

  private final float[] sin;

  /**
   * Prepares complex transforms of this length, which is also real transforms of twice this length.
   */
  public BatchFft(int length) {
    if (length < 2 || Integer.bitCount(length) != 1) {
      throw new IllegalArgumentException(
          "The length " + length + " is not a power of two above 1.");
    }
    this.length = length;
    this.bits = Integer.numberOfTrailingZeros(length);
    this.cos = new float[length];
    this.sin = new float[length];
    for (int k = 0; k < length; k++) {
      cos[k] = (float) Math.cos(Math.PI * k / length);
      sin[k] = (float) -Math.sin(Math.PI * k / length);
    }
  }

  /**
   * Replaces the first {@code lanes} columns by their transforms, the sums of x[j] exp(-2 pi i j m
   * / length).
   */
  public void forward(float[][] re, float[][] im, int lanes) {
    for (int k = 0; k < length; k++) {
      int other = reversed(k);
      if (k < other) {
        swap(re, k, other);
        swap(im, k, other);
      }
    }
    combine(null, re, im, 0, length, lanes);
  }

  /** As {@link #forward} with the opposite sign. The result is not divided by the length. */
  public void inverse(float[][] real, float[][] imaginary, int lanes) {
    forward(/* re= */ imaginary, /* im= */ real, lanes);
  }

  /**
   * Transforms {@code 2 * length} real samples in each lane, and leaves bins 0 to {@code length} in
   * as many rows.
   */
  public void forwardReal(RealRows samples, float[][] re, float[][] im, int lanes) {
    // Even samples go into the real parts and odd ones into the imaginary parts, and are separated
    // afterwards.
    combine(samples, re, im, 0, length, lanes);
    System.arraycopy(re[0], 0, re[length], 0, lanes);
    System.arraycopy(im[0], 0, im[length], 0, lanes);
    for (int m = 0; m < length / 2; m++) {
      int mirror = length - m;
      // The spectra of the even and the odd samples: E = sumRe + i differenceIm, and O = sumIm + i
      // differenceRe. The two bins are E + w O and the conjugate of E - w O.
      float[] sumRe = re[mirror];
      float[] differenceRe = re[m];
      float[] sumIm = im[m];
      float[] differenceIm = im[mirror];
      sumAndDifference(sumRe, differenceRe, lanes);
      sumAndDifference(sumIm, differenceIm, lanes);
      butterfly(sumRe, differenceIm, sumIm, differenceRe, cos[m], sin[m], lanes);
      scale(differenceRe, -1, lanes);
      re[m] = sumRe;
      im[m] = differenceIm;
      re[mirror] = sumIm;
      im[mirror] = differenceRe;
    }
    scale(re[length / 2], 2, lanes);
    scale(im[length / 2], -2, lanes);
  }

  /**
   * Decimation in time, depth first, so that small transforms finish while their rows are in the
   * cache.
   */
  private void combine(
      @Nullable RealRows samples, float[][] re, float[][] im, int from, int size, int lanes) {
    int half = size / 2;
    if (size > 2) {
      combine(samples, re, im, from, half, lanes);
      combine(samples, re, im, from + half, half, lanes);
    } else if (samples != null) {
      loadPair(samples, 2 * reversed(from), re[from], re[from + 1], lanes);
      loadPair(samples, 2 * reversed(from) + 1, im[from], im[from + 1], lanes);
      return;
    }
    for (int k = 0, stride = length / half; k < half; k++) {
      butterfly(
          re[from + k],
          im[from + k],
          re[from + half + k],
          im[from + half + k],
          cos[k * stride],
          sin[k * stride],
          lanes);
    }
  }

  /** The first butterfly, joined with the samples' factors and the half that separating needs. */
  private void loadPair(RealRows samples, int index, float[] a, float[] b, int lanes) {
    float first = samples.load(index, a) / 2;
    float second = samples.load(index + length, b) / 2;
    if (first == 0 && second == 0) {
      Arrays.fill(a, 0, lanes, 0);
      Arrays.fill(b, 0, lanes, 0);
    } else if (second == 0) {
      spread(a, b, first, first, lanes);
    } else if (first == 0) {
      spread(b, a, -second, second, lanes);
    } else {
      weightedSumAndDifference(a, b, first, second, lanes);
    }
  }

  private int reversed(int index) {
    return Integer.reverse(index) >>> (32 - bits);
  }

  private static void swap(float[][] rows, int i, int j) {
    float[] row = rows[i];
    rows[i] = rows[j];
    rows[j] = row;
  }

  private static void butterfly(
      float[] ar, float[] ai, float[] br, float[] bi, float c, float s, int lanes) {
    for (int l = 0; l < lanes; l++) {
      float xr = br[l];
      float xi = bi[l];
      float yr = ar[l];
      float yi = ai[l];
      float tr = xr * c - xi * s;
      float ti = xr * s + xi * c;
      ar[l] = yr + tr;
      ai[l] = yi + ti;
      br[l] = yr - tr;
      bi[l] = yi - ti;
    }
  }

  private static void sumAndDifference(float[] a, float[] b, int lanes) {
    for (int l = 0; l < lanes; l++) {
      float x = a[l];
      float y = b[l];
      a[l] = x + y;
      b[l] = x - y;
    }
  }

  private static void weightedSumAndDifference(
      float[] a, float[] b, float first, float second, int lanes) {
    for (int l = 0; l < lanes; l++) {
      float x = a[l] * first;
      float y = b[l] * second;
      a[l] = x + y;
      b[l] = x - y;
    }
  }

  private static void spread(float[] source, float[] other, float own, float others, int lanes) {
    for (int l = 0; l < lanes; l++) {
      float x = source[l];
      source[l] = x * own;
      other[l] = x * others;
    }
  }

  private static void scale(float[] row, float factor, int lanes) {
    for (int l = 0; l < lanes; l++) {
      row[l] *= factor;
    }
  }
}
