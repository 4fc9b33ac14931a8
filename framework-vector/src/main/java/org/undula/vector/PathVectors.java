package org.undula.vector;

import static org.undula.vector.Lanes.DOUBLES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/** One pass of the search for the cheapest path. */
final class PathVectors {
  private static final int WIDTH = DOUBLES.length();

  private PathVectors() {}

  /** Java 21 does not compile the comparison of only two doubles. */
  static boolean suits(int size) {
    return WIDTH > 2 && size >= 2 * WIDTH + 2;
  }

  /** A comparison is several times as fast as {@code min}, which must allow for NaN. */
  static boolean relax(double[] totals, int size, double price, double[] into) {
    int last = size - 1;
    for (int next = 1; next < last; next += WIDTH) {
      int m = Math.min(next, last - WIDTH);
      DoubleVector below = DoubleVector.fromArray(DOUBLES, totals, m - 1);
      DoubleVector own = DoubleVector.fromArray(DOUBLES, totals, m);
      DoubleVector above = DoubleVector.fromArray(DOUBLES, totals, m + 1);
      DoubleVector step = below.blend(above, above.lt(below)).add(price);
      own.blend(step, step.lt(own)).intoArray(into, m);
    }
    into[0] = Math.min(totals[0], totals[1] + price);
    into[last] = Math.min(totals[last], totals[last - 1] + price);
    return !Arrays.equals(totals, 0, size, into, 0, size);
  }
}
