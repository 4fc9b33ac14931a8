package org.undula.dsp;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Corrects for many tests, by Benjamini and Hochberg (1995). */
public final class FalseDiscovery {
  private FalseDiscovery() {}

  /**
   * Returns each test's q. Of the tests whose q is at most a level, no more than that share are
   * expected to be chance. A NaN is no test, and stays NaN.
   */
  public static double[] q(double[] p) {
    List<Integer> order =
        IntStream.range(0, p.length)
            .filter(i -> !Double.isNaN(p[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i]))
            .toList();
    double[] q = p.clone();
    double least = 1;
    for (int rank = order.size(); rank >= 1; rank--) {
      int test = order.get(rank - 1);
      least = Math.min(least, p[test] * order.size() / rank);
      q[test] = least;
    }
    return q;
  }
}
