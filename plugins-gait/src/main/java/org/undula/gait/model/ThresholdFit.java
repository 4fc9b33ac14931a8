package org.undula.gait.model;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Finds the threshold, and its direction, with the least weight of errors. */
final class ThresholdFit {
  private ThresholdFit() {}

  /** Tries every cut between neighbouring values, and beyond both ends. */
  static Classifier of(Examples examples, double positiveWeight) {
    double[] values = examples.column(0);
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    int positives = examples.positive.cardinality();
    int negatives = values.length - positives;
    double total = positives * positiveWeight + negatives;
    double lowest = values[order[0]];
    Classifier best =
        Classifier.threshold(lowest - Math.abs(lowest) - 1, positives * positiveWeight > negatives);
    double least = Math.min(positives * positiveWeight, negatives);
    int positivesBelow = 0;
    for (int below = 1; below < order.length; below++) {
      positivesBelow += examples.positive.get(order[below - 1]) ? 1 : 0;
      double under = values[order[below - 1]];
      double over = values[order[below]];
      double errorsIfAbove = positivesBelow * positiveWeight + negatives - (below - positivesBelow);
      double errors = Math.min(errorsIfAbove, total - errorsIfAbove);
      if (under < over && errors < least) {
        least = errors;
        best = Classifier.threshold((under + over) / 2, errorsIfAbove <= total / 2);
      }
    }
    return best;
  }
}
