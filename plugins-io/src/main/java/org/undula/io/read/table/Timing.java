package org.undula.io.read.table;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Samples;
import org.undula.io.read.clock.ClockFit;
import org.undula.read.Heading;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.Recording;
import org.undula.read.SampleStore;

/** Gives a table its sample rate, from the user, its clock or its own statement, in that order. */
public final class Timing {
  /** How far a clock may be from a given rate and still be believed about gaps. */
  private static final double AGREEMENT = 0.05;

  private final Rows rows;
  private final ReadOptions options;
  private final Job job;
  private final double knownRate;

  private Timing(Rows rows, ReadOptions options, Job job) {
    this.rows = rows;
    this.options = options;
    this.job = job;
    knownRate = options.rateHz().orElse(rows.statedRateHz());
  }

  /** Returns the rows as a recording, with gaps where the clock shows them. */
  public static Recording recording(
      Rows rows, ColumnRoles roles, ReadOptions options, SampleStore store, Job job) {
    Timing timing = new Timing(rows, options, job);
    if (!roles.unused().isEmpty()) {
      job.note(
          "Not channels, as they count time or rows: column "
              + Heading.listing(roles.unused())
              + ".");
    }
    if (!roles.otherwiseTimed().isEmpty()) {
      job.warn(
          "Left out, as they follow a time column with another rate: column "
              + Heading.listing(roles.otherwiseTimed())
              + ". Choose them with --channel.");
    }
    Samples times = rows.times();
    if (times == null || roles.clock().isEmpty()) {
      return timing.inFileOrder("It has no time column and states no sample rate.");
    }
    ColumnRoles.Clock clock = roles.clock().get();
    ClockFit fit;
    try {
      fit = new ClockFit(times, rows.place(), store, job);
    } catch (UndulaException e) {
      boolean named = clock.evidence() == ColumnRoles.Evidence.NAME;
      if (named && options.rateHz().isEmpty() && times.size() > 1) {
        throw e;
      }
      String fault = String.valueOf(e.getMessage()).replaceFirst("(?<=\\.) [A-Z].*", "");
      String message =
          "The rows were taken in the file's order, as "
              + clock.column().heading().mention()
              + " is no usable clock. "
              + fault
              + (named ? "" : " --time-column none makes it a channel.");
      if (clock.evidence() == ColumnRoles.Evidence.COUNTER) {
        job.note(message);
      } else {
        job.warn(message);
      }
      return timing.inFileOrder("It has no usable time column.");
    }
    return timing.byClock(clock, fit);
  }

  private Recording byClock(ColumnRoles.Clock clock, ClockFit fit) {
    String column = clock.column().heading().mention();
    double unit = certainUnit(clock, fit);
    if (clock.evidence() == ColumnRoles.Evidence.COUNTER && Double.isNaN(unit)) {
      String why =
          "It has no time column and states no sample rate; "
              + column
              + " seems to count rows or positions (if it is the time, give --time-unit).";
      return fit.kind() != ClockFit.Kind.JITTERED && Math.abs(fit.step() - 1) < 1e-9
          ? onGrid(fit, knownRate, rows.timeOrigin(), why)
          : inFileOrder(why);
    }
    if (Double.isNaN(unit) && knownRate > 0) {
      unit =
          TimeUnits.ALL.stream()
              .filter(seconds -> agrees(fit.rateHz(seconds)))
              .findFirst()
              .orElse(Double.NaN);
      if (Double.isNaN(unit)) {
        if (fit.missingRows() > 0) {
          job.warn(
              "The rows were taken as consecutive samples, though "
                  + column
                  + " skips "
                  + fit.missingRows()
                  + " of them. Give --time-unit and no --rate to keep those gaps.");
        }
        return inFileOrder("");
      }
    } else if (Double.isNaN(unit)) {
      unit = likelyUnit(clock, fit);
      if (Double.isNaN(unit)) {
        return inFileOrder(
            "The time in "
                + column
                + " rises by "
                + Words.number(fit.step())
                + " a row from "
                + rows.place().apply(0)
                + " on, in a unit that the file does not state (--time-unit gives it).");
      }
      String guess =
          "The file does not state the unit of the time in "
              + column
              + ". It was taken as "
              + TimeUnits.symbol(unit)
              + ", which gives "
              + Words.number(fit.rateHz(unit))
              + " Hz; --time-unit or --rate corrects that.";
      if (unit == 1 && clock.evidence() == ColumnRoles.Evidence.NAME) {
        job.note(guess);
      } else {
        job.warn(guess);
      }
    }
    double rate = fit.rateHz(unit);
    if (options.rateHz().isPresent() && !agrees(rate)) {
      job.warn(
          "--rate is "
              + Words.number(knownRate)
              + " Hz, but the time in "
              + column
              + " gives "
              + Words.number(rate)
              + " Hz. The rows were taken as consecutive samples at --rate.");
      return inFileOrder("");
    }
    if (options.rateHz().isPresent()
        && clock.evidence() != ColumnRoles.Evidence.NAME
        && fit.kind() != ClockFit.Kind.EVEN
        && fit.missingRows() > 0) {
      job.warn(
          "The rows were taken as consecutive samples at --rate, but "
              + column
              + " looks like a clock by which "
              + fit.missingRows()
              + " samples were lost. Give --time-column "
              + clock.column().heading().column()
              + " to follow it.");
      return inFileOrder("");
    }
    if (options.rateHz().isPresent() && Math.abs(rate / knownRate - 1) > 0.005) {
      job.warn(
          "--rate is "
              + Words.number(knownRate)
              + " Hz and was used, but the time in "
              + column
              + " gives "
              + Words.number(rate)
              + " Hz. Leave --rate out to follow the clock.");
    } else if (knownRate > 0 && !agrees(rate)) {
      job.warn(
          "The file states "
              + Words.number(knownRate)
              + " Hz, but the time in "
              + column
              + " gives "
              + Words.number(rate)
              + " Hz, which was used. --rate overrules both.");
    }
    fit.report(unit, job);
    return onGrid(fit, options.rateHz().orElse(rate), start(clock, fit, unit), "");
  }

  private boolean agrees(double rate) {
    return Math.abs(rate / knownRate - 1) <= AGREEMENT;
  }

  /**
   * Returns the seconds per unit of the clock if the user, the heading or the dates say so, and
   * otherwise NaN.
   */
  private double certainUnit(ColumnRoles.Clock clock, ClockFit fit) {
    Heading heading = clock.column().heading();
    if (clock.column().content() == Column.Content.STAMPS) {
      return 1;
    }
    if (options.get(ReadSetting.TIME_UNIT).isPresent()) {
      return TimeUnits.named(options.get(ReadSetting.TIME_UNIT).get());
    }
    if (clock.evidence() == ColumnRoles.Evidence.COUNTER) {
      return Double.NaN;
    }
    if (clock.column().content() == Column.Content.SIXTIETHS) {
      String spelled = (heading.label() + " " + heading.unit()).toLowerCase(Locale.ROOT);
      return spelled.contains("h:m") ? 60 : spelled.contains("m:s") ? 1 : Double.NaN;
    }
    return TimeUnits.stated(heading) > 0 ? TimeUnits.stated(heading) : epochUnit(fit);
  }

  /**
   * A device's uptime can be as large as a date, but then its steps would be minutes long in the
   * date's unit.
   */
  private static double epochUnit(ClockFit fit) {
    double unit = TimeUnits.ofEpoch(fit.start());
    double step = fit.step() * unit;
    return step < 2 || (!fit.isUneven() && step <= 3600 && (step < 100 || step % 60 == 0))
        ? unit
        : Double.NaN;
  }

  /**
   * Returns the one unit in which such steps are usual, or NaN where a guess could well be wrong.
   */
  private static double likelyUnit(ColumnRoles.Clock clock, ClockFit fit) {
    double step = fit.step();
    String name = clock.column().heading().label().toLowerCase(Locale.ROOT);
    if (clock.column().content() == Column.Content.SIXTIETHS) {
      return Double.NaN;
    }
    if (TimeUnits.countsDays(fit.start(), name.contains("dat") ? 0 : step)) {
      return 86400;
    }
    if (step < 0.999) {
      return 1;
    }
    boolean whole =
        Arrays.stream(clock.column().first())
            .allMatch(time -> !(Math.abs(time - Math.rint(time)) > 0));
    boolean device =
        name.matches(".*(stamp|tick).*") || (fit.isUneven() && (whole || name.isEmpty()));
    if (!device) {
      return Double.NaN;
    }
    return step >= 1.9 && step <= 250
        ? 1e-3
        : step >= 1900 && step <= 50_000
            ? 1e-6
            : step >= 1.9e6 && step <= 250e6 ? 1e-9 : Double.NaN;
  }

  private @Nullable LocalDateTime start(ColumnRoles.Clock clock, ClockFit fit, double unit) {
    LocalDateTime origin = rows.timeOrigin();
    boolean stamps = clock.column().content() == Column.Content.STAMPS;
    if (!stamps && TimeUnits.ofEpoch(fit.start()) != unit) {
      return origin;
    }
    origin = stamps ? origin : LocalDateTime.of(1970, 1, 1, 0, 0);
    return origin == null
        ? null
        : origin.plus(Math.round(fit.start() * unit * 1e6), ChronoUnit.MICROS);
  }

  private Recording onGrid(
      ClockFit fit, double rate, @Nullable LocalDateTime start, String whyNoRate) {
    return assemble(fit::apply, rate, start, whyNoRate);
  }

  private Recording inFileOrder(String whyNoRate) {
    return assemble(
        values -> values, knownRate, rows.times() == null ? rows.timeOrigin() : null, whyNoRate);
  }

  private Recording assemble(
      UnaryOperator<Samples> placing,
      double rate,
      @Nullable LocalDateTime start,
      String whyNoRate) {
    List<Recording.Track> tracks = new ArrayList<>();
    rows.channels()
        .forEach(
            (heading, values) ->
                tracks.add(new Recording.Track(heading, placing.apply(values), rate)));
    return new Recording(tracks, start, rate > 0 ? "" : whyNoRate);
  }
}
