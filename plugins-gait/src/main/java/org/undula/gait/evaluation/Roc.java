package org.undula.gait.evaluation;

import java.util.Arrays;
import java.util.List;

/**
 * The receiver operating characteristic of scores that are meant to be higher in positive cases.
 */
final class Roc {
  private final double[] positives;
  private final double[] negatives;

  /** Scores that are NaN are left out. */
  Roc(double[] positiveScores, double[] negativeScores) {
    positives =
        Arrays.stream(positiveScores).filter(score -> !Double.isNaN(score)).sorted().toArray();
    negatives =
        Arrays.stream(negativeScores).filter(score -> !Double.isNaN(score)).sorted().toArray();
  }

  static Roc pooled(List<Roc> parts) {
    return new Roc(
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.positives)).toArray(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.negatives)).toArray());
  }

  /**
   * Returns the chance that a positive case scores above a negative one, ties counting half, or NaN
   * if a class is empty.
   */
  double area() {
    double wins = 0;
    for (double score : positives) {
      wins += (count(negatives, score, false) + (double) count(negatives, score, true)) / 2;
    }
    return wins / ((double) positives.length * negatives.length);
  }

  /**
   * Returns the sensitivity at a false positive rate. Across tied scores the curve is a straight
   * line.
   */
  double sensitivityAt(double falsePositiveRate) {
    if (positives.length == 0 || negatives.length == 0) {
      return Double.NaN;
    }
    double allowed = falsePositiveRate * negatives.length;
    if (allowed >= negatives.length) {
      return 1;
    }
    double level = negatives[negatives.length - 1 - (int) allowed];
    int negativesUpTo = count(negatives, level, true);
    int positivesUpTo = count(positives, level, true);
    double along =
        (allowed - (negatives.length - negativesUpTo))
            / (negativesUpTo - count(negatives, level, false));
    return (positives.length
            - positivesUpTo
            + along * (positivesUpTo - count(positives, level, false)))
        / positives.length;
  }

  /** Counts the sorted values below a level, or up to and including it. */
  private static int count(double[] sorted, double level, boolean including) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < level || (including && sorted[middle] == level)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
