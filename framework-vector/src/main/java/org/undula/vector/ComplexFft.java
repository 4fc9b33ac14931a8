package org.undula.vector;

import static org.undula.vector.Lanes.FLOATS;
import static org.undula.vector.Lanes.L;

import jdk.incubator.vector.FloatVector;

/**
 * Complex transforms in place, one in each lane. An element is a vector of real parts and then one
 * of imaginary parts, and the samples must lie at their {@link SplitRadix#positionOf positions}.
 */
final class ComplexFft {
  private ComplexFft() {}

  static void forward(SplitRadix tables, float[] work, int base) {
    leaves(tables.whole, work, base);
    butterflies(tables.butterflies, tables.twiddles, work, base);
  }

  private static void leaves(boolean[] whole, float[] w, int base) {
    for (int leaf = 0; leaf < whole.length; leaf++) {
      int at = base + 8 * L * leaf;
      FloatVector ar = FloatVector.fromArray(FLOATS, w, at);
      FloatVector ai = FloatVector.fromArray(FLOATS, w, at + L);
      FloatVector br = FloatVector.fromArray(FLOATS, w, at + 2 * L);
      FloatVector bi = FloatVector.fromArray(FLOATS, w, at + 3 * L);
      FloatVector zr = FloatVector.fromArray(FLOATS, w, at + 4 * L);
      FloatVector zi = FloatVector.fromArray(FLOATS, w, at + 5 * L);
      FloatVector yr = FloatVector.fromArray(FLOATS, w, at + 6 * L);
      FloatVector yi = FloatVector.fromArray(FLOATS, w, at + 7 * L);
      FloatVector ur = ar.add(br);
      FloatVector ui = ai.add(bi);
      FloatVector vr = ar.sub(br);
      FloatVector vi = ai.sub(bi);
      FloatVector sumRe = zr.add(yr);
      FloatVector sumIm = zi.add(yi);
      FloatVector gapRe = zr.sub(yr);
      FloatVector gapIm = zi.sub(yi);
      if (whole[leaf]) {
        ur.add(sumRe).intoArray(w, at);
        ui.add(sumIm).intoArray(w, at + L);
        vr.add(gapIm).intoArray(w, at + 2 * L);
        vi.sub(gapRe).intoArray(w, at + 3 * L);
        ur.sub(sumRe).intoArray(w, at + 4 * L);
        ui.sub(sumIm).intoArray(w, at + 5 * L);
        vr.sub(gapIm).intoArray(w, at + 6 * L);
        vi.add(gapRe).intoArray(w, at + 7 * L);
      } else {
        ur.intoArray(w, at);
        ui.intoArray(w, at + L);
        vr.intoArray(w, at + 2 * L);
        vi.intoArray(w, at + 3 * L);
        sumRe.intoArray(w, at + 4 * L);
        sumIm.intoArray(w, at + 5 * L);
        gapRe.intoArray(w, at + 6 * L);
        gapIm.intoArray(w, at + 7 * L);
      }
    }
  }

  private static void butterflies(int[] table, float[] twiddles, float[] w, int base) {
    for (int b = 0, angle = 0; b < table.length; b += 3, angle += 2) {
      int q = table[b + 1] * 2 * L;
      int u = base + (table[b] + table[b + 2]) * 2 * L;
      int v = u + q;
      int z = v + q;
      int y = z + q;
      FloatVector c = FloatVector.broadcast(FLOATS, twiddles[angle]);
      FloatVector s = FloatVector.broadcast(FLOATS, twiddles[angle + 1]);
      FloatVector ur = FloatVector.fromArray(FLOATS, w, u);
      FloatVector ui = FloatVector.fromArray(FLOATS, w, u + L);
      FloatVector vr = FloatVector.fromArray(FLOATS, w, v);
      FloatVector vi = FloatVector.fromArray(FLOATS, w, v + L);
      FloatVector zr = FloatVector.fromArray(FLOATS, w, z);
      FloatVector zi = FloatVector.fromArray(FLOATS, w, z + L);
      FloatVector yr = FloatVector.fromArray(FLOATS, w, y);
      FloatVector yi = FloatVector.fromArray(FLOATS, w, y + L);
      FloatVector sumRe = zr.add(yr);
      FloatVector sumIm = zi.add(yi);
      FloatVector gapRe = zr.sub(yr);
      FloatVector gapIm = zi.sub(yi);
      FloatVector t0 = c.mul(sumRe).add(s.mul(gapIm));
      FloatVector t1 = c.mul(sumIm).sub(s.mul(gapRe));
      FloatVector t2 = c.mul(gapIm).sub(s.mul(sumRe));
      FloatVector t3 = s.mul(sumIm).add(c.mul(gapRe));
      ur.add(t0).intoArray(w, u);
      ui.add(t1).intoArray(w, u + L);
      vr.add(t2).intoArray(w, v);
      vi.sub(t3).intoArray(w, v + L);
      ur.sub(t0).intoArray(w, z);
      ui.sub(t1).intoArray(w, z + L);
      vr.sub(t2).intoArray(w, y);
      vi.add(t3).intoArray(w, y + L);
    }
  }
}
