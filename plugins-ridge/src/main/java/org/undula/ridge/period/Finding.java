package org.undula.ridge.period;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.data.Span;
import org.undula.dsp.Statistics;

/**
 * The rhythm that a record is likeliest to hold, and the evidence for it. Times are in samples.
 *
 * @param span the part of the record in which it was seen
 * @param odds the logarithm of the Bayes factor against noise, allowing for all that was tried
 * @param width the half width of its peak, as a share of its frequency
 * @param wanders whether it loses its phase within the span
 * @param noise the variance of white noise that is as strong as the record's at this period
 * @param harmonics how many harmonics stand above the noise, the fundamental included
 */
public record Finding(
    double period,
    Span span,
    double odds,
    double width,
    boolean wanders,
    double noise,
    int harmonics) {
  /** Fewer samples cannot tell a rhythm from noise. */
  public static final int LEAST_SAMPLES = 8;

  /** A longer record is left to the search through its TFR. */
  public static final int MOST_SAMPLES = 1 << 20;

  /**
   * Noise reaches these odds in one record of twenty, and each further unit makes that rarer by the
   * second number, as an exponent. Both are the worst of a dozen kinds of simulated noise.
   */
  private static final double ONE_IN_TWENTY = 1.8;

  private static final double TAIL = 0.7;

  /** What it costs, in odds, to try a part of the record, or the record after its logarithm. */
  private static final double PART_COST = 1.2;

  private static final double SECOND_COST = 0.7;

  /** A part counts if it holds so many cycles, in a record of so many samples. */
  private static final double PART_CYCLES = 2.6;

  private static final int PART_SAMPLES = 60;

  /** A level that swings by more than this factor may have noise that grows with it. */
  private static final double FOLD_CHANGE = 4;

  /** It has not, if the logarithm makes the noise this much more uneven. */
  private static final double AS_EVEN = 1.2;

  /** Returns the chance that noise gives as much evidence. */
  public double chance() {
    return Math.min(1, 0.05 * Math.exp(-TAIL * (odds - ONE_IN_TWENTY)));
  }

  /** Returns the number of cycles in the span. */
  public double cycles() {
    return span.size() / period;
  }

  /** Returns the shortest period that is looked for in so many samples. */
  public static double shortestIn(int samples) {
    return 2.0 * samples / PeriodSearch.MOST_COSINES;
  }

  /**
   * Searches between two periods, in samples that may have gaps. The result may lie beyond them, if
   * what lies between is a harmonic or the flank of something else.
   */
  public static Optional<Finding> in(double[] samples, Question question) {
    int[] present =
        IntStream.range(0, samples.length).filter(i -> !Double.isNaN(samples[i])).toArray();
    if (present.length < LEAST_SAMPLES) {
      return Optional.empty();
    }
    int first = present[0];
    int end = present[present.length - 1] + 1;
    double lowest = Statistics.quantile(samples, 0);
    // Whether an animal moves says more than how much it does in its wildest bout.
    boolean rests = rests(samples);
    double[] values = bridged(rests ? ranks(samples) : samples, Integer.MAX_VALUE);
    Span whole = new Span(first, end);
    double[] logarithms =
        lowest > 0 && !rests && Statistics.quantile(samples, 1) > FOLD_CHANGE * lowest
            ? Arrays.stream(values).map(Math::log).toArray()
            : new double[0];
    boolean folds = logarithms.length > 0 && unevenness(logarithms) < AS_EVEN * unevenness(values);
    Optional<Finding> best = Optional.empty();
    if (folds) {
      best = in(logarithms, whole, question, 0).map(found -> found.scaled(samples, logarithms));
    }
    if (!isSettled(best)) {
      best = better(best, in(values, whole, question, folds ? SECOND_COST : 0));
    }
    // An experiment may begin with a baseline or a shock, and a rhythm may fade or be stopped.
    if (!isSettled(best) && whole.size() >= PART_SAMPLES) {
      for (Span part :
          new Span[] {
            new Span(first + whole.size() / 4, end), new Span(first, first + whole.size() * 11 / 20)
          }) {
        best =
            better(
                best,
                in(values, part, question, PART_COST)
                    .filter(found -> found.cycles() > PART_CYCLES));
      }
    }
    return best.map(found -> rests ? found.scaled(samples, values) : found);
  }

  private static Optional<Finding> in(double[] values, Span span, Question question, double cost) {
    return PeriodSearch.best(Arrays.copyOfRange(values, span.from(), span.to()), question)
        .map(
            found ->
                new Finding(
                    found.period(),
                    span,
                    found.odds() - cost,
                    found.width(),
                    found.wanders(),
                    found.noise(),
                    found.harmonics()));
  }

  /** Returns whether a quarter of the samples have the lowest value, as counts of activity do. */
  static boolean rests(double[] samples) {
    double lowest = Statistics.quantile(samples, 0);
    return 4 * Arrays.stream(samples).filter(value -> value == lowest).count()
        > Arrays.stream(samples).filter(value -> !Double.isNaN(value)).count();
  }

  /** Returns the kurtosis of the second differences, which is 3 in even Gaussian noise. */
  private static double unevenness(double[] values) {
    double[] squares = new double[values.length - 2];
    Arrays.setAll(squares, i -> Math.pow(values[i] - 2 * values[i + 1] + values[i + 2], 2));
    return 1 + Math.pow(Statistics.deviation(squares) / Statistics.mean(squares), 2);
  }

  /** Returns this with its noise in the unit of the samples, if it was found in other values. */
  private Finding scaled(double[] samples, double[] values) {
    double ratio = Statistics.deviation(samples) / Statistics.deviation(values);
    return new Finding(period, span, odds, width, wanders, noise * ratio * ratio, harmonics);
  }

  private static boolean isSettled(Optional<Finding> best) {
    return best.filter(found -> found.odds > PeriodSearch.DECISIVE && found.cycles() > PART_CYCLES)
        .isPresent();
  }

  /** A swing that does not even repeat may be a treatment, and gives way to a clear rhythm. */
  private static Optional<Finding> better(Optional<Finding> known, Optional<Finding> other) {
    return other
        .filter(
            found ->
                known.isEmpty()
                    || found.odds > known.get().odds
                    || (known.get().cycles() < 2
                        && found.cycles() > PART_CYCLES
                        && found.odds > PeriodSearch.DECISIVE / 2))
        .or(() -> known);
  }

  private static double[] ranks(double[] samples) {
    double[] sorted =
        Arrays.stream(samples).filter(value -> !Double.isNaN(value)).sorted().toArray();
    Map<Double, Double> ranks = new HashMap<>();
    for (int from = 0, to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || sorted[to] != sorted[from]) {
        ranks.put(sorted[from] + 0.0, (from + to) / 2.0);
        from = to;
      }
    }
    return Arrays.stream(samples)
        .map(value -> ranks.getOrDefault(value + 0.0, Double.NaN))
        .toArray();
  }

  /** Returns a copy in which a line crosses each gap of up to so many samples. */
  static double[] bridged(double[] samples, int longest) {
    double[] bridged = samples.clone();
    for (Span gap : Span.where(samples.length, i -> Double.isNaN(samples[i]))) {
      if (gap.from() > 0 && gap.to() < samples.length && gap.size() <= longest) {
        double before = samples[gap.from() - 1];
        double step = (samples[gap.to()] - before) / (gap.size() + 1);
        for (int i = 0; i < gap.size(); i++) {
          bridged[gap.from() + i] = before + (i + 1) * step;
        }
      }
    }
    return bridged;
  }
}
