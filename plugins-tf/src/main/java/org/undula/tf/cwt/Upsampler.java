package org.undula.tf.cwt;

/**
 * Fills in a slow row of the transform between its coarse points, by doubling its rate again and
 * again. Each new point is the midpoint of a polynomial through its eight nearest neighbours or,
 * once the row is smooth enough, its four.
 */
final class Upsampler {
  /** The coarse points that are needed beyond either end of the frames. */
  static final int HALO = 8;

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
   * Writes {@code frames} values, from frame {@code first} on, to {@code into} at {@code offset}.
   * Coarse point j lies at frame {@code j << doublings} and is {@code coarse[origin + j]}.
   */
  void fill(
      float[] coarse, int origin, int doublings, int first, int frames, float[] into, int offset) {
    if (doublings == 0) {
      System.arraycopy(coarse, origin + first, into, offset, frames);
    } else {
      fill(coarse, origin, doublings, first, first + frames, into, offset, 0);
    }
  }

  private void fill(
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
      int sourceFrom = (from >> 1) - 3;
      source = rows[depth % 2];
      sourceOrigin = -sourceFrom;
      fill(coarse, origin, doublings - 1, sourceFrom, ((to - 1) >> 1) + 5, source, 0, depth + 1);
    }
    int start = from;
    int target = offset;
    boolean smooth = doublings > LONG_DOUBLINGS;
    if ((start & 1) == 1) {
      into[target++] = midpoint(source, sourceOrigin + (start++ >> 1), smooth);
    }
    int pairs = (to - start) >> 1;
    int point = sourceOrigin + (start >> 1);
    if (smooth) {
      doubleByFour(source, point, pairs, into, target);
    } else {
      doubleByEight(source, point, pairs, into, target);
    }
    if (start + 2 * pairs < to) {
      into[target + 2 * pairs] = source[point + pairs];
    }
  }

  private static float midpoint(float[] x, int j, boolean smooth) {
    return smooth
        ? ofFour(x[j] + x[j + 1], x[j - 1] + x[j + 2])
        : ofEight(x[j] + x[j + 1], x[j - 1] + x[j + 2], x[j - 2] + x[j + 3], x[j - 3] + x[j + 4]);
  }

  private static void doubleByFour(float[] x, int point, int pairs, float[] into, int target) {
    float a = x[point - 1];
    float b = x[point];
    float c = x[point + 1];
    for (int i = 0; i < pairs; i++) {
      float d = x[point + i + 2];
      into[target + 2 * i] = b;
      into[target + 2 * i + 1] = ofFour(b + c, a + d);
      a = b;
      b = c;
      c = d;
    }
  }

  private static void doubleByEight(float[] x, int point, int pairs, float[] into, int target) {
    for (int i = 0; i < pairs; i++) {
      int j = point + i;
      float own = x[j];
      float middle =
          ofEight(own + x[j + 1], x[j - 1] + x[j + 2], x[j - 2] + x[j + 3], x[j - 3] + x[j + 4]);
      into[target + 2 * i] = own;
      into[target + 2 * i + 1] = middle;
    }
  }

  /** Takes the sums of the pairs of neighbours, the nearest first. */
  private static float ofFour(float first, float second) {
    return 9f / 16 * first - 1f / 16 * second;
  }

  private static float ofEight(float first, float second, float third, float fourth) {
    return (1225f / 2048 * first - 245f / 2048 * second)
        + (49f / 2048 * third - 5f / 2048 * fourth);
  }
}
