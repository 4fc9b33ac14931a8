package org.undula.experiment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The second of two samples less the first, with a two-sided test.
 *
 * @param p not corrected for other tests, and NaN if there was none
 */
record Difference(Estimate estimate, double p, Test test) {
  /** How a difference was tested, or why it was not. */
  enum Test {
    WELCH("Welch's t test"),
    PAIRED("paired t test"),
    FISHER("Fisher's exact test"),
    MCNEMAR("McNemar's exact test"),
    TOO_FEW("none: fewer than two replicates"),
    CONSTANT("none: the replicates do not vary"),
    SCATTERED("none: scattered round the cycle");

    final String words;

    Test(String words) {
      this.words = words;
    }
  }

  static Difference untested(double value, Test reason) {
    return new Difference(Estimate.without(value), Double.NaN, reason);
  }

  /** Welch (1947), which lets a treatment change the spread as well as the mean. */
  static Difference welch(Sample a, Sample b) {
    double value = b.mean() - a.mean();
    if (a.size() < 2 || b.size() < 2) {
      return untested(value, Test.TOO_FEW);
    }
    double first = a.variance() / a.size();
    double second = b.variance() / b.size();
    double share = first / (first + second);
    return student(
        value,
        Math.sqrt(first + second),
        1 / (share * share / (a.size() - 1) + (1 - share) * (1 - share) / (b.size() - 1)),
        Test.WELCH);
  }

  /** Tests whether the changes within two or more pairs are 0 on average. */
  static Difference paired(Sample changes) {
    return student(
        changes.mean(),
        Math.sqrt(changes.variance() / changes.size()),
        changes.size() - 1,
        Test.PAIRED);
  }

  private static Difference student(double value, double error, double freedom, Test test) {
    return error > 0
        ? new Difference(
            Estimate.student(value, error, freedom),
            2 * Estimate.distribution(freedom).cumulativeProbability(-Math.abs(value) / error),
            test)
        : untested(value, Test.CONSTANT);
  }

  /** Compares two samples of zeros and ones. The interval is Newcombe's (1998), from Wilson's. */
  static Difference fisher(double[] a, double[] b) {
    Estimate first = Estimate.wilson(a);
    Estimate second = Estimate.wilson(b);
    double value = second.value() - first.value();
    int ones = (int) StatUtils.sum(a);
    HypergeometricDistribution chance =
        new HypergeometricDistribution(
            null, a.length + b.length, ones + (int) StatUtils.sum(b), a.length);
    double seen = chance.probability(ones);
    return new Difference(
        new Estimate(
            value,
            value - Math.hypot(second.value() - second.low(), first.high() - first.value()),
            value + Math.hypot(second.high() - second.value(), first.value() - first.low())),
        Math.min(
            1,
            IntStream.rangeClosed(0, a.length)
                .mapToDouble(chance::probability)
                .filter(each -> each <= seen * (1 + 1e-9))
                .sum()),
        Test.FISHER);
  }

  /** Tests changes of -1, 0 and 1 within pairs. The interval is Bonett and Price's (2012). */
  static Difference mcNemar(double[] changes) {
    int up = (int) Arrays.stream(changes).filter(change -> change > 0).count();
    int down = (int) Arrays.stream(changes).filter(change -> change < 0).count();
    double n = changes.length + 2;
    double centre = (up - down) / n;
    double reach = Estimate.Z * Math.sqrt(((up + down + 2) / n - centre * centre) / n);
    return new Difference(
        new Estimate(StatUtils.mean(changes), centre - reach, centre + reach),
        Math.min(
            1,
            2
                * new BinomialDistribution(null, up + down, 0.5)
                    .cumulativeProbability(Math.min(up, down))),
        Test.MCNEMAR);
  }

  /** Corrects p values for their number, by Holm (1979). A NaN stays, and does not count. */
  static double[] holm(double[] p) {
    int[] order =
        IntStream.range(0, p.length)
            .filter(i -> !Double.isNaN(p[i]))
            .boxed()
            .sorted((i, k) -> Double.compare(p[i], p[k]))
            .mapToInt(i -> i)
            .toArray();
    double[] corrected = p.clone();
    double most = 0;
    for (int rank = 0; rank < order.length; rank++) {
      most = Math.max(most, (order.length - rank) * p[order[rank]]);
      corrected[order[rank]] = Math.min(1, most);
    }
    return corrected;
  }

  Difference within(double least, double most) {
    return new Difference(estimate.within(least, most), p, test);
  }
}
