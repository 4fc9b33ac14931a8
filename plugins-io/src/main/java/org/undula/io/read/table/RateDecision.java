package org.undula.io.read.table;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Samples;
import org.undula.io.read.clock.ClockFit;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.SampleStore;
import org.undula.report.Plain;

/**
 * Weighs the witnesses of a table's rate: the user, the rate that the file states, and its clock.
 * The user's word holds. The other two must agree, unless the clock shows when rows arrived and not
 * when they were sampled. Every verdict is reported with its reason.
 */
final class RateDecision {
  /**
   * What was decided.
   *
   * @param rateHz the rate, or NaN
   * @param grid what places the rows, or null if they are consecutive samples
   * @param firstSeconds the clock's first time in seconds, or NaN
   * @param whyNoRate a sentence on why there is no rate, or ""
   */
  record Verdict(double rateHz, @Nullable ClockFit grid, double firstSeconds, String whyNoRate) {}

  /** How far two witnesses may differ and still speak of the same rate. */
  private static final double AGREEMENT = 0.05;

  /** How far they may differ without that being worth a word. */
  private static final double SAME = 0.005;

  /** How far a device that samples by a crystal may be from its stated rate. */
  private static final double CRYSTAL = 0.001;

  /** Above this step, a clock without a unit counts hours or minutes as often as seconds. */
  private static final double SURELY_SECONDS = 0.1001;

  private final Rows rows;
  private final ReadOptions options;
  private final SampleStore store;
  private final Job job;
  private final boolean given;

  /** The user's rate, or else the file's, or NaN. */
  private final double known;

  RateDecision(Rows rows, ReadOptions options, SampleStore store, Job job) {
    this.rows = rows;
    this.options = options;
    this.store = store;
    this.job = job;
    given = options.rateHz().isPresent();
    known = options.rateHz().orElse(rows.statedRateHz());
  }

  Verdict decide(ColumnRoles.@Nullable Clock clock) {
    if (given && Math.abs(rows.statedRateHz() / known - 1) > SAME) {
      job.warn(
          "--rate replaces the file's rate of "
              + hz(rows.statedRateHz())
              + " by "
              + hz(known)
              + ". The values were not resampled.");
    }
    Samples times = rows.times();
    if (clock == null || times == null) {
      return consecutive("It has no time column and states no sample rate.");
    }
    boolean counter = clock.evidence() == ColumnRoles.Evidence.COUNTER;
    ClockFit fit;
    try {
      fit =
          new ClockFit(
              counter ? unwrapped(times, clock.column()) : times, rows.place(), store, job);
    } catch (UndulaException e) {
      return arrivals(clock, times, null).orElseGet(() -> unusable(clock, times, e));
    }
    ClockUnit unit = ClockUnit.stated(clock, fit, options);
    if (counter && !unit.isKnown()) {
      return counted(clock, fit);
    }
    return arrivals(clock, times, fit)
        .orElseGet(
            () ->
                unit.isKnown()
                    ? weigh(clock, fit, unit)
                    : known > 0 ? unitFromRate(clock, fit) : guess(clock, fit));
  }

  /** A counter gives no rate, but shows which rows were lost. */
  private Verdict counted(ColumnRoles.Clock clock, ClockFit fit) {
    Verdict verdict =
        consecutive(
            "It has no time column and states no sample rate; "
                + name(clock)
                + " seems to count rows or positions (if it is the time, give --time-unit).");
    return fit.kind() != ClockFit.Kind.JITTERED && Math.abs(fit.step() - 1) < 1e-9
        ? new Verdict(known, fit, Double.NaN, verdict.whyNoRate)
        : verdict;
  }

  /** Undoes the overflow of a counter of 8 or 16 bits. */
  private Samples unwrapped(Samples counts, Column column) {
    if (!column.isWhole()) {
      return counts;
    }
    double[] value = new double[1];
    double highest = 0;
    boolean falls = false;
    for (int row = 0; row < counts.size() && highest < 65_536; row++) {
      counts.read(row, value, 0, 1);
      falls |= value[0] < highest;
      highest = value[0] > highest ? value[0] : highest;
    }
    if (!falls || (highest != 255 && highest != 65_535)) {
      return counts;
    }
    SampleStore.Series result = store.newSeries();
    double last = Double.NaN;
    double turns = 0;
    for (int row = 0; row < counts.size(); row++) {
      counts.read(row, value, 0, 1);
      turns += last - value[0] > highest / 2 ? 1 : 0;
      last = Double.isNaN(value[0]) ? last : value[0];
      result.add(value[0] + turns * (highest + 1));
    }
    return result.finish();
  }

  /**
   * Lets the known rate stand if the clock stamps bursts of rows, most of which follow each other
   * far sooner than that rate allows.
   */
  private Optional<Verdict> arrivals(
      ColumnRoles.Clock clock, Samples times, @Nullable ClockFit fit) {
    double[] steps = clock.column().steps();
    if (!(known > 0)
        || steps.length < 8
        || (!given && insistsOnClock())
        || clock.evidence() == ColumnRoles.Evidence.COUNTER) {
      return Optional.empty();
    }
    double mean = Arrays.stream(steps).average().orElse(0);
    ClockUnit written = ClockUnit.written(clock, options);
    double epoch = TimeUnits.ofEpoch(clock.column().first()[0]);
    double unit =
        written.isKnown()
            ? written.seconds()
            : epoch > 0
                ? epoch
                : TimeUnits.ALL.stream()
                    .filter(seconds -> Math.abs(mean * seconds * known - 1) < 0.5)
                    .findFirst()
                    .orElse(Double.NaN);
    if (!(ClockSigns.share(steps, step -> step * unit * known < 0.5 && step < 0.5 * mean) >= 0.4)
        || ClockSigns.median(steps, 0, steps.length) * unit * known > 1.9) {
      return Optional.empty();
    }
    double[] ends = new double[2];
    times.read(0, ends, 0, 1);
    times.read(times.size() - 1, ends, 1, 1);
    // The ends of the clock are uncertain by one burst.
    double burst = Arrays.stream(steps).max().orElse(0) * unit;
    double span = (ends[1] - ends[0]) * unit;
    double expected = (times.size() - 1) / known;
    boolean placed =
        fit != null
            && fit.kind() == ClockFit.Kind.EVEN
            && fit.missingRows() > 0
            && agrees(fit.rateHz(unit));
    String finding =
        "The times in "
            + name(clock)
            + " come in bursts, as when a computer stamps the rows that it receives";
    if (!placed && Math.abs(span - expected) > AGREEMENT * expected + burst) {
      String doubt =
          finding
              + ". They span "
              + Units.time(span)
              + ", but the rows last "
              + Units.time(expected)
              + " at "
              + hz(known);
      if (!given && (span < expected / 1.5 || span > expected * 1.5)) {
        return Optional.of(conflict(doubt + ", the rate that the file states", clock));
      }
      job.warn(doubt + ", so samples may be lost or the rate wrong. --rate sets another.");
    }
    job.note(finding + ", so they do not give the rate.");
    reportKnown("");
    return Optional.of(new Verdict(known, placed ? fit : null, ends[0] * unit, ""));
  }

  private Verdict unusable(ColumnRoles.Clock clock, Samples times, UndulaException cause) {
    boolean named = clock.evidence() == ColumnRoles.Evidence.NAME;
    boolean still = Arrays.stream(clock.column().steps()).allMatch(step -> step == 0);
    if (named && !given && times.size() > 1 && !(still && known > 0)) {
      throw cause;
    }
    String fault = String.valueOf(cause.getMessage()).replaceFirst("(?<=\\.) [A-Z].*", "");
    String message =
        "The rows were taken in the file's order, as "
            + name(clock)
            + " is no usable clock. "
            + fault
            + (named ? "" : " --time-column none makes it a channel.");
    if (clock.evidence() == ColumnRoles.Evidence.COUNTER && !fault.contains("goes back")) {
      job.note(message);
    } else {
      job.warn(message);
    }
    return consecutive("It has no usable time column.");
  }

  private Verdict unitFromRate(ColumnRoles.Clock clock, ClockFit fit) {
    Optional<Double> unit =
        TimeUnits.ALL.stream().filter(seconds -> agrees(fit.rateHz(seconds))).findFirst();
    if (unit.isPresent()) {
      return weigh(
          clock,
          fit,
          new ClockUnit(unit.get(), "it fits if it counts " + TimeUnits.symbol(unit.get())));
    }
    boolean ticks = clock.column().isWhole() || clock.evidence() != ColumnRoles.Evidence.NAME;
    if (!given && !ticks) {
      return conflict(
          "The file states "
              + hz(known)
              + ", but the time in "
              + name(clock)
              + " rises by "
              + Words.number(fit.step())
              + " a row, which fits that rate in no unit",
          null);
    }
    if (fit.missingRows() > 0) {
      job.warn(
          "The rows were taken as consecutive samples, though "
              + name(clock)
              + " skips "
              + fit.missingRows()
              + " of them. Give --time-unit and no --rate to keep those gaps.");
    }
    return consecutive("");
  }

  private Verdict guess(ColumnRoles.Clock clock, ClockFit fit) {
    ClockUnit unit = ClockUnit.likely(clock, fit);
    if (!unit.isKnown() || clock.evidence() == ColumnRoles.Evidence.HINT) {
      return consecutive(
          "The time in "
              + name(clock)
              + " rises by "
              + Words.number(fit.step())
              + " a row from "
              + rows.place().apply(0)
              + " on, in a unit that the file does not state (--time-unit gives it).");
    }
    String guess =
        "The file does not state the unit of the time in "
            + name(clock)
            + ". It was taken as "
            + TimeUnits.symbol(unit.seconds())
            + ", which gives "
            + hz(fit.rateHz(unit.seconds()))
            + "; --time-unit or --rate corrects that."
            + (clock.evidence() == ColumnRoles.Evidence.NAME
                ? ""
                : " If the column is a signal, give --time-column none.");
    if (unit.seconds() == 1
        && clock.evidence() == ColumnRoles.Evidence.NAME
        && fit.step() < SURELY_SECONDS) {
      job.note(guess);
    } else {
      job.warn(guess);
    }
    return follow(fit, unit, fit.rateHz(unit.seconds()));
  }

  /** Decides between the known rate, if there is one, and a clock whose unit is known. */
  private Verdict weigh(ColumnRoles.Clock clock, ClockFit fit, ClockUnit unit) {
    double rate = fit.rateHz(unit.seconds());
    String byClock = "the time in " + name(clock) + " gives " + hz(rate);
    if (given) {
      return overrule(clock, fit, unit, byClock);
    }
    if (known > 0 && !agrees(rate)) {
      if (!insistsOnClock()) {
        return conflict(
            "The file states " + hz(known) + ", but " + byClock + " (" + unit.why() + ")", clock);
      }
      job.warn(
          "The file states "
              + hz(known)
              + ", but "
              + byClock
              + ", which was used as the options ask.");
    } else if (known > 0 && !insistsOnClock()) {
      boolean moves = fit.kind() == ClockFit.Kind.JITTERED || fit.kind() == ClockFit.Kind.DRIFTING;
      // A rough clock is no better than the stated rate where they differ by under two samples in
      // all.
      double difference = Math.abs(rate / known - 1);
      boolean alike =
          difference * Objects.requireNonNull(rows.times()).size() < 2 && fit.isUneven();
      if (moves && (alike || difference < CRYSTAL) && fit.missingRows() <= 2) {
        reportKnown(
            ". The times in "
                + name(clock)
                + " scatter, but as many rows came as that rate predicts, so they were kept as they are");
        return new Verdict(known, null, fit.start() * unit.seconds(), "");
      }
      if (rate == known || (alike && !moves)) {
        reportKnown(", and the time in " + name(clock) + " agrees");
        return follow(fit, unit, known);
      }
      if (Math.abs(rate / known - 1) > SAME) {
        job.warn(
            "The file states "
                + hz(known)
                + ", but "
                + byClock
                + ", which was used. --rate overrules both.");
      }
    }
    if (!(known > 0)
        && clock.evidence() == ColumnRoles.Evidence.HINT
        && !insistsOnClock()
        && !ClockSigns.hasBracketedUnit(clock.column().heading())) {
      job.warn(
          "As it rises evenly, "
              + name(clock)
              + " was taken for the time. If it is a signal, give --time-column none and --rate.");
    }
    job.note(
        "The rate is " + hz(rate) + ", from the time in " + name(clock) + ": " + unit.why() + ".");
    return follow(fit, unit, rate);
  }

  private Verdict overrule(ColumnRoles.Clock clock, ClockFit fit, ClockUnit unit, String byClock) {
    double rate = fit.rateHz(unit.seconds());
    if (!agrees(rate)) {
      job.warn(
          "--rate is "
              + hz(known)
              + ", but "
              + byClock
              + ". The rows were taken as consecutive samples at --rate.");
      return consecutive("");
    }
    if (clock.evidence() == ColumnRoles.Evidence.SHAPE
        && fit.kind() != ClockFit.Kind.EVEN
        && fit.missingRows() > 0) {
      job.warn(
          "The rows were taken as consecutive samples at --rate, but "
              + name(clock)
              + " looks like a clock by which "
              + fit.missingRows()
              + " samples were lost. Give --time-column "
              + clock.column().heading().column()
              + " to follow it.");
      return consecutive("");
    }
    if (Math.abs(rate / known - 1) > SAME) {
      job.warn(
          "--rate is "
              + hz(known)
              + " and was used, but "
              + byClock
              + ". Leave --rate out to follow the clock.");
    }
    return follow(fit, unit, known);
  }

  private Verdict follow(ClockFit fit, ClockUnit unit, double rate) {
    fit.report(unit.seconds(), job);
    return new Verdict(rate, fit, fit.start() * unit.seconds(), "");
  }

  private Verdict consecutive(String whyNoRate) {
    reportKnown("");
    return new Verdict(known, null, Double.NaN, known > 0 ? "" : whyNoRate);
  }

  private static Verdict conflict(String finding, ColumnRoles.@Nullable Clock clock) {
    return new Verdict(
        Double.NaN,
        null,
        Double.NaN,
        finding
            + ". If the clock is right, give "
            + (clock == null ? "--time-unit" : "--time-column " + clock.column().heading().column())
            + ".");
  }

  private void reportKnown(String support) {
    if (known > 0 && !given) {
      job.note("The rate is " + hz(known) + ", as the file states" + support + ".");
    }
  }

  private boolean insistsOnClock() {
    return options.get(ReadSetting.TIME_COLUMN).isPresent()
        || options.get(ReadSetting.TIME_UNIT).isPresent();
  }

  private boolean agrees(double rate) {
    return Math.abs(rate / known - 1) <= AGREEMENT;
  }

  private static String name(ColumnRoles.Clock clock) {
    return clock.column().heading().mention();
  }

  private static String hz(double rate) {
    return Plain.rate(rate);
  }
}
