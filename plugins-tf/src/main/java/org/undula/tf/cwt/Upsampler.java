package org.undula.tf.cwt;

import org.undula.dsp.kernel.Kernels;

/**
 * Fills in a slow row of the transform between its coarse points, by doubling its rate again and
 * again. Each new point is the midpoint of a polynomial through its eight nearest neighbours or, as
 * the row gets smoother, its six and then its four.
 */
final class Upsampler {
  /** The coarse points that are needed beyond either end of the frames. */
  static final int HALO = 10;

  /**
   * The radians per step up to which eight points err by under 2e-6. The error is 35/32768 of their
   * eighth power.
   */
  private static final double FASTEST_TURN = 0.455;

  /**
   * After this many doublings the turn is under 0.06, and four points err by 3/128 of its fourth
   * power, or 3e-7.
   */
  private static final int LONG_DOUBLINGS = 3;

  private static final int PROBES = 32;

  private final float[][] rows;

  /** Prepares for at most this many frames at a time. */
  Upsampler(int frames) {
    rows = new float[2][frames / 2 + 4 * HALO];
  }

  /**
   * Returns the frequency of the tone that is as hard to interpolate as the worst that passes a
   * wavelet of frequency 1.
   */
  static double hardestRatio(Wavelet wavelet) {
    double worst = 1;
    for (int i = 1; i < PROBES; i++) {
      double ratio = 1 + (wavelet.highRatio() - 1) * i / PROBES;
      worst = Math.max(worst, ratio * Math.pow(wavelet.gain().applyAsDouble(ratio), 1.0 / 8));
    }
    return worst;
  }

  /** Returns how many doublings can restore a tone of so many cycles per frame. */
  static int doublings(double cyclesPerFrame) {
    return Math.max(0, Math.getExponent(FASTEST_TURN / (2 * Math.PI * cyclesPerFrame)));
  }

  /**
   * Writes {@code frames} values, from the even frame {@code first} on, to {@code into} at {@code
   * offset}. Coarse point j lies at frame {@code j << doublings} and is {@code coarse[origin + j]}.
   */
  void fill(
      Kernels kernels,
      float[] coarse,
      int origin,
      int doublings,
      int first,
      int frames,
      float[] into,
      int offset) {
    if (doublings == 0) {
      System.arraycopy(coarse, origin + first, into, offset, frames);
    } else {
      fill(kernels, coarse, origin, doublings, first, first + frames, into, offset, 0);
    }
  }

  private void fill(
      Kernels kernels,
      float[] coarse,
      int origin,
      int doublings,
      int from,
      int to,
      float[] into,
      int offset,
      int depth) {
    float[] source = coarse;
    int sourceOrigin = origin;
    if (doublings > 1) {
      int sourceFrom = ((from >> 1) - 3) & ~1;
      source = rows[depth % 2];
      sourceOrigin = -sourceFrom;
      fill(
          kernels,
          coarse,
          origin,
          doublings - 1,
          sourceFrom,
          ((to - 1) >> 1) + 5,
          source,
          0,
          depth + 1);
    }
    int point = sourceOrigin + (from >> 1);
    int pairs = (to - from) / 2;
    int neighbours = doublings == 1 ? 8 : doublings <= LONG_DOUBLINGS ? 6 : 4;
    kernels.doubleRate(neighbours, source, point, pairs, into, offset);
    if (2 * pairs < to - from) {
      into[offset + 2 * pairs] = source[point + pairs];
    }
  }
}
