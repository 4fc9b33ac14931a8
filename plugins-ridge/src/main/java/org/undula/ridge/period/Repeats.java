package org.undula.ridge.period;

import java.util.Arrays;
import org.undula.dsp.SmoothTrend;
import org.undula.dsp.Statistics;

/**
 * How a record's ups and downs of about one period recur. A spectrum cannot say that: it is the
 * same whether they come in every cycle or in two. Samples have no gaps, and periods are in
 * samples.
 */
final class Repeats {
  /** Cycles may be this share longer or shorter than the period. */
  private static final double SLACK = 0.05;

  private Repeats() {}

  /** Returns over how many cycles their energy is spread. */
  static double cycles(double[] samples, double period) {
    double[] waves = SmoothTrend.removed(smooth(samples, period), Math.max(4, 2 * period));
    double[] energies = new double[(int) Math.max(1, Math.round(samples.length / period))];
    for (int i = 0; i < waves.length; i++) {
      energies[(int) ((long) i * energies.length / waves.length)] += waves[i] * waves[i];
    }
    double sum = Arrays.stream(energies).sum();
    double share = sum * sum / Arrays.stream(energies).map(e -> e * e).sum() / energies.length;
    return share * samples.length / period;
  }

  /** Returns how well they match themselves one period later. */
  static double correlation(double[] samples, double period) {
    return correlation(samples, period, period);
  }

  /** Looks at the ups and downs of one period, but compares them after a shorter lag. */
  static double correlation(double[] samples, double period, double lag) {
    double[] smooth = smooth(samples, period);
    double best = -1;
    for (int side = -2; side <= 2; side++) {
      best = Math.max(best, match(smooth, lag * (1 + side * SLACK / 2), Math.max(4, 2 * period)));
    }
    return best;
  }

  private static double[] smooth(double[] samples, double period) {
    return Statistics.runningMean(samples, (int) (period / 12));
  }

  /**
   * Each copy loses its own trend, so that what this does to a wave at the ends is alike in both.
   */
  private static double match(double[] samples, double lag, double cutoff) {
    int whole = (int) lag;
    double[] later = new double[Math.max(0, samples.length - whole - 1)];
    Arrays.setAll(
        later,
        i -> samples[i + whole] + (lag - whole) * (samples[i + whole + 1] - samples[i + whole]));
    double[] late = SmoothTrend.removed(later, cutoff);
    double[] early = SmoothTrend.removed(Arrays.copyOf(samples, later.length), cutoff);
    double squares = product(early, early) * product(late, late);
    return squares > 0 ? product(early, late) / Math.sqrt(squares) : 0;
  }

  private static double product(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
