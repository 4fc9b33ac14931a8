package org.undula.io.read.clock;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Samples;
import org.undula.figure.DisplayUnit;
import org.undula.read.ReadLimits;
import org.undula.read.SampleStore;
import org.undula.report.Plain;

/**
 * The even grid that explains a column of times best. The simplest account that fits wins, so that
 * values are moved or interpolated only when the clock demands it. Times may be in any unit.
 */
public final class ClockFit {
  /** How the rows relate to the grid. */
  public enum Kind {
    /**
     * Between gaps, rows are consecutive samples, whose times may be rounded or stamped in batches.
     */
    EVEN,
    /** Rows lie on the grid, but some are lost or repeated. */
    LOSSY,
    /** The clock wanders slowly, and values are resampled by its smoothed times. */
    DRIFTING,
    /** Every step differs, and values are resampled by their own times. */
    JITTERED
  }

  /** Rounding makes odd steps again and again. Fewer than this are lost or repeated rows. */
  private static final int ROUNDING_ODD_STEPS = 4;

  private static final double EVEN_WITHIN_STEPS = 0.25;
  private static final double DRIFT_WITHIN_STEPS = 4;
  private static final int RESOLUTION_ROWS = 64;
  private static final int KNOT_RISES = 32;
  private static final double PHASE_GAIN = 0.05;

  private final SampleStore store;
  private final RowOrder order;
  private final Cursor times;
  private final StepSurvey survey;
  private final Runs runs;
  private final Kind kind;
  private final List<String> warnings;
  private @Nullable Samples places;
  private double step;
  private double uncertainty;
  private int size;

  /**
   * Fits the grid.
   *
   * @param stamps each row's time, or NaN
   * @param place names a row's place in the file, such as "line 12"
   * @throws UndulaException if the times go back, stand still or are almost all gap
   */
  public ClockFit(Samples stamps, IntFunction<String> place, SampleStore store, Job job) {
    this.store = store;
    order = new RowOrder(stamps, place, store);
    warnings = new ArrayList<>(order.warnings());
    times = new Cursor(order.times());
    survey = new StepSurvey(times);
    runs = new Runs(times, survey, job);
    if (!(runs.spanStep > 0 && runs.fittedStep > 0 && Double.isFinite(runs.scatter))) {
      throw UndulaException.of(
          "The times from "
              + place.apply(0)
              + " on are too irregular to give a sample rate. Give one with ",
          Remedy.RATE,
          ".");
    }
    double rounding = 1.05 * survey.resolution;
    boolean onWholeTicks = Math.abs(survey.resolution / runs.spanStep - 1) < 0.02;
    boolean fewOdd =
        runs.oddSteps > 0
            && (runs.oddSteps < ROUNDING_ODD_STEPS || onWholeTicks)
            && !survey.batched;
    double base = runs.oddSteps > 0 && !survey.batched ? survey.baseStep() : Double.NaN;
    boolean steady =
        survey.slowStep < 1.2 * survey.fastStep
            && runs.stepScatter <= rounding + 0.15 * runs.spanStep;
    if (!fewOdd && runs.scatter <= rounding + EVEN_WITHIN_STEPS * runs.fittedStep) {
      kind = Kind.EVEN;
      placeRuns(runs.fittedStep);
      // A line through many rounded times is surer than its two ends are.
      uncertainty =
          runs.scatter
              / 2
              / runs.span
              * Math.sqrt(runs.runs.size())
              * Math.min(1, 4 / Math.sqrt(runs.span / survey.beat));
    } else if (base > 0) {
      kind = Kind.LOSSY;
      placeRows(base);
    } else if (survey.batched
        ? runs.scatter <= 2.5 * survey.beat
        : steady && runs.scatter <= DRIFT_WITHIN_STEPS * runs.spanStep) {
      kind = Kind.EVEN;
      placeRuns(survey.batched ? runs.fittedStep : runs.spanStep);
    } else {
      kind = survey.batched || steady ? Kind.DRIFTING : Kind.JITTERED;
      placeBetween();
    }
  }

  /** Returns how the rows relate to the grid. */
  public Kind kind() {
    return kind;
  }

  /** Returns the grid's step, in the unit of the times. */
  public double step() {
    return step;
  }

  /** Returns the first time. */
  public double start() {
    return times.at(0);
  }

  /** Returns how many more samples the grid has than there are rows. */
  public int missingRows() {
    return size - times.size();
  }

  /**
   * Returns whether the steps differ, as those of a device's clock do and those of a computed
   * column do not.
   */
  public boolean isUneven() {
    return runs.stepScatter > 1e-3 * step;
  }

  /**
   * Returns the rate. Where the clock cannot tell it from a round rate or a round step, that is
   * returned.
   */
  public double rateHz(double secondsPerUnit) {
    double seconds = step * secondsPerUnit;
    double tolerance = Math.max(1e-12, uncertainty);
    for (int digits = 1; digits <= 12 && seconds > 1e-100 && seconds < 1e100; digits++) {
      double roundRate = rounded(1 / seconds, digits, tolerance);
      double roundStep =
          rounded(seconds, digits, seconds < 1 ? Math.max(1e-12, tolerance / 10) : tolerance);
      if (roundRate > 0 || roundStep > 0) {
        return roundRate > 0 ? roundRate : 1 / roundStep;
      }
    }
    return 1 / seconds;
  }

  /**
   * Returns the value with so many digits if that is within the relative tolerance and unlikely to
   * be so by chance, or else NaN.
   */
  private static double rounded(double value, int digits, double tolerance) {
    BigDecimal round = new BigDecimal(value, new MathContext(digits));
    double spacing = Math.pow(10, round.precision() - round.scale() - digits);
    return Math.abs(round.doubleValue() / value - 1) <= tolerance
            && 2 * tolerance * value < 0.3 * spacing
        ? round.doubleValue()
        : Double.NaN;
  }

  /** Returns a column's values on the grid. */
  public Samples apply(Samples column) {
    Samples ordered = order.apply(column);
    if (places == null) {
      return ordered;
    }
    return kind == Kind.EVEN || kind == Kind.LOSSY
        ? Grid.place(ordered, places, size, store)
        : Grid.resample(ordered, places, runs.runs, size, store);
  }

  /** Tells the job what {@link #apply} does to the rows. */
  public void report(double secondsPerUnit, Job job) {
    warnings.forEach(job::warn);
    String rate = Plain.rate(rateHz(secondsPerUnit));
    String scatter = roughly(runs.scatter * secondsPerUnit);
    if ((kind == Kind.JITTERED || kind == Kind.DRIFTING)
        && survey.slowStep > 1.5 * survey.fastStep) {
      job.warn(
          "The rate varies from "
              + Plain.rate(1 / (survey.slowStep * secondsPerUnit))
              + " to "
              + Plain.rate(1 / (survey.fastStep * secondsPerUnit))
              + ". Trust only frequencies below half of the lower, or split the file.");
    }
    switch (kind) {
      case EVEN -> {
        if (survey.batched) {
          job.warn(
              "Several rows share each time, or nearly so. They were taken as consecutive samples at "
                  + rate
                  + ". If they belong to several series, name the column that tells those apart with --track-column.");
        } else if (runs.scatter > 0.02 * step) {
          job.note(
              "The times are rounded or scatter over "
                  + scatter
                  + ". The rows were kept as they are, at "
                  + rate
                  + " from the whole span.");
        }
      }
      case LOSSY ->
          job.note(
              "The times lie on a grid of " + rate + ", on which each row was put in its place.");
      case DRIFTING ->
          job.warn(
              "The clock drifts by "
                  + scatter
                  + " against an even one. The values were resampled to "
                  + rate
                  + ".");
      case JITTERED ->
          job.warn(
              "The clock jitters: steps depart from their mean by up to "
                  + roughly(runs.stepScatter * secondsPerUnit)
                  + ". The values were resampled to "
                  + rate
                  + ".");
    }
  }

  private static String roughly(double seconds) {
    DisplayUnit unit = DisplayUnit.ofPeriod(seconds);
    return seconds < 1
        ? Words.number(twoDigits(seconds * 1e3)) + " ms"
        : Units.time(twoDigits(seconds / unit.size()) * unit.size());
  }

  private static double twoDigits(double value) {
    return new BigDecimal(value, new MathContext(2)).doubleValue();
  }

  private void placeRuns(double evenStep) {
    step = evenStep;

    size = times.size();
    if (runs.runs.size() == 1) {
      return;
    }
    requireFewGaps();
    SampleStore.Series result = store.newSeries();
    size = 0;
    for (Runs.Run run : runs.runs) {
      size = Math.max(size, (int) Math.round((run.origin() - runs.runs.get(0).origin()) / step));
      for (int row = run.from(); row < run.to(); row++) {
        result.add(size++);
      }
    }
    places = result.finish();
  }

  /**
   * Follows the phase of the grid from row to row, so that a small error in the step does not add
   * up.
   */
  private void placeRows(double base) {
    step = base;
    requireFewGaps();
    SampleStore.Series result = store.newSeries();
    double first = start();
    double phase = 0;
    double resolution = 0;
    int repeats = 0;
    int firstRepeat = 0;
    for (int row = 0; row < times.size(); row++) {
      if (row % RESOLUTION_ROWS == 0) {
        resolution = Math.max(resolutionFrom(row), resolutionFrom(row + RESOLUTION_ROWS)) / base;
      }
      boolean coarse = resolution > 1.5 && survey.resolution > 1.5 * base;
      double exact = (times.at(row) - first) / base - phase;
      int place = Math.max(size, (int) Math.round(exact));
      if (place - exact > (coarse ? resolution + 1 : 0.75)) {
        firstRepeat = repeats++ == 0 ? row : firstRepeat;
        result.add(Double.NaN);
        continue;
      }
      phase += coarse ? 0 : PHASE_GAIN * (exact - place);
      result.add(place);
      size = place + 1;
    }
    places = result.finish();
    if (size > 1) {
      step = base * (1 + phase / (size - 1));
    }
    uncertainty = Math.min(survey.resolution / base, 1) / 2 / size;
    if (repeats > 0) {
      warnings.add(
          "The time is repeated in "
              + repeats
              + (repeats == 1 ? " row, at " : " rows, first at ")
              + order.placeOf(firstRepeat)
              + ". The first row of each time was kept.");
    }
  }

  private double resolutionFrom(int row) {
    int from = Math.max(0, Math.min(row, times.size() - RESOLUTION_ROWS));
    return Math.min(
        survey.resolution,
        StepSurvey.resolution(times, from, Math.min(times.size(), from + RESOLUTION_ROWS)));
  }

  /**
   * Gives rows fractional places: by their own times, or on straight lines between every so many of
   * them.
   */
  private void placeBetween() {
    step = runs.spanStep;
    requireFewGaps();
    SampleStore.Series result = store.newSeries();
    double first = start();
    int risesPerKnot = kind == Kind.DRIFTING ? KNOT_RISES : 1;
    double last = 0;
    for (Runs.Run run : runs.runs) {
      for (int knot = run.from(); knot < run.to(); ) {
        double from = Math.max(last, (times.at(knot) - first) / step);
        int next = knot + 1;
        for (int rises = 0; next < run.to(); next++) {
          double rise = times.at(next) - times.at(next - 1);
          if (rise > (survey.batched ? survey.beat / 4 : 0) && ++rises >= risesPerKnot) {
            break;
          }
        }
        double end = (times.at(Math.min(next, run.to() - 1)) - first) / step;
        double slope =
            next < run.to()
                ? Math.max(0, end - from) / (next - knot)
                : survey.batched || end <= from ? 1 : (end - from) / (next - 1 - knot);
        for (int row = knot; row < next; row++) {
          last = from + slope * (row - knot);
          result.add(last);
        }
        knot = next;
      }
    }
    places = result.finish();
    size = (int) (last + 1e-6) + 1;
  }

  private void requireFewGaps() {
    int row = runs.afterLongestStep;
    ReadLimits.checkGaps(
        (times.at(times.size() - 1) - start()) / step,
        times.size(),
        "The time jumps by "
            + Words.number(times.at(row) - times.at(row - 1))
            + " at "
            + order.placeOf(row));
  }
}
