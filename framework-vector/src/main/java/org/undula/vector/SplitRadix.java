package org.undula.vector;

import java.util.stream.IntStream;

/**
 * The recursion of {@link org.undula.dsp.BatchFft} written out as tables, so that one loop makes
 * all butterflies, depth first. Positions count elements, each of which is one or two vectors.
 */
final class SplitRadix {
  /** The longest transform. Beyond it the tables and work space would take many megabytes. */
  static final int LONGEST = 1 << 16;

  private static final SplitRadix[] KNOWN = new SplitRadix[64];

  /** The sample that starts at each position. Neighbours are first added and subtracted. */
  final int[] sampleAt;

  final int[] positionOf;

  /** Whether each leaf is one transform, and not two of half its length. */
  final boolean[] whole;

  /** For each butterfly beyond the leaves: its transform's position, a quarter of that, and k. */
  final int[] butterflies;

  /** For each butterfly: the cosine and sine of 2 pi k over its transform's length. */
  final float[] twiddles;

  private final int leaf;
  private final boolean real;

  private SplitRadix(int length, boolean real) {
    this.real = real;
    leaf = real ? 8 : 4;
    sampleAt = new int[length];
    positionOf = new int[length];
    whole = new boolean[length / leaf];
    IntStream.Builder found = IntStream.builder();
    divide(0, length, 0, found);
    for (int at = 0; at < length; at++) {
      positionOf[sampleAt[at]] = at;
    }
    butterflies = found.build().toArray();
    float[] cosines = new float[length / 4 + 1];
    for (int k = 0; k < length / 4; k++) {
      cosines[k] = (float) Math.cos(Math.PI / 2 * k / (length / 4.0));
    }
    twiddles = new float[butterflies.length / 3 * 2];
    for (int b = 0; b < butterflies.length / 3; b++) {
      int angle = butterflies[3 * b + 2] * (length / 4 / butterflies[3 * b + 1]);
      twiddles[2 * b] = cosines[angle];
      twiddles[2 * b + 1] = cosines[length / 4 - angle];
    }
  }

  /** Returns the tables for so many real samples, at least 8, or complex ones, at least 4. */
  static synchronized SplitRadix of(int length, boolean real) {
    int index = 2 * Integer.numberOfTrailingZeros(length) + (real ? 1 : 0);
    if (KNOWN[index] == null) {
      KNOWN[index] = new SplitRadix(length, real);
    }
    return KNOWN[index];
  }

  private void divide(int at, int n, int first, IntStream.Builder found) {
    int mask = sampleAt.length - 1;
    int stride = sampleAt.length / n;
    if (n <= 2) {
      sampleAt[at] = first & mask;
      sampleAt[at + n - 1] = (first + (n - 1) * stride) & mask;
      return;
    }
    int quarter = n / 4;
    int turn = real && n == 4 ? -stride : stride;
    divide(at, 2 * quarter, first, found);
    divide(at + 2 * quarter, quarter, first + turn, found);
    divide(at + 3 * quarter, quarter, first - turn, found);
    if (n == leaf) {
      whole[at / leaf] = true;
    }
    for (int k = 0; n > leaf && k < (real ? quarter / 2 : quarter); k++) {
      found.add(at).add(quarter).add(k);
    }
  }
}
