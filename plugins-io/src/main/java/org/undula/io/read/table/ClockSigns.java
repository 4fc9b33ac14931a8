package org.undula.io.read.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.io.read.table.ColumnRoles.Evidence;
import org.undula.read.Heading;

/**
 * Judges from a column's heading and its first values whether it keeps time, counts, or is a
 * signal.
 */
final class ClockSigns {
  private static final Pattern TIME_NAME =
      Pattern.compile(
          "(elapsed |relative |rel |unix |epoch )?(time|timestamps?|time stamp|datetime|date time|zeit|temps|tiempo|tempo|tijd|tid|czas|время|时间|時間)( \\p{L}{1,2}| sec\\w*| min\\w*| milli\\w*)?");
  private static final Pattern COUNTER_NAME =
      Pattern.compile(
          "(unnamed|(sub ?)?frames?|slices?|index|idx|samples?|rows?|n|nr|no|i|line|zeile|ligne|seq|sequence|n seq|packet|package|counter|coords)( (index|idx|number|no|nr|num|counter|count|id|coords))?");
  private static final Pattern FRAME_NAME =
      Pattern.compile(
          "(\\w+ )?((sub ?)?frames?|packet|package|block)( (index|idx|number|no|nr|num|counter|count|id))?");
  private static final Pattern ROTATION =
      Pattern.compile(".*\\b(q|quat\\w*|orient\\w*|rot\\w*)\\b.*");
  private static final Set<String> COUNTED = Set.of("sample", "frame", "index", "counter");
  private static final int FEWEST_STEPS = 7;

  private ClockSigns() {}

  /**
   * Returns why the column is taken for a clock or a counter, or nothing if it is a signal.
   *
   * @param several whether the table has another column of values
   */
  static Optional<Evidence> of(Column column, boolean several) {
    if (column.content() == Column.Content.STAMPS || column.content() == Column.Content.SIXTIETHS) {
      return Optional.of(Evidence.NAME);
    }
    if (column.content() != Column.Content.NUMBERS) {
      return Optional.empty();
    }
    if (hasTimeName(column)) {
      return Optional.of(countsFrames(column.heading()) ? Evidence.COUNTER : Evidence.NAME);
    }
    if (!several) {
      return Optional.empty();
    }
    double[] steps = column.steps();
    return byHeading(column, steps)
        .or(() -> asCounter(column, steps))
        .or(() -> byShape(column, steps));
  }

  /** Returns whether the heading can mean nothing but the time. */
  static boolean hasTimeName(Column column) {
    return TIME_NAME.matcher(column.words()).matches() || TimeUnits.isCircadian(column.heading());
  }

  /** Returns whether the heading's unit is frames or samples. */
  static boolean countsFrames(Heading heading) {
    return heading.unit().matches("(?i)frames?|samples?");
  }

  /**
   * Returns whether a rate is stated, and the column runs at another in every unit that it may
   * have.
   */
  static boolean contradicts(Column column, double statedRateHz) {
    double[] steps = column.steps();
    if (!(statedRateHz > 0) || steps.length == 0 || TimeUnits.ofEpoch(column.first()[0]) > 0) {
      return false;
    }
    double own = TimeUnits.stated(column.heading());
    double mean = Arrays.stream(steps).average().orElse(0);
    double median = median(steps, 0, steps.length);
    return (own > 0 ? List.of(own) : TimeUnits.ALL)
            .stream()
                .noneMatch(
                    unit ->
                        Math.abs(mean * unit * statedRateHz - 1) < 0.1
                            || Math.abs(median * unit * statedRateHz - 1) < 0.1)
        // An exact ramp headed "x (s)" is a clock even so, and the conflict is for the user to
        // settle.
        && !(own > 0 && hasBracketedUnit(column.heading()) && isSteady(steps));
  }

  /** Returns whether the unit stands apart from the name, so that it cannot be a part of it. */
  static boolean hasBracketedUnit(Heading heading) {
    return !heading.unit().isEmpty() && !heading.name().endsWith("_" + heading.unit());
  }

  private static Optional<Evidence> byHeading(Column column, double[] steps) {
    Heading heading = column.heading();
    String name = column.words();
    if (name.isEmpty() || !rises(steps)) {
      return Optional.empty();
    }
    if (name.equals("x value")) {
      return Optional.of(Evidence.NAME);
    } // LabVIEW's name for the time.
    boolean unit = TimeUnits.stated(heading) > 0;
    boolean word = TimeUnits.hasTimeWord(heading) && (unit || heading.unit().isEmpty());
    if (word && (unit || name.length() > 2)) {
      return Optional.of(Evidence.NAME);
    }
    if (!isRegular(steps)) {
      return Optional.empty();
    }
    if (unit && name.length() > 1 && TimeUnits.namesOnlyTime(heading)) {
      return Optional.of(Evidence.NAME);
    }
    // What is left may be a temperature T, a quaternion's part s, or an interval that grows.
    if (word
        && (heading.column() == 1 || TimeUnits.ofEpoch(column.first()[0]) > 0)
        && !heading.name().equals("T")) {
      return Optional.of(Evidence.NAME);
    }
    if (word && column.first()[0] == 0 && isSteady(steps)) {
      return Optional.of(Evidence.NAME);
    }
    return (word || unit) && isSteady(steps) && !ROTATION.matcher(name).matches()
        ? Optional.of(Evidence.HINT)
        : Optional.empty();
  }

  private static Optional<Evidence> asCounter(Column column, double[] steps) {
    if (steps.length == 0) {
      return Optional.empty();
    }
    String name = column.words();
    boolean counts = share(steps, step -> step == 1) >= 0.9;
    boolean named = COUNTER_NAME.matcher(name).matches();
    if (name.matches("sub ?frames?\\b.*") && column.isWhole()) {
      return Optional.of(Evidence.FRAMING);
    }
    if (counts && (named || Stream.of(name.split(" ")).anyMatch(COUNTED::contains))) {
      return Optional.of(Evidence.COUNTER);
    }
    if (column.isWhole() && (FRAME_NAME.matcher(name).matches() || (named && name.length() > 2))) {
      double lowest = Arrays.stream(column.first()).filter(Double::isFinite).min().orElse(0);
      double range =
          Arrays.stream(column.first()).filter(Double::isFinite).max().orElse(0) - lowest;
      double stride = Arrays.stream(steps).filter(step -> step > 0).min().orElse(Double.NaN);
      if (stride > 0
          && share(steps, step -> step == 0 || step == stride || step == -range) >= 0.95) {
        return Optional.of(
            share(steps, step -> step == stride) >= 0.9 ? Evidence.COUNTER : Evidence.FRAMING);
      }
      if (stride == 1 && share(steps, step -> step > 0) == 1) {
        return Optional.of(Evidence.COUNTER);
      }
    }
    if (FRAME_NAME.matcher(name).matches() && share(steps, step -> step > 0) == 1) {
      return Optional.of(Evidence.FRAMING);
    }
    boolean first =
        column.heading().column() == 1
            && counts
            && (steps.length >= FEWEST_STEPS
                || (name.isEmpty() && column.heading().label().isEmpty() && steps.length > 1));
    return first && !(TimeUnits.ofEpoch(column.first()[0]) > 0)
        ? Optional.of(Evidence.COUNTER)
        : Optional.empty();
  }

  private static Optional<Evidence> byShape(Column column, double[] steps) {
    Heading heading = column.heading();
    boolean dated =
        TimeUnits.ofEpoch(column.first()[0]) > 0
            && share(column.first(), time -> TimeUnits.ofEpoch(time) > 0) > 0.5;
    if (heading.column() == 1
        && rises(steps)
        && !heading.label().isEmpty()
        && steps.length >= FEWEST_STEPS
        && share(steps, step -> Math.abs(step / steps[0] - 1) < 0.02) == 1) {
      return Optional.of(
          dated || TimeUnits.countsDays(column.first()[0], steps[0])
              ? Evidence.SHAPE
              : Evidence.COUNTER);
    }
    boolean unnamed =
        heading.label().isEmpty()
            && steps.length >= (heading.column() == 1 ? FEWEST_STEPS : 4 * FEWEST_STEPS);
    boolean falls = heading.column() == 1 && dated && share(steps, step -> step < 0) >= 0.98;
    return unnamed
            && (falls
                || (rises(steps)
                    && (dated || (isRegular(steps) && !bends(steps) && !strides(column, steps)))))
        ? Optional.of(Evidence.SHAPE)
        : Optional.empty();
  }

  /**
   * Returns whether the steps are those of a distance or a running sum: uneven, too long for
   * seconds, and not the few numbers of ticks that a device counts.
   */
  private static boolean strides(Column column, double[] steps) {
    double median = median(steps, 0, steps.length);
    return median >= 1
        && !column.isWhole()
        && share(steps, step -> Math.abs(step / median - 1) > 0.02) > 0.5
        && Arrays.stream(steps).map(step -> Math.rint(1000 * step / median)).distinct().count()
            > Math.min(steps.length / 2, 100);
  }

  private static boolean rises(double[] steps) {
    return steps.length > 0
        && share(steps, step -> step >= 0) >= 0.98
        && share(steps, step -> step > 0) > 0;
  }

  /**
   * Returns whether most steps are positive and near their median, and the last are about as long
   * as the first.
   */
  private static boolean isRegular(double[] steps) {
    double median = median(steps, 0, steps.length);
    int third = Math.max(1, steps.length / 3);
    double trend = median(steps, steps.length - third, steps.length) / median(steps, 0, third);
    return median > 0
        && share(steps, step -> step > 0.4 * median && step < 2.2 * median) >= 0.8
        && trend > 0.45
        && trend < 2.2;
  }

  /** Returns whether, gaps aside, each third of the steps has the same mean to within 2%. */
  private static boolean isSteady(double[] steps) {
    double median = median(steps, 0, steps.length);
    double[] usual = Arrays.stream(steps).filter(step -> step > 0 && step < 2.2 * median).toArray();
    int third = usual.length / 3;
    DoubleSummaryStatistics means =
        IntStream.range(0, 3)
            .mapToDouble(
                part ->
                    Arrays.stream(usual, part * third, (part + 1) * third).average().orElse(median))
            .summaryStatistics();
    return means.getMax()
        <= (1.02 + (double) (third < 50 ? 1 : 0) / Math.max(10, third)) * means.getMin();
  }

  /**
   * Returns whether the steps change smoothly, as those of a slow signal do. A clock's stay or
   * jump.
   */
  private static boolean bends(double[] steps) {
    DoubleSummaryStatistics all = Arrays.stream(steps).summaryStatistics();
    double range = all.getMax() - all.getMin();
    return range > 0.02 * all.getAverage()
        && IntStream.range(1, steps.length)
            .allMatch(i -> Math.abs(steps[i] - steps[i - 1]) < range / 4);
  }

  static double median(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).sorted().toArray()[(to - from) / 2];
  }

  static double share(double[] values, DoublePredicate test) {
    return (double) Arrays.stream(values).filter(test).count() / Math.max(1, values.length);
  }
}
