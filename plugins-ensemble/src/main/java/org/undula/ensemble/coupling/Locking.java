package org.undula.ensemble.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.undula.dsp.Statistics;

/**
 * How closely n cycles of a fast rhythm keep to m of a slow one. A surrogate lets the fast rhythm
 * run through the same speeds from another moment on. So it is as steady as the real one, and two
 * steady rhythms whose rates merely lie near a ratio are not called locked.
 */
final class Locking {
  /** The samples in a slow cycle. The difference of locked phases changes slowly. */
  static final int PER_CYCLE = 4;

  /** Ratios with more slow cycles lie too close together to tell. */
  private static final int MOST_SLOW_CYCLES = 3;

  /** A ratio is tried if the rates' own is near it for at least this share of the time. */
  private static final double TAIL = 0.05;

  /** A gain in the index below this is no evidence, however little the surrogates vary. */
  private static final double LEAST_SCATTER = 0.01;

  /** So many fast cycles in so many slow ones. */
  record Ratio(int fast, int slow) {
    @Override
    public String toString() {
      return fast + ":" + slow;
    }
  }

  private final double[] slow;

  /** The fast phase, run through twice, so that a surrogate can start anywhere. */
  private final double[] fast;

  private final int window;

  /**
   * Takes how far each phase advances from one sample to the next, in radians.
   *
   * @param window the samples over which the index is measured
   */
  Locking(double[] slowSteps, double[] fastSteps, int window) {
    slow = slowSteps.clone();
    Arrays.parallelPrefix(slow, Double::sum);
    fast = new double[2 * fastSteps.length];
    Arrays.setAll(fast, i -> fastSteps[i % fastSteps.length]);
    Arrays.parallelPrefix(fast, Double::sum);
    this.window = window;
  }

  /** Returns the simple ratios that the rates come near. */
  List<Ratio> candidates() {

    double[] ratios =
        IntStream.range(window, slow.length)
            .mapToDouble(i -> (fast[i] - fast[i - window]) / (slow[i] - slow[i - window]))
            .toArray();
    List<Ratio> near = new ArrayList<>();
    for (int m = 1; m <= MOST_SLOW_CYCLES; m++) {
      long last = Math.round(m * Statistics.quantile(ratios, 1 - TAIL));
      for (int n = (int) Math.max(m, Math.round(m * Statistics.quantile(ratios, TAIL)));
          n <= last;
          n++) {
        if (m == 1 || n % m != 0) {
          near.add(new Ratio(n, m));
        }
      }
    }
    return near;
  }

  /**
   * Returns the index in a window around each sample: the length of the mean phasor of the phases'
   * difference, which is 1 if they are locked (Tass et al. 1998). The function takes 0 for the
   * record, and otherwise the sample from which a surrogate starts.
   */
  IntFunction<double[]> index(Ratio ratio) {
    double[] slowCos = Arrays.stream(slow).map(x -> Math.cos(ratio.fast() * x)).toArray();
    double[] slowSin = Arrays.stream(slow).map(x -> Math.sin(ratio.fast() * x)).toArray();
    double[] fastCos = Arrays.stream(fast).map(x -> Math.cos(ratio.slow() * x)).toArray();
    double[] fastSin = Arrays.stream(fast).map(x -> Math.sin(ratio.slow() * x)).toArray();
    return shift -> {
      double[] cos = new double[slow.length + 1];
      double[] sin = new double[slow.length + 1];
      for (int i = 0; i < slow.length; i++) {
        cos[i + 1] = cos[i] + fastCos[i + shift] * slowCos[i] + fastSin[i + shift] * slowSin[i];
        sin[i + 1] = sin[i] + fastSin[i + shift] * slowCos[i] - fastCos[i + shift] * slowSin[i];
      }
      double[] index = new double[slow.length];
      for (int i = 0; i < index.length; i++) {
        int from = Math.max(0, Math.min(index.length - window, i - window / 2));
        double re = cos[from + window] - cos[from];
        double im = sin[from + window] - sin[from];
        index[i] = Math.sqrt(re * re + im * im) / window;
      }
      return index;
    };
  }

  /**
   * Returns by how many of the surrogates' deviations each mean index exceeds theirs.
   *
   * @param means the record's and then each surrogate's
   */
  static double[] standardised(double[] means) {
    double mean = Statistics.mean(means);
    double scatter = Math.max(LEAST_SCATTER, Statistics.deviation(means));
    return Arrays.stream(means)
        .map(one -> Math.rint((one - mean) / LEAST_SCATTER) * LEAST_SCATTER / scatter)
        .toArray();
  }
}
