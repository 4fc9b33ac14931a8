package org.undula.dsp.kernel;

import java.util.List;

/**
 * Estimates, for each cell, the frequency, chirp rate and time of the oscillation that it sees
 * (Oberlin, Meignen and Perrier 2015).
 *
 * <p>With V_g the transform under window g, h the window, u the position and ' the derivative along
 * it, let a = V_h' / V_h and tau = V_uh / V_h. The first-order frequency is f - Im a / 2 pi. With Q
 * = (V_h'' / V_h - a^2) / (tau a - V_uh' / V_h), the chirp rate is Im Q / 2 pi and the second-order
 * frequency is lower by Im (Q tau) / 2 pi. A Gaussian of deviation s has a = -tau / s^2 and Q = 1 /
 * s^2 - 1 / v with v = V_uuh / V_h - tau^2, which saves two transforms. Here u is in window
 * lengths.
 *
 * <p>Each loop is one small operation along a row, because the JIT compiler vectorises no larger
 * one. Internal.
 */
public final class Estimator {
  /** Keeps the reciprocal of an empty cell finite. */
  public static final float TINY = 1e-30f;

  /** The most cells that are estimated at once. */
  public static final int MOST_CELLS = 512;

  /**
   * A denominator below this share of its size for a tone is an impulse or rounding noise; first
   * order is used there.
   */
  private static final float DEGENERATE = 1e-5f;

  private final List<double[]> windows;
  private final double factor;
  private final float toBins;
  private final float variance;
  private final float[] inverseRe = new float[MOST_CELLS];
  private final float[] inverseIm = new float[MOST_CELLS];
  private final float[] shift = new float[MOST_CELLS];
  private final float[] chirp = new float[MOST_CELLS];
  private final float[] weight = new float[MOST_CELLS];

  /**
   * Prepares one thread's estimates.
   *
   * @param windows h and h' for first order; for second order h, uh and uuh if h is Gaussian, and
   *     otherwise h, uh, h', h'' and uh'
   * @param length the window's length in samples
   * @param deviation the window's deviation as a share of its length
   */
  public Estimator(List<double[]> windows, int nfft, double length, double deviation) {
    this.windows = List.copyOf(windows);
    factor = 2.0 / nfft;
    toBins = (float) (nfft / (2 * Math.PI * length));
    variance = (float) Math.pow(deviation, 2);
  }

  /** Returns the windows under which each frame must be transformed. */
  public List<double[]> windows() {
    return windows;
  }

  /** Returns the factor on those transforms with which the first sums to the analytic signal. */
  public double factor() {
    return factor;
  }

  /** Returns the bins in one radian per window length. */
  public float toBins() {
    return toBins;
  }

  /**
   * Returns each cell's frequency as a shift in bins, from its value under each window. At second
   * order all values but the first are overwritten, and the second becomes tau.
   */
  public float[] estimate(float[][] re, float[][] im, int cells) {
    invert(re[0], im[0], inverseRe, inverseIm, cells);
    if (windows.size() == 2) {
      imaginaryOfProduct(re[1], im[1], inverseRe, inverseIm, -toBins, shift, cells);
      return shift;
    }
    for (int i = 1; i < windows.size(); i++) {
      multiply(re[i], im[i], inverseRe, inverseIm, cells);
    }
    if (windows.size() == 3) {
      estimateGaussian(re, im, cells);
    } else {
      estimateGeneral(re, im, cells);
    }
    return shift;
  }

  /** Returns Im Q of a cell that was last estimated at second order. */
  public float chirp(int cell) {
    return chirp[cell];
  }

  private void estimateGaussian(float[][] re, float[][] im, int frames) {
    float[] tauRe = re[1];
    float[] tauIm = im[1];
    float[] vRe = re[2];
    float[] vIm = im[2];
    float floor = DEGENERATE * DEGENERATE * variance * variance;
    subtractProduct(vRe, vIm, tauRe, tauIm, tauRe, tauIm, frames);
    reciprocalNorm(vRe, vIm, floor, weight, frames);
    gaussianShift(tauRe, tauIm, vRe, vIm, floor / variance, frames);
  }

  private void gaussianShift(
      float[] tauRe, float[] tauIm, float[] vRe, float[] vIm, float fallback, int frames) {
    float[] w = weight;
    float[] shifts = shift;
    float[] chirps = chirp;
    for (int l = 0; l < frames; l++) {
      float scale = w[l];
      float imaginary = vIm[l];
      shifts[l] = (tauIm[l] * (vRe[l] + fallback) - tauRe[l] * imaginary) * scale * toBins;
      chirps[l] = imaginary * scale;
    }
  }

  private void estimateGeneral(float[][] re, float[][] im, int frames) {
    float[] tauRe = re[1];
    float[] tauIm = im[1];
    float[] aRe = re[2];
    float[] aIm = im[2];
    float[] qRe = re[3];
    float[] qIm = im[3];
    float[] belowRe = re[4];
    float[] belowIm = im[4];
    subtractProduct(qRe, qIm, aRe, aIm, aRe, aIm, frames);
    subtractProduct(belowRe, belowIm, tauRe, tauIm, aRe, aIm, frames);
    reciprocalNorm(belowRe, belowIm, DEGENERATE * DEGENERATE, weight, frames);
    negatedInverse(belowRe, belowIm, weight, frames);
    multiply(qRe, qIm, belowRe, belowIm, frames);
    System.arraycopy(qIm, 0, chirp, 0, frames);
    imaginaryOfProduct(qRe, qIm, tauRe, tauIm, -toBins, shift, frames);
    addScaled(shift, aIm, -toBins, frames);
  }

  /** Leaves the reciprocals of complex values. */
  public static void invert(float[] re, float[] im, float[] outRe, float[] outIm, int count) {
    for (int l = 0; l < count; l++) {
      float x = re[l];
      float y = im[l];
      float scale = 1 / (x * x + y * y + TINY);
      outRe[l] = x * scale;
      outIm[l] = y * scale * -1f;
    }
  }

  private static void multiply(float[] re, float[] im, float[] byRe, float[] byIm, int count) {
    for (int l = 0; l < count; l++) {
      float x = re[l];
      float y = im[l];
      float p = byRe[l];
      float q = byIm[l];
      re[l] = x * p - y * q;
      im[l] = x * q + y * p;
    }
  }

  private static void subtractProduct(
      float[] re, float[] im, float[] aRe, float[] aIm, float[] bRe, float[] bIm, int count) {
    for (int l = 0; l < count; l++) {
      float x = aRe[l];
      float y = aIm[l];
      float p = bRe[l];
      float q = bIm[l];
      float real = re[l];
      float imaginary = im[l];
      re[l] = real - (x * p - y * q);
      im[l] = imaginary - (x * q + y * p);
    }
  }

  /** Leaves the imaginary parts of products, times a scale. */
  public static void imaginaryOfProduct(
      float[] aRe, float[] aIm, float[] bRe, float[] bIm, float scale, float[] out, int count) {
    for (int l = 0; l < count; l++) {
      out[l] = (aRe[l] * bIm[l] + aIm[l] * bRe[l]) * scale;
    }
  }

  private static void reciprocalNorm(float[] re, float[] im, float floor, float[] out, int count) {
    for (int l = 0; l < count; l++) {
      out[l] = 1 / (re[l] * re[l] + im[l] * im[l] + floor);
    }
  }

  private static void negatedInverse(float[] re, float[] im, float[] reciprocalNorm, int count) {
    for (int l = 0; l < count; l++) {
      float scale = reciprocalNorm[l];
      float x = re[l];
      float y = im[l];
      re[l] = x * scale * -1f;
      im[l] = y * scale;
    }
  }

  /** Adds terms, times a scale. */
  public static void addScaled(float[] sum, float[] term, float scale, int count) {
    for (int l = 0; l < count; l++) {
      sum[l] += term[l] * scale;
    }
  }
}
