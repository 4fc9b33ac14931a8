package org.undula.validation.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The threshold on an index with the highest mean of sensitivity and specificity, and its scores in
 * percent.
 */
record BestThreshold(double threshold, double sensitivity, double specificity, double accuracy) {
  double balanced() {
    return (sensitivity + specificity) / 2;
  }

  /** Tries every value of the index as the threshold, above which a sample counts as positive. */
  static BestThreshold of(double[] index, IntPredicate positive) {
    int[] order =
        IntStream.range(0, index.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> index[k]))
            .mapToInt(k -> k)
            .toArray();
    int positives = (int) Arrays.stream(order).filter(positive).count();
    int hits = positives;
    int rejections = 0;
    BestThreshold best =
        new BestThreshold(Double.NEGATIVE_INFINITY, 100, 0, 100.0 * positives / index.length);
    for (int i = 0; i < order.length; i++) {
      if (positive.test(order[i])) {
        hits--;
      } else {
        rejections++;
      }
      BestThreshold here =
          new BestThreshold(
              index[order[i]],
              100.0 * hits / positives,
              100.0 * rejections / (index.length - positives),
              100.0 * (hits + rejections) / index.length);
      boolean tied = i + 1 < order.length && index[order[i + 1]] == index[order[i]];
      best = !tied && here.balanced() > best.balanced() ? here : best;
    }
    return best;
  }
}
