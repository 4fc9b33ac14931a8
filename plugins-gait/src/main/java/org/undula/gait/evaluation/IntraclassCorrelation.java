package org.undula.gait.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undula.dsp.Statistics;

/**
 * The agreement of single ratings in absolute terms: Shrout and Fleiss's ICC(2,1). Unlike Pearson's
 * correlation, it falls if one rater is always higher.
 */
public final class IntraclassCorrelation {
  private IntraclassCorrelation() {}

  /**
   * Takes a row for each target, with a value from each rater. NaN for fewer than two targets, or
   * if nothing varies.
   */
  public static double of(List<double[]> ratings) {
    int n = ratings.size();
    if (n < 2) {
      return Double.NaN;
    }
    int k = ratings.get(0).length;
    double total = n * k * variance(ratings.stream().flatMapToDouble(Arrays::stream));
    double targets = n * k * variance(ratings.stream().mapToDouble(Statistics::mean));
    double raters =
        n
            * k
            * variance(
                IntStream.range(0, k)
                    .mapToDouble(
                        rater -> ratings.stream().mapToDouble(row -> row[rater]).sum() / n));
    double error = (total - targets - raters) / ((n - 1) * (k - 1));
    double between = targets / (n - 1);
    return (between - error) / (between + (k - 1) * error + k * (raters / (k - 1) - error) / n);
  }

  private static double variance(DoubleStream values) {
    return Math.pow(Statistics.deviation(values.toArray()), 2);
  }
}
