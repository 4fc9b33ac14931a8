package org.undula.io.read.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.Remedy;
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
    /**
     * It numbers frames that hold several rows, or the rows within them, and so cannot place a row.
     */
    FRAMING,
    /** It numbers rows or positions, and gives no rate. */
    COUNTER,
    /** It has no name, but rises as a clock does. */
    SHAPE,
    /** It rises as a clock does, under a heading that may mean time or something else. */
    HINT,
    /** Its heading or its dates say so, or the user does. */
    NAME
  }

  record Clock(Column column, Evidence evidence) {}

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
    this(columns, Double.NaN, options);
  }

  /**
   * Assigns the roles in a table that states its rate. A column that only looks like a clock stays
   * a channel unless it agrees with that rate.
   *
   * @param statedRateHz the rate that the file states, or NaN
   * @throws UndulaException if the options name a column that is absent or unfit
   */
  public ColumnRoles(List<Column> columns, double statedRateHz, ReadOptions options) {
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
        ClockSigns.of(column, several)
            .filter(
                evidence ->
                    evidence == Evidence.NAME
                        || (evidence.compareTo(Evidence.COUNTER) <= 0 && column.isWhole())
                        || !ClockSigns.contradicts(column, statedRateHz))
            .ifPresent(evidence -> clocks.add(new Clock(column, evidence)));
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
          other ->
              (other.evidence == Evidence.SHAPE || other.evidence == Evidence.HINT)
                  && !keepsPace(other.column, main.column));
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
            .filter(column -> !numbersReplicates(column) || !options.channels().isEmpty())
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
      throw UndulaException.of(
          "The time columns of "
              + leading.mention()
              + " and "
              + otherwiseTimed.get(0).mention()
              + " have different rates. Choose channels that agree with ",
          Remedy.CHANNEL,
          ".");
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
      throw UndulaException.of(
          "It has no column of numbers besides the time. If that column is the signal, give ",
          new Remedy("time-column", "none"),
          " and ",
          Remedy.RATE,
          ".");
    }
  }

  private static boolean numbersReplicates(Column column) {
    return column.words().matches("rep|replicate( (id|no|nr|number))?") && column.isWhole();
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
                    clock.evidence.compareTo(Evidence.HINT) >= 0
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
      throw UndulaException.of(
          "--time-column names "
              + column.heading().mention()
              + ", which holds neither numbers nor dates. Name another, or give ",
          Remedy.RATE,
          ".");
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
                clock -> Math.round(4 * ClockSigns.share(clock.column.steps(), step -> step != 0)))
            .thenComparing(
                clock ->
                    clock.column.content() == Column.Content.STAMPS
                        || TimeUnits.stated(clock.column.heading()) > 0
                        || TimeUnits.ofEpoch(clock.column.first()[0]) > 0);
    return clocks.stream()
        .filter(clock -> clock.evidence != Evidence.FRAMING)
        .reduce((first, second) -> merit.compare(second, first) > 0 ? second : first)
        .orElse(null);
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
}
