package org.undula.io.read.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.read.Heading;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;

/**
 * Which column of a table is its clock, which others merely count time or rows, and which are the
 * channels to read.
 */
public final class ColumnRoles {
  /** Why a column is taken for a clock, from the weakest reason to the strongest. */
  enum Evidence {
    /** It numbers rows or positions, and gives no rate. */
    COUNTER,
    /** It has no name, but rises as a clock does. */
    SHAPE,
    /** Its heading or its dates say so, or the user does. */
    NAME
  }

  record Clock(Column column, Evidence evidence) {}

  private static final Pattern TIME_NAME =
      Pattern.compile(
          "(elapsed |relative |rel |unix |epoch )?(time|timestamps?|time stamp|datetime|date time|zeit|temps|tiempo|tempo|tijd|tid|czas|время|时间|時間)( \\p{L}{1,2}| sec\\w*| min\\w*| milli\\w*)?");
  private static final Pattern TIME_WORD =
      Pattern.compile(
          "t|ts|tt|tm|.*time.*|.*zeit.*|elapsed|epoch|unix|utc|clock|ticks?|date|datum");
  private static final Pattern COUNTER_NAME =
      Pattern.compile(
          "(unnamed|frames?|slices?|index|idx|samples?|rows?|n|nr|no|i|line|seq|sequence|n seq|packet|counter|coords)( (index|number|no|nr|num|counter|count|id|coords))?");
  private static final Set<String> COUNTED = Set.of("sample", "frame", "index", "counter");
  private static final int FEWEST_STEPS = 7;

  private final @Nullable Clock clock;
  private final List<Heading> channels;
  private final List<Heading> unused;
  private final List<Heading> otherwiseTimed;

  /**
   * Assigns the roles.
   *
   * @throws UndulaException if the options name a column that is absent or unfit
   */
  public ColumnRoles(List<Column> columns, ReadOptions options) {
    List<Heading> headings = columns.stream().map(Column::heading).toList();
    List<Clock> clocks = new ArrayList<>();
    String wanted = options.get(ReadSetting.TIME_COLUMN).orElse("");
    if (!wanted.equalsIgnoreCase("none")) {
      boolean several =
          columns.stream()
                  .filter(
                      column ->
                          column.content() != Column.Content.TEXT
                              && column.content() != Column.Content.EMPTY)
                  .count()
              > 1;
      for (Column column : columns) {
        evidence(column, several).ifPresent(evidence -> clocks.add(new Clock(column, evidence)));
      }
    }
    List<Clock> rivals = wanted.isEmpty() ? rivals(clocks) : List.of();
    Heading leading =
        rivals.isEmpty() || options.channels().isEmpty()
            ? headings.get(0)
            : options.choose(headings).get(0);
    clock =
        !rivals.isEmpty()
            ? leftOf(leading, rivals)
            : wanted.isEmpty() || wanted.equalsIgnoreCase("none")
                ? best(clocks)
                : chosen(columns.get(headings.indexOf(Heading.find(wanted, headings))));
    if (clock != null) {
      Clock main = clock;
      clocks.removeIf(
          other -> other.evidence == Evidence.SHAPE && !keepsPace(other.column, main.column));
      clocks.add(main);
    }
    Set<Heading> timekeepers =
        clocks.stream().map(other -> other.column.heading()).collect(Collectors.toSet());
    List<Heading> usable =
        columns.stream()
            .filter(
                column ->
                    column.content() == Column.Content.NUMBERS
                        || column.content() == Column.Content.EMPTY)
            .map(Column::heading)
            .filter(heading -> !timekeepers.contains(heading))
            .toList();
    unused =
        headings.stream()
            .filter(
                heading ->
                    timekeepers.contains(heading)
                        && (clock == null || !heading.equals(clock.column.heading())))
            .toList();
    List<Heading> asked = options.choose(options.channels().isEmpty() ? usable : headings);
    Map<Boolean, List<Heading>> byClock =
        asked.stream()
            .collect(
                Collectors.partitioningBy(
                    heading ->
                        rivals.isEmpty()
                            || sameRate(leftOf(heading, rivals), leftOf(leading, rivals))));
    channels = byClock.getOrDefault(true, List.of());
    otherwiseTimed = byClock.getOrDefault(false, List.of());
    if (!otherwiseTimed.isEmpty() && !options.channels().isEmpty()) {
      throw new UndulaException(
          "The time columns of "
              + leading.mention()
              + " and "
              + otherwiseTimed.get(0).mention()
              + " have different rates. Choose channels that agree with --channel.");
    }
    Set<Heading> allowed = Set.copyOf(usable);
    for (Heading channel : channels) {
      if (!allowed.contains(channel)) {
        throw new UndulaException(
            "--channel names "
                + channel.mention()
                + ", which "
                + (timekeepers.contains(channel)
                    ? "counts time or rows and so is no channel (--time-column none makes it one)"
                    : "holds no numbers")
                + ". The channels are columns "
                + Heading.listing(usable)
                + ".");
      }
    }
    if (channels.isEmpty()) {
      throw new UndulaException(
          "It has no column of numbers besides the time. If that column is the signal, give --time-column none and --rate.");
    }
  }

  /** Returns the columns to read as channels, in the order asked for. */
  public List<Heading> channels() {
    return channels;
  }

  /** Returns the column to read as the time, if any. */
  public Optional<Heading> timeColumn() {
    return clock().map(found -> found.column.heading());
  }

  Optional<Clock> clock() {
    return Optional.ofNullable(clock);
  }

  /** Returns the second clocks and the counters. */
  List<Heading> unused() {
    return unused;
  }

  /** Returns the columns that are left out because they follow another clock. */
  List<Heading> otherwiseTimed() {
    return otherwiseTimed;
  }

  /**
   * Returns the time columns of a table that gives each sensor its own, all named alike but at
   * different rates, or else none.
   */
  private static List<Clock> rivals(List<Clock> clocks) {
    List<Clock> timed =
        clocks.stream()
            .filter(
                clock ->
                    clock.evidence == Evidence.NAME
                        && clock.column.content() == Column.Content.NUMBERS)
            .toList();
    boolean alike =
        timed.stream()
                .map(
                    clock ->
                        TimeUnits.stated(clock.column.heading()) > 0
                            ? Double.toString(TimeUnits.stated(clock.column.heading()))
                            : clock.column.heading().label().replaceAll("\\P{L}", ""))
                .distinct()
                .count()
            == 1;
    return alike && timed.stream().anyMatch(clock -> !sameRate(clock, timed.get(0)))
        ? timed
        : List.of();
  }

  private static Clock leftOf(Heading channel, List<Clock> clocks) {
    return clocks.stream()
        .filter(clock -> clock.column.heading().column() <= channel.column())
        .reduce((left, right) -> right)
        .orElse(clocks.get(0));
  }

  private static boolean sameRate(Clock one, Clock other) {
    double ratio =
        Arrays.stream(one.column.steps()).average().orElse(0)
            / Arrays.stream(other.column.steps()).average().orElse(0);
    return !(Math.abs(ratio - 1) > 0.05) || ratio == 0 || Double.isInfinite(ratio);
  }

  private static Clock chosen(Column column) {
    if (column.content() == Column.Content.TEXT) {
      throw new UndulaException(
          "--time-column names "
              + column.heading().mention()
              + ", which holds neither numbers nor dates. Name another, or give --rate.");
    }
    return new Clock(column, Evidence.NAME);
  }

  /**
   * Prefers the strongest evidence, then a clock that advances on most rows, then one whose unit is
   * known, then the first.
   */
  private static @Nullable Clock best(List<Clock> clocks) {
    Comparator<Clock> merit =
        Comparator.comparing(Clock::evidence)
            .thenComparingLong(
                clock -> Math.round(4 * share(clock.column.steps(), step -> step != 0)))
            .thenComparing(
                clock ->
                    clock.column.content() == Column.Content.STAMPS
                        || TimeUnits.stated(clock.column.heading()) > 0
                        || TimeUnits.ofEpoch(clock.column.first()[0]) > 0);
    return clocks.stream()
        .reduce((first, second) -> merit.compare(second, first) > 0 ? second : first)
        .orElse(null);
  }

  private static Optional<Evidence> evidence(Column column, boolean several) {
    if (column.content() == Column.Content.STAMPS || column.content() == Column.Content.SIXTIETHS) {
      return Optional.of(Evidence.NAME);
    }
    if (column.content() != Column.Content.NUMBERS) {
      return Optional.empty();
    }
    Heading heading = column.heading();
    List<String> words = heading.label().isEmpty() ? List.of() : TimeUnits.words(heading);
    String name = String.join(" ", words);
    double[] steps = column.steps();
    boolean timeUnit = TimeUnits.stated(heading) > 0;
    boolean counts = steps.length > 0 && share(steps, step -> step == 1) >= 0.9;
    if (TIME_NAME.matcher(name).matches()) {
      return Optional.of(
          heading.unit().matches("(?i)frames?|samples?") ? Evidence.COUNTER : Evidence.NAME);
    }
    if (!several) {
      return Optional.empty();
    }
    boolean timeWord =
        words.stream().anyMatch(word -> TIME_WORD.matcher(word).matches())
            && (timeUnit || heading.unit().isEmpty());
    boolean rises =
        steps.length > 0
            && share(steps, step -> step >= 0) >= 0.98
            && share(steps, step -> step > 0) > 0;
    if (rises
        && (timeWord || timeUnit)
        && (isRegular(steps) || (timeWord && (timeUnit || name.length() > 1)))) {
      return Optional.of(Evidence.NAME);
    }
    if (name.equals("x value") && rises) {
      return Optional.of(Evidence.NAME);
    } // LabVIEW's name for the time.
    if (counts
        && (COUNTER_NAME.matcher(name).matches() || words.stream().anyMatch(COUNTED::contains))) {
      return Optional.of(Evidence.COUNTER);
    }
    if (heading.column() == 1
        && counts
        && (steps.length >= FEWEST_STEPS || (heading.label().isEmpty() && steps.length > 1))
        && !(TimeUnits.ofEpoch(column.first()[0]) > 0)) {
      return Optional.of(Evidence.COUNTER);
    }
    if (heading.column() == 1
        && rises
        && !heading.label().isEmpty()
        && steps.length >= FEWEST_STEPS
        && share(steps, step -> Math.abs(step / steps[0] - 1) < 0.02) == 1) {
      return Optional.of(
          TimeUnits.ofEpoch(column.first()[0]) > 0
                  || TimeUnits.countsDays(column.first()[0], steps[0])
              ? Evidence.SHAPE
              : Evidence.COUNTER);
    }
    boolean unnamed =
        heading.label().isEmpty()
            && steps.length >= (heading.column() == 1 ? FEWEST_STEPS : 4 * FEWEST_STEPS);
    boolean dated = TimeUnits.ofEpoch(column.first()[0]) > 0;
    boolean falls = heading.column() == 1 && dated && share(steps, step -> step < 0) >= 0.98;
    return unnamed && (falls || (rises && (dated || isRegular(steps))))
        ? Optional.of(Evidence.SHAPE)
        : Optional.empty();
  }

  /**
   * Returns whether most steps are positive and near their median, and the last are as long as the
   * first.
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

  /** Returns whether two columns rise in proportion, as two clocks do. */
  private static boolean keepsPace(Column one, Column other) {
    double[] a = one.first();
    double[] b = other.first();
    int last = Math.min(a.length, b.length) - 1;
    return IntStream.range(0, last)
        .allMatch(
            i ->
                Math.abs((a[i] - a[0]) / (a[last] - a[0]) - (b[i] - b[0]) / (b[last] - b[0]))
                    < 0.01);
  }

  private static double median(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).sorted().toArray()[(to - from) / 2];
  }

  private static double share(double[] values, DoublePredicate test) {
    return (double) Arrays.stream(values).filter(test).count() / Math.max(1, values.length);
  }
}
