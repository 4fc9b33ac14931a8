package org.undula.decomp.fetal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.undula.decomp.beat.BeatPath;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.Statistics;

/**
 * Finds one heart's beats in all leads at once. At each sample it takes the likelihood ratio of
 * that heart's QRS complex against the noise, and a {@link BeatPath} chooses among the peaks.
 */
final class LeadMatcher {
  /** No beat earns more than one of this power over the noise, since artefacts are not Gaussian. */
  private static final double MOST_POWER = 30;

  /** The height, in deviations of the noise, that is assumed of a beat whose shape is a guess. */
  private static final double GUESSED_HEIGHT = 3;

  /** The deviation of the bell whose curvature stands for a fetal QRS complex. */
  private static final double SPIKE_SECONDS = 0.008;

  /**
   * Blocks of time are dealt into folds, and each is matched with the mean beat of the other folds.
   * Otherwise noise that was once taken for a beat would go on matching itself.
   */
  private static final int FOLDS = 6;

  private static final int BLOCK = Leads.samples(1.7);

  private final LeadNoise noise;
  private final BeatPath path;
  private final int half;
  private final double[][] white;

  /** The whitened leads times the inverse covariance. */
  private final double[][] weighted;

  /** Takes the length of a QRS complex to each side of its beat. */
  LeadMatcher(Leads leads, LeadNoise noise, BeatPath path, double halfSeconds) {
    this.noise = noise;
    this.path = path;
    half = Leads.samples(halfSeconds);
    white = noise.whiten(leads);
    weighted = new double[white.length][leads.length()];
    for (int c = 0; c < white.length; c++) {
      for (int d = 0; d < white.length; d++) {
        double[] precision = noise.precision(c, d);
        for (int n = 0; n < precision.length; n++) {
          weighted[c][n] += precision[n] * white[d][n];
        }
      }
    }
  }

  private LeadMatcher(LeadMatcher other, BeatPath path) {
    noise = other.noise;
    half = other.half;
    white = other.white;
    weighted = other.weighted;
    this.path = path;
  }

  /** Returns this matcher with another range of intervals. */
  LeadMatcher along(BeatPath other) {
    return new LeadMatcher(this, other);
  }

  /** Returns the power of all leads over their noise, which peaks at beats of any shape. */
  double[] envelope() {
    double[] power = new double[white[0].length];
    for (int c = 0; c < white.length; c++) {
      for (int n = 0; n < power.length; n++) {
        power[n] += white[c][n] * weighted[c][n];
      }
    }
    return Arrays.stream(Statistics.runningMean(power, 3))
        .map(p -> Math.sqrt(Math.max(0, p)))
        .toArray();
  }

  /**
   * Returns first guesses: the beats of a narrow spike in each lead, upward and downward, at the
   * one of the likely intervals that suits it best.
   */
  List<double[]> guesses(double... likely) {
    double[] spike = new double[2 * half + 1];
    Arrays.setAll(
        spike,
        i -> {
          double u = (i - half) / (SPIKE_SECONDS * Leads.RATE_HZ);
          return (1 - u * u) * Math.exp(-u * u / 2);
        });
    double[] shape = noise.whiten(spike);
    List<double[]> guesses = new ArrayList<>();
    for (int c = 0; c < white.length; c++) {
      double[] match = Waves.correlate(white[c], shape, half);
      double[] cleaned = Waves.correlate(weighted[c], shape, half);
      double[] precision = noise.precision(c, c);
      double[] level =
          Statistics.runningMean(
              Arrays.stream(match).map(v -> v * v).toArray(), Leads.samples(0.4));
      Arrays.setAll(match, n -> level[n] > 0 ? match[n] / Math.sqrt(level[n]) : 0);
      Arrays.setAll(cleaned, n -> cleaned[n] / Math.sqrt(precision[n]));
      for (double[] series : white.length == 1 ? List.of(cleaned) : List.of(match, cleaned)) {
        for (int sign : new int[] {1, -1}) {
          double scale = sign / deviation(series);
          guesses.add(guess(Arrays.stream(series).map(v -> v * scale).toArray(), likely));
        }
      }
    }
    return guesses;
  }

  private double[] guess(double[] height, double[] likely) {
    int[] peaks =
        Arrays.stream(Waves.peaks(height, Leads.samples(0.02)))
            .filter(n -> height[n] > 0)
            .toArray();
    IntToDoubleFunction evidence =
        n -> GUESSED_HEIGHT * (Math.min(5, height[n]) - GUESSED_HEIGHT / 2);
    BeatPath.Choice best =
        Arrays.stream(likely)
            .mapToObj(interval -> path.through(peaks, evidence, n -> interval))
            .max(Comparator.comparingDouble(BeatPath.Choice::score))
            .orElseThrow();
    return Arrays.stream(best.samples()).asDoubleStream().toArray();
  }

  /**
   * Returns the beats that match the mean of the given ones, given the likeliest interval or NaN.
   */
  Heart improve(double[] beats, double expected) {
    int length = white[0].length;
    if (beats.length < Heart.FEWEST_BEATS) {
      return Heart.NONE;
    }
    double[] match = new double[length];
    double[] power = new double[length];
    for (int fold = 0; fold < FOLDS; fold++) {
      int own = fold;
      double[] others =
          Arrays.stream(beats).filter(beat -> (int) beat / BLOCK % FOLDS != own).toArray();
      double[][] shape =
          Arrays.stream(white).map(lead -> meanBeat(lead, others)).toArray(double[][]::new);
      for (int c = 0; c < shape.length; c++) {
        addInFold(match, weighted[c], shape[c], fold);
        for (int d = 0; d <= c; d++) {
          double[] product = new double[2 * half + 1];
          for (int i = 0; i < product.length; i++) {
            product[i] = (d < c ? 2 : 1) * shape[c][i] * shape[d][i];
          }
          addInFold(power, noise.precision(c, d), product, fold);
        }
      }
    }
    double[] height = new double[length];
    Arrays.setAll(height, n -> power[n] > 0 ? match[n] / Math.sqrt(power[n]) : 0);
    // The noise is not quite white, so its true spread is read off the filter's output.
    double spread = deviation(height);
    if (!(spread > 0)) {
      return Heart.NONE;
    }
    double gain =
        Statistics.median(
            Arrays.stream(beats)
                .map(beat -> Waves.at(match, beat) / Waves.at(power, beat))
                .toArray());
    if (!(gain > 0)) {
      return Heart.NONE;
    }
    BeatPath.Choice choice =
        path.through(
            Arrays.stream(Waves.peaks(height, Leads.samples(0.012)))
                .filter(n -> height[n] > 0)
                .toArray(),
            n ->
                Math.min(MOST_POWER, power[n] * Math.pow(gain / spread, 2))
                    * (Math.min(1.2, match[n] / power[n] / gain) - 0.5),
            n -> expected);
    int[] chosen = choice.samples();
    return new Heart(
        Arrays.stream(chosen).mapToDouble(n -> Waves.vertex(height, n)).toArray(),
        Arrays.stream(chosen).mapToDouble(n -> height[n] / spread).toArray(),
        Arrays.stream(chosen).mapToDouble(n -> match[n] / power[n] / gain).toArray(),
        choice.score());
  }

  /** Its ends and its highest frequencies hold more noise than heart, and are toned down. */
  private double[] meanBeat(double[] lead, double[] beats) {
    double[] mean = Waves.meanAround(lead, beats, half + 1, half + 1);
    double[] shape = new double[2 * half + 1];
    Arrays.setAll(
        shape,
        i ->
            (mean[i] + 2 * mean[i + 1] + mean[i + 2])
                / 4
                * Math.min(1, 2 - 2.0 * Math.abs(i - half) / (half + 1)));
    return shape;
  }

  /** Adds the series' correlation with the pattern, in the blocks of one fold. */
  private void addInFold(double[] sum, double[] series, double[] pattern, int fold) {
    for (int start = fold * BLOCK; start < sum.length; start += FOLDS * BLOCK) {
      for (int i = 0; i < pattern.length; i++) {
        int lag = i - half;
        int end = Math.min(start + BLOCK, sum.length - Math.max(0, lag));
        for (int n = Math.max(start, -lag); n < end; n++) {
          sum[n] += pattern[i] * series[n + lag];
        }
      }
    }
  }

  /** From the quietest third, since the beats of a fast heart fill most of the time. */
  private static double deviation(double[] series) {
    return Statistics.quantile(
            Arrays.stream(series).filter(v -> v != 0).map(Math::abs).toArray(), 1.0 / 3)
        / 0.4307;
  }
}
