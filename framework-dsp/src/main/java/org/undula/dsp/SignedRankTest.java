package org.undula.dsp;

import java.util.Arrays;
import java.util.Comparator;

/**
 * Wilcoxon's paired test, two-sided. Its p is exact, also with tied differences, which
 * commons-math's is not, and for any number of pairs.
 *
 * @param pairs the pairs that differ; equal and incomplete ones are left out
 * @param p the chance of a rank sum at least this far from its middle
 */
public record SignedRankTest(int pairs, double p) {
  /** Differences of shares that agree this closely are tied. */
  private static final double RESOLUTION = 1e-12;

  /** Tests the differences within pairs, which should be of the order of 1. */
  public static SignedRankTest of(double[] differences) {
    long[] sorted =
        Arrays.stream(differences)
            .filter(d -> !Double.isNaN(d))
            .mapToLong(d -> Math.round(d / RESOLUTION))
            .filter(d -> d != 0)
            .boxed()
            .sorted(Comparator.comparingLong(Math::abs))
            .mapToLong(Long::longValue)
            .toArray();
    int pairs = sorted.length;
    // Ranks are doubled, so that the mean rank of a tie is a whole number.
    int[] ranks = new int[pairs];
    int positiveSum = 0;
    for (int from = 0, to = 0; from < pairs; from = to) {
      while (to < pairs && Math.abs(sorted[to]) == Math.abs(sorted[from])) {
        to++;
      }
      for (int i = from; i < to; i++) {
        ranks[i] = from + to + 1;
        positiveSum += sorted[i] > 0 ? ranks[i] : 0;
      }
    }
    double[] chances = new double[Math.min(positiveSum, pairs * (pairs + 1) - positiveSum) + 1];
    chances[0] = 1;
    for (int rank : ranks) {
      for (int sum = chances.length - 1; sum >= 0; sum--) {
        chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
      }
    }
    return new SignedRankTest(pairs, Math.min(1, 2 * Arrays.stream(chances).sum()));
  }
}
