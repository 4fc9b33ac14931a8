package org.undula.vector;

import static org.undula.vector.Lanes.FLOATS;
import static org.undula.vector.Lanes.L;

import jdk.incubator.vector.FloatVector;
import org.undula.dsp.kernel.Frames;

/**
 * Transforms as many frames at once as a vector has lanes, with the window applied on the way in.
 * The real part of bin k ends as vector k, and its imaginary part as vector {@code nfft - k}.
 */
final class RealFft {
  private static final float DIAGONAL = (float) Math.cos(Math.PI / 4);

  private SplitRadix tables = SplitRadix.of(8, true);
  private int[] starts = {};
  private float[] weights = {};

  /** Takes the window under which the next transforms are made. */
  void prepare(Frames frames, double[] window, double factor) {
    int nfft = frames.nfft();
    tables = SplitRadix.of(nfft, true);
    if (starts.length < nfft) {
      starts = new int[nfft];
      weights = new float[nfft];
    }
    for (int at = 0; at < nfft; at++) {
      int tap = frames.tapAt(tables.sampleAt[at]);
      starts[at] = tap < 0 ? 0 : frames.start(tap);
      weights[at] = tap < 0 ? 0 : (float) (window[tap] * factor);
    }
  }

  /** Returns the floats that a transform takes, with a last vector of zeros. */
  static int size(int nfft) {
    return (nfft + 1) * L;
  }

  /** Returns where in a transform the imaginary part of a bin starts. */
  static int imaginaryOf(int bin, int nfft) {
    return (2 * bin == nfft ? nfft : nfft - bin) * L;
  }

  /** Transforms the frames from {@code frame} on into {@code work}, from {@code base} on. */
  void transform(float[] samples, int frame, float[] work, int base) {
    leaves(samples, frame, starts, weights, tables.whole, work, base);
    butterflies(tables.butterflies, tables.twiddles, work, base);
    int zeros = base + tables.sampleAt.length * L;
    java.util.Arrays.fill(work, zeros, zeros + L, 0);
  }

  private static void leaves(
      float[] x, int frame, int[] starts, float[] weights, boolean[] whole, float[] w, int base) {
    for (int leaf = 0; leaf < whole.length; leaf++) {
      int i = 8 * leaf;
      int at = base + i * L;
      FloatVector x0 = FloatVector.fromArray(FLOATS, x, frame + starts[i]).mul(weights[i]);
      FloatVector x1 = FloatVector.fromArray(FLOATS, x, frame + starts[i + 1]).mul(weights[i + 1]);
      FloatVector x2 = FloatVector.fromArray(FLOATS, x, frame + starts[i + 2]).mul(weights[i + 2]);
      FloatVector x3 = FloatVector.fromArray(FLOATS, x, frame + starts[i + 3]).mul(weights[i + 3]);
      FloatVector x4 = FloatVector.fromArray(FLOATS, x, frame + starts[i + 4]).mul(weights[i + 4]);
      FloatVector x5 = FloatVector.fromArray(FLOATS, x, frame + starts[i + 5]).mul(weights[i + 5]);
      FloatVector x6 = FloatVector.fromArray(FLOATS, x, frame + starts[i + 6]).mul(weights[i + 6]);
      FloatVector x7 = FloatVector.fromArray(FLOATS, x, frame + starts[i + 7]).mul(weights[i + 7]);
      FloatVector sum01 = x0.add(x1);
      FloatVector sum23 = x2.add(x3);
      FloatVector u0 = sum01.add(sum23);
      FloatVector u1 = x0.sub(x1);
      FloatVector u2 = sum01.sub(sum23);
      FloatVector u3 = x2.sub(x3);
      FloatVector z0 = x4.add(x5);
      FloatVector z1 = x4.sub(x5);
      FloatVector y0 = x6.add(x7);
      FloatVector y1 = x6.sub(x7);
      FloatVector sum = y0.add(z0);
      u2.intoArray(w, at + 2 * L);
      if (whole[leaf]) {
        FloatVector t = z1.add(y1).mul(DIAGONAL);
        FloatVector r = y1.sub(z1).mul(DIAGONAL);
        u0.add(sum).intoArray(w, at);
        u1.add(t).intoArray(w, at + L);
        u1.sub(t).intoArray(w, at + 3 * L);
        u0.sub(sum).intoArray(w, at + 4 * L);
        r.sub(u3).intoArray(w, at + 5 * L);
        y0.sub(z0).intoArray(w, at + 6 * L);
        u3.add(r).intoArray(w, at + 7 * L);
      } else {
        u0.intoArray(w, at);
        u1.intoArray(w, at + L);
        u3.intoArray(w, at + 3 * L);
        sum.intoArray(w, at + 4 * L);
        z1.intoArray(w, at + 5 * L);
        z0.sub(y0).intoArray(w, at + 6 * L);
        y1.intoArray(w, at + 7 * L);
      }
    }
  }

  private static void butterflies(int[] table, float[] twiddles, float[] w, int base) {
    for (int b = 0, angle = 0; b < table.length; b += 3, angle += 2) {
      int at = base + table[b] * L;
      int q = table[b + 1] * L;
      int k = table[b + 2] * L;
      if (k == 0) {
        edges(w, at, q);
        continue;
      }
      int up = at + k;
      int down = at - k;
      FloatVector c = FloatVector.broadcast(FLOATS, twiddles[angle]);
      FloatVector s = FloatVector.broadcast(FLOATS, twiddles[angle + 1]);
      FloatVector zr = FloatVector.fromArray(FLOATS, w, up + 2 * q);
      FloatVector zi = FloatVector.fromArray(FLOATS, w, down + 3 * q);
      FloatVector yr = FloatVector.fromArray(FLOATS, w, up + 3 * q);
      FloatVector yi = FloatVector.fromArray(FLOATS, w, down + 4 * q);
      FloatVector ur = FloatVector.fromArray(FLOATS, w, up);
      FloatVector ui = FloatVector.fromArray(FLOATS, w, down + 2 * q);
      FloatVector vr = FloatVector.fromArray(FLOATS, w, down + q);
      FloatVector vi = FloatVector.fromArray(FLOATS, w, up + q);
      FloatVector sumRe = zr.add(yr);
      FloatVector sumIm = zi.add(yi);
      FloatVector gapRe = yr.sub(zr);
      FloatVector gapIm = zi.sub(yi);
      FloatVector t0 = c.mul(sumRe).add(s.mul(gapIm));
      FloatVector t1 = s.mul(sumRe).sub(c.mul(gapIm));
      FloatVector t2 = c.mul(sumIm).add(s.mul(gapRe));
      FloatVector t3 = c.mul(gapRe).sub(s.mul(sumIm));
      ur.add(t0).intoArray(w, up);
      ur.sub(t0).intoArray(w, down + 2 * q);
      vr.add(t1).intoArray(w, down + q);
      vr.sub(t1).intoArray(w, up + q);
      ui.add(t2).intoArray(w, down + 4 * q);
      t2.sub(ui).intoArray(w, up + 2 * q);
      vi.add(t3).intoArray(w, up + 3 * q);
      t3.sub(vi).intoArray(w, down + 3 * q);
    }
  }

  /** Makes the bins at multiples of an eighth of a transform, whose parts are real. */
  private static void edges(float[] w, int at, int q) {
    int diagonal = at + q / 2;
    FloatVector u0 = FloatVector.fromArray(FLOATS, w, at);
    FloatVector z0 = FloatVector.fromArray(FLOATS, w, at + 2 * q);
    FloatVector y0 = FloatVector.fromArray(FLOATS, w, at + 3 * q);
    FloatVector ur = FloatVector.fromArray(FLOATS, w, diagonal);
    FloatVector ui = FloatVector.fromArray(FLOATS, w, diagonal + q);
    FloatVector z1 = FloatVector.fromArray(FLOATS, w, diagonal + 2 * q);
    FloatVector y1 = FloatVector.fromArray(FLOATS, w, diagonal + 3 * q);
    FloatVector sum = y0.add(z0);
    FloatVector t = z1.add(y1).mul(DIAGONAL);
    FloatVector r = y1.sub(z1).mul(DIAGONAL);
    u0.add(sum).intoArray(w, at);
    u0.sub(sum).intoArray(w, at + 2 * q);
    y0.sub(z0).intoArray(w, at + 3 * q);
    ur.add(t).intoArray(w, diagonal);
    ur.sub(t).intoArray(w, diagonal + q);
    r.sub(ui).intoArray(w, diagonal + 2 * q);
    ui.add(r).intoArray(w, diagonal + 3 * q);
  }
}
