package org.undula.validation.vital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undula.UndulaException;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;

/** A reference's rate per minute, in windows. */
record TrueRate(List<Stretch> windows) {
  /** One window, in seconds. */
  record Stretch(double from, double to, double perMinute) {}

  /**
   * How a rate compares with the reference.
   *
   * @param error the mean absolute error of the windows that have a rate
   * @param windows how many there are
   * @param shown how many have a rate for at least half their time
   * @param off how many of those are off by more than the tolerance
   */
  record Match(double error, int windows, int shown, int off) {
    static final Match REFUSED = new Match(Double.NaN, 1, 0, 0);

    static final String RULE =
        "Right if at least half the windows have a rate, and at most a tenth of those are off by more than %d%%. Declined if the record is refused, or fewer have a rate and at most a twentieth of all are off.";

    /** Marks a record with this match, and returns it. */
    Match mark(Card card, String record) {
      card.mark(record, level(), error);
      return this;
    }

    Level level() {
      boolean mostly = 2 * shown >= windows;
      return Level.of(mostly && 10 * off <= shown, !mostly && 20 * off <= windows);
    }

    /** Adds the means and shares of some records to a sheet. */
    static void total(Card card, String which, List<Match> all) {
      double shown = all.stream().mapToInt(Match::shown).sum();
      card.total(
          which + ": mean error (1/min)",
          Statistics.mean(all.stream().mapToDouble(Match::error).toArray()));
      card.total(
          which + ": windows with a rate (%)",
          100 * shown / all.stream().mapToInt(Match::windows).sum());
      card.total(
          which + ": of those, off (%)", 100 * all.stream().mapToInt(Match::off).sum() / shown);
    }
  }

  /**
   * Takes windows every 2 s, each with the rate of the usual interval between the marks within it.
   */
  static TrueRate ofMarks(double[] marks, double windowSeconds, ToDoubleFunction<double[]> usual) {
    List<Stretch> windows = new ArrayList<>();
    for (double start = 0; start + windowSeconds <= marks[marks.length - 1]; start += 2) {
      double from = start;
      double[] within =
          Arrays.stream(marks).filter(t -> t >= from && t < from + windowSeconds).toArray();
      if (within.length > 1) {
        windows.add(
            new Stretch(
                from,
                from + windowSeconds,
                60
                    / usual.applyAsDouble(
                        IntStream.range(1, within.length)
                            .mapToDouble(i -> within[i] - within[i - 1])
                            .toArray())));
      }
    }
    return new TrueRate(windows);
  }

  /** Takes one rate for a whole record. */
  static TrueRate steady(double perMinute, Signal signal, double windowSeconds) {
    return new TrueRate(
        DoubleStream.iterate(
                0, t -> t + windowSeconds <= signal.time().durationSeconds(), t -> t + 2)
            .mapToObj(t -> new Stretch(t, t + windowSeconds, perMinute))
            .toList());
  }

  /** Returns the reference of the record when it is played so many times faster. */
  TrueRate faster(double speed) {
    return new TrueRate(
        windows.stream()
            .map(one -> new Stretch(one.from / speed, one.to / speed, one.perMinute * speed))
            .toList());
  }

  /** Returns the usual period. */
  double periodSeconds() {
    return 60 / Statistics.median(windows.stream().mapToDouble(Stretch::perMinute).toArray());
  }

  /** Runs a recipe and compares one column of its index. */
  Match match(Bench bench, String recipe, Signal signal, String column, double tolerance) {
    try {
      return match(bench.run(recipe, signal).index(), column, tolerance);
    } catch (UndulaException refusal) {
      return Match.REFUSED;
    }
  }

  /** Compares the mean in each window of the record, or in the first if the record is shorter. */
  Match match(IndexSeries index, String column, double tolerance) {
    TimeAxis time = index.time();
    double end = time.seconds(time.size());
    List<Double> errors = new ArrayList<>();
    int count = 0;
    int off = 0;
    for (Stretch window : windows) {
      if (window.to > end && count > 0) {
        break;
      }
      count++;
      double[] rates =
          index.channel(column).toArray(time.nearest(window.from), time.nearest(window.to) + 1);
      if (2 * Arrays.stream(rates).filter(Double::isFinite).count() >= rates.length) {
        double error = Math.abs(Statistics.mean(rates) - window.perMinute);
        errors.add(error);
        off += error > tolerance * window.perMinute ? 1 : 0;
      }
    }
    return new Match(
        Statistics.mean(errors.stream().mapToDouble(Double::doubleValue).toArray()),
        count,
        errors.size(),
        off);
  }

  /** Returns the share of the chosen times at which a column has a value. */
  static double coverage(IndexSeries index, String column, DoublePredicate chosen) {
    double[] values = index.channel(column).toArray();
    return IntStream.range(0, index.size())
        .filter(i -> chosen.test(index.time().seconds(i)))
        .mapToDouble(i -> Double.isNaN(values[i]) ? 0 : 1)
        .average()
        .orElseThrow();
  }
}
