package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.dsp.Statistics;

/**
 * A table with a row for each beat, whose intervals stand beside a count, a time or a rate.
 *
 * @param column the cells of the intervals, each on the line that it had
 * @param clock each row's time in the table's own unit, or nothing if it has no such column
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
record IntervalTable(String column, double[] clock) {
  private static final Pattern TIME = Pattern.compile("(?i).*time.*|elapsed.*|t([ _(].*)?");
  private static final Pattern COUNT =
      Pattern.compile("(?i)(beats?)?[ _]?(index|number|no\\.?|nr\\.?|n|#)?");
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("(\\d\\d?):(\\d\\d):(\\d\\d(\\.\\d+)?)");

  /** A time column may be rounded to hundredths of a second. */
  private static final double ROUNDING_SECONDS = 0.011;

  /**
   * Returns nothing if the table holds other measures too, unless only the intervals are asked for.
   */
  static Optional<IntervalTable> of(String text, List<String> asked) {
    List<String> lines = text.lines().toList();
    return IntStream.range(0, Math.min(IntervalText.MOST_TITLES, lines.size()))
        .mapToObj(titles -> below(titles, lines, asked))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<IntervalTable> below(int titles, List<String> all, List<String> asked) {
    List<String> lines = all.subList(titles, all.size());
    String first = lines.get(0);
    String separator = Stream.of("\t", ";").filter(first::contains).findFirst().orElse(",");
    List<String> names = cells(first, separator);
    List<String> found = names.stream().filter(IntervalText::isName).toList();
    if (names.stream().filter(name -> !name.isEmpty()).count() < 2 || found.size() != 1) {
      return Optional.empty();
    }
    String name = found.get(0);
    boolean wanted =
        asked.isEmpty()
            ? names.stream().allMatch(other -> other.equals(name) || isBookkeeping(other))
            : asked.size() == 1 && IntervalText.isName(asked.get(0));
    if (!wanted) {
      return Optional.empty();
    }
    List<String> intervals = column(lines, separator, names.indexOf(name));
    double[] clock =
        names.stream()
            .filter(other -> !other.equals(name) && TIME.matcher(other).matches())
            .limit(1)
            .map(other -> column(lines, separator, names.indexOf(other)))
            .flatMapToDouble(
                times ->
                    IntStream.range(0, lines.size())
                        .filter(row -> IntervalText.number(intervals.get(row)) > 0)
                        .mapToDouble(row -> time(times.get(row))))
            .toArray();
    return Optional.of(
        new IntervalTable("\n".repeat(titles) + String.join("\n", intervals), clock));
  }

  private static boolean isBookkeeping(String name) {
    return TIME.matcher(name).matches()
        || COUNT.matcher(name).matches()
        || IntervalList.namesARate(name);
  }

  private static List<String> cells(String line, String separator) {
    return Arrays.stream(line.split(separator, -1))
        .map(cell -> cell.replaceAll("[\"\\ufeff]", "").strip())
        .toList();
  }

  private static List<String> column(List<String> lines, String separator, int index) {
    return lines.stream()
        .map(line -> cells(line, separator))
        .map(cells -> index < cells.size() ? cells.get(index) : "")
        .toList();
  }

  private static double time(String cell) {
    Matcher day = TIME_OF_DAY.matcher(cell);
    if (day.find()) {
      return 3600 * time(day.group(1)) + 60 * time(day.group(2)) + time(day.group(3));
    }
    return IntervalText.number(cell);
  }

  /** Whether each row is a beat, and not a sample of the intervals at even times. */
  boolean listsBeats(double[] intervals) {
    return clock.length == 0 || !Double.isNaN(secondsPerUnit(intervals));
  }

  /** Returns how much longer the times run than the intervals add up to, in seconds. */
  double missingSeconds(double[] intervals) {
    if (clock.length == 0) {
      return 0;
    }
    // A time of day starts again at midnight.
    double span = Arrays.stream(Waves.steps(clock)).filter(step -> step > 0).sum();
    return Math.max(0, span * secondsPerUnit(intervals) - Arrays.stream(intervals).sum());
  }

  /** The unit in which the times step by the intervals, which may end or begin at them, or NaN. */
  private double secondsPerUnit(double[] intervals) {
    double[] steps = Waves.steps(clock);
    int rows = Math.min(50, Math.min(steps.length, intervals.length - 1));
    for (double unit : new double[] {1, 1e-3}) {
      double[] misses =
          IntStream.range(0, rows)
              .mapToDouble(
                  i ->
                      Math.min(
                          Math.abs(unit * steps[i] - intervals[i]),
                          Math.abs(unit * steps[i] - intervals[i + 1])))
              .toArray();
      if (Statistics.quantile(misses, 0.75) <= ROUNDING_SECONDS) {
        return unit;
      }
    }
    return Double.NaN;
  }
}
