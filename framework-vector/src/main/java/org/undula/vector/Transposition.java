package org.undula.vector;

import static org.undula.vector.Lanes.FLOATS;
import static org.undula.vector.Lanes.L;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Turns 16 vectors, one for each point in time, into a run of 16 points for each lane. At distances
 * of 8, 4, 2 and 1 within a vector's length, two vectors exchange every other group of so many
 * lanes.
 */
final class Transposition {
  static final int POINTS = 16;

  private static final VectorShuffle<Float> SWAP_8 = swap(8);
  private static final VectorShuffle<Float> SWAP_4 = swap(4);
  private static final VectorShuffle<Float> SWAP_2 = swap(2);
  private static final VectorShuffle<Float> SWAP_1 = swap(1);
  private static final VectorMask<Float> ODD_8 = odd(8);
  private static final VectorMask<Float> ODD_4 = odd(4);
  private static final VectorMask<Float> ODD_2 = odd(2);
  private static final VectorMask<Float> ODD_1 = odd(1);

  private final float[] square = new float[POINTS * L];

  private static VectorShuffle<Float> swap(int distance) {
    return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ distance) % L);
  }

  private static VectorMask<Float> odd(int distance) {
    boolean[] odd = new boolean[L];
    for (int lane = 0; lane < L; lane++) {
      odd[lane] = (lane & distance) != 0;
    }
    return VectorMask.fromArray(FLOATS, odd, 0);
  }

  /**
   * Copies lane l of the vector at {@code from[places[first + t] + part]} to {@code into[at + l *
   * pitch + t]}.
   */
  void copy(float[] from, int[] places, int first, int part, float[] into, int at, int pitch) {
    far(from, places, first, part, square);
    near(square, into, at, pitch);
  }

  private static void far(float[] from, int[] places, int first, int part, float[] square) {
    for (int t = 0; t < 4; t++) {
      FloatVector a = FloatVector.fromArray(FLOATS, from, places[first + t] + part);
      FloatVector b = FloatVector.fromArray(FLOATS, from, places[first + t + 4] + part);
      FloatVector c = FloatVector.fromArray(FLOATS, from, places[first + t + 8] + part);
      FloatVector d = FloatVector.fromArray(FLOATS, from, places[first + t + 12] + part);
      if (L > 8) {
        FloatVector ac = c.blend(a, ODD_8).rearrange(SWAP_8);
        FloatVector bd = d.blend(b, ODD_8).rearrange(SWAP_8);
        a = a.blend(ac, ODD_8);
        c = ac.blend(c, ODD_8);
        b = b.blend(bd, ODD_8);
        d = bd.blend(d, ODD_8);
      }
      if (L > 4) {
        FloatVector ab = b.blend(a, ODD_4).rearrange(SWAP_4);
        FloatVector cd = d.blend(c, ODD_4).rearrange(SWAP_4);
        a = a.blend(ab, ODD_4);
        b = ab.blend(b, ODD_4);
        c = c.blend(cd, ODD_4);
        d = cd.blend(d, ODD_4);
      }
      a.intoArray(square, t * L);
      b.intoArray(square, (t + 4) * L);
      c.intoArray(square, (t + 8) * L);
      d.intoArray(square, (t + 12) * L);
    }
  }

  private static void near(float[] square, float[] into, int at, int pitch) {
    for (int t = 0; t < POINTS; t += 4) {
      FloatVector a = FloatVector.fromArray(FLOATS, square, t * L);
      FloatVector b = FloatVector.fromArray(FLOATS, square, (t + 1) * L);
      FloatVector c = FloatVector.fromArray(FLOATS, square, (t + 2) * L);
      FloatVector d = FloatVector.fromArray(FLOATS, square, (t + 3) * L);
      FloatVector ac = c.blend(a, ODD_2).rearrange(SWAP_2);
      FloatVector bd = d.blend(b, ODD_2).rearrange(SWAP_2);
      a = a.blend(ac, ODD_2);
      c = ac.blend(c, ODD_2);
      b = b.blend(bd, ODD_2);
      d = bd.blend(d, ODD_2);
      FloatVector ab = b.blend(a, ODD_1).rearrange(SWAP_1);
      FloatVector cd = d.blend(c, ODD_1).rearrange(SWAP_1);
      int target = at + (t & (L - 1)) * pitch + (t & -L);
      a.blend(ab, ODD_1).intoArray(into, target);
      ab.blend(b, ODD_1).intoArray(into, target + pitch);
      c.blend(cd, ODD_1).intoArray(into, target + 2 * pitch);
      cd.blend(d, ODD_1).intoArray(into, target + 3 * pitch);
    }
  }
}
