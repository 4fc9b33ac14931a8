package org.undula.vector;

import static org.undula.vector.Lanes.FLOATS;
import static org.undula.vector.Lanes.L;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/** Doubles the rate of a row of at least a vector's length. */
final class MidpointVectors {
  /** Deals the lower half of a vector to the even lanes, and its upper half to the odd ones. */
  private static final VectorShuffle<Float> DEAL =
      VectorShuffle.fromOp(FLOATS, lane -> lane / 2 + lane % 2 * L / 2);

  /** The other way round. */
  private static final VectorShuffle<Float> DEAL_LATE =
      VectorShuffle.fromOp(FLOATS, lane -> lane / 2 + (1 - lane % 2) * L / 2);

  private static final VectorShuffle<Float> SWAP = VectorShuffle.fromOp(FLOATS, lane -> lane ^ 1);
  private static final VectorMask<Float> ODD = VectorMask.fromLong(FLOATS, 0xAAAA);

  private MidpointVectors() {}

  static void doubleByFour(float[] x, int point, int pairs, float[] into, int target) {
    for (int next = 0; next < pairs; next += L) {
      int i = Math.min(next, pairs - L);
      int p = point + i;
      FloatVector own = FloatVector.fromArray(FLOATS, x, p);
      FloatVector middle =
          own.add(FloatVector.fromArray(FLOATS, x, p + 1))
              .mul(9f / 16)
              .sub(
                  FloatVector.fromArray(FLOATS, x, p - 1)
                      .add(FloatVector.fromArray(FLOATS, x, p + 2))
                      .mul(1f / 16));
      FloatVector ahead = own.rearrange(DEAL);
      FloatVector behind = middle.rearrange(DEAL_LATE);
      ahead.blend(behind, ODD).intoArray(into, target + 2 * i);
      behind.blend(ahead, ODD).rearrange(SWAP).intoArray(into, target + 2 * i + L);
    }
  }

  static void doubleBySix(float[] x, int point, int pairs, float[] into, int target) {
    for (int next = 0; next < pairs; next += L) {
      int i = Math.min(next, pairs - L);
      int p = point + i;
      FloatVector own = FloatVector.fromArray(FLOATS, x, p);
      FloatVector middle =
          own.add(FloatVector.fromArray(FLOATS, x, p + 1))
              .mul(150f / 256)
              .sub(
                  FloatVector.fromArray(FLOATS, x, p - 1)
                      .add(FloatVector.fromArray(FLOATS, x, p + 2))
                      .mul(25f / 256))
              .add(
                  FloatVector.fromArray(FLOATS, x, p - 2)
                      .add(FloatVector.fromArray(FLOATS, x, p + 3))
                      .mul(3f / 256));
      FloatVector ahead = own.rearrange(DEAL);
      FloatVector behind = middle.rearrange(DEAL_LATE);
      ahead.blend(behind, ODD).intoArray(into, target + 2 * i);
      behind.blend(ahead, ODD).rearrange(SWAP).intoArray(into, target + 2 * i + L);
    }
  }

  static void doubleByEight(float[] x, int point, int pairs, float[] into, int target) {
    for (int next = 0; next < pairs; next += L) {
      int i = Math.min(next, pairs - L);
      int p = point + i;
      FloatVector own = FloatVector.fromArray(FLOATS, x, p);
      FloatVector middle =
          own.add(FloatVector.fromArray(FLOATS, x, p + 1))
              .mul(1225f / 2048)
              .sub(
                  FloatVector.fromArray(FLOATS, x, p - 1)
                      .add(FloatVector.fromArray(FLOATS, x, p + 2))
                      .mul(245f / 2048))
              .add(
                  FloatVector.fromArray(FLOATS, x, p - 2)
                      .add(FloatVector.fromArray(FLOATS, x, p + 3))
                      .mul(49f / 2048)
                      .sub(
                          FloatVector.fromArray(FLOATS, x, p - 3)
                              .add(FloatVector.fromArray(FLOATS, x, p + 4))
                              .mul(5f / 2048)));
      FloatVector ahead = own.rearrange(DEAL);
      FloatVector behind = middle.rearrange(DEAL_LATE);
      ahead.blend(behind, ODD).intoArray(into, target + 2 * i);
      behind.blend(ahead, ODD).rearrange(SWAP).intoArray(into, target + 2 * i + L);
    }
  }
}
