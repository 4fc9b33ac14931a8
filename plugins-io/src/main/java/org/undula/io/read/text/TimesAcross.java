package org.undula.io.read.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.io.read.table.Headings;
import org.undula.io.read.table.TimeUnits;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;

/**
 * A line of headings that are times, above a row for each series.
 *
 * @param line its number
 * @param times its times, from left to right
 */
record TimesAcross(long line, List<Time> times) {
  /**
   * A heading such as "12", "ZT4", "1.5 h" or "CT18_rep2".
   *
   * @param cell its position in the line
   * @param unit the unit's name, or "" if none is stated
   * @param prefix the letters before the number
   */
  record Time(int cell, double value, String unit, String prefix) {}

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(zt|ct|time|tp|t|x|hour|hr|day|min)?[ _.=]?(-?\\d{1,9}(?:[.,]\\d+)?(?:e[-+]\\d\\d)?)"
              + " ?(ms|s|sec|min|h|hrs?|hours?|d|days?)?"
              + "(?:[ _.-](?:rep(?:licate)?|r)?[ _.]?(?:\\d{1,2}|[a-h])|[a-f])?");
  private static final Pattern CLOCK = Pattern.compile("(\\d{1,4}):([0-5]\\d):([0-5]\\d)");
  private static final Pattern NAMES_SERIES =
      Pattern.compile(
          "(?i)(id|name|(gene|probe|transcript|protein|cell|well|roi|plant|dish|animal|mouse|fly|subject|series|track)"
              + "[ _.]?(id|name|symbol)?)");
  private static final Pattern NAMES_TIME = Pattern.compile("(?i)(time|zeit|temps|zt|ct|t)\\b.*");

  private static final int FEWEST_TIMES = 6;
  private static final int TITLE_LINES = 80;

  /** Finds such a line among the first of a text, unless the user says that there is none. */
  static Optional<TimesAcross> find(List<Line> lines, ReadOptions options) {
    String asked = options.get(ReadSetting.SERIES_IN).orElse("");
    long named = options.get(ReadSetting.HEADER_LINE).map(Long::parseLong).orElse(-1L);
    if (asked.equals("columns")
        || (asked.isEmpty()
            && (options.get(ReadSetting.TIME_COLUMN).isPresent()
                || options.get(ReadSetting.TRACK_COLUMN).isPresent()))) {
      return Optional.empty();
    }
    char delimiter = Delimiter.of(lines, options);
    for (int i = 0; i + 1 < lines.size() && (i < TITLE_LINES || named > 0); i++) {
      Line line = lines.get(i);
      if (line.filled(delimiter) < FEWEST_TIMES || (named >= 0 && line.number != named)) {
        continue;
      }
      Cells cells = line.cells(delimiter);
      // Tecan numbers its cycles in the line above their times.
      if (cells.text(0).matches("(?i)cycle n.*")
          && NAMES_TIME.matcher(lines.get(i + 1).cells(delimiter).text(0)).matches()) {
        continue;
      }
      TimesAcross found = new TimesAcross(line.number, timesIn(cells));
      List<Line> below = lines.subList(i + 1, Math.min(lines.size(), i + 200));
      if (found.isTimeCourse(cells) && (!asked.isEmpty() || found.heads(cells, below, delimiter))) {
        return Optional.of(found);
      }
      if (IntStream.range(0, cells.count).filter(c -> line.holds(delimiter)[c].isValue()).count()
          > cells.filled() / 2) {
        break;
      }
    }
    if (!asked.isEmpty()) {
      throw new UndulaException(
          "--series-in is rows, but no line has at least six times as its headings. Put the times above the first series, as in 0, 2, 4 or ZT0, ZT2, ZT4.");
    }
    return Optional.empty();
  }

  /** Takes the longest run of headings that are times and are spelled alike. */
  private static List<Time> timesIn(Cells cells) {
    String unit = statedUnit(cells.text(0));
    List<Time> longest = List.of();
    List<Time> run = new ArrayList<>();
    for (int cell = 0; cell < cells.count; cell++) {
      Time time = time(cell, Headings.clean(cells.text(cell)), unit);
      if (time == null
          || (!run.isEmpty()
              && !(run.get(0).prefix().equalsIgnoreCase(time.prefix())
                  && run.get(0).unit().isEmpty() == time.unit().isEmpty()))) {
        run = new ArrayList<>();
      }
      if (time != null) {
        run.add(time);
        longest = run.size() > longest.size() ? run : longest;
      }
    }
    return longest;
  }

  private static String statedUnit(String corner) {
    double seconds =
        TimeUnits.stated(Headings.parse(1, corner.replaceFirst(".*[\\\\/] ?(?=[tT]ime)", "")));
    return seconds > 0 ? TimeUnits.symbol(seconds) : "";
  }

  private static @Nullable Time time(int cell, String text, String statedUnit) {
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      double seconds = 0;
      for (int part = 1; part <= 3; part++) {
        seconds = 60 * seconds + Integer.parseInt(clock.group(part));
      }
      return new Time(cell, seconds, "s", "");
    }
    Matcher parts = TIME.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC));
    if (!parts.matches()) {
      return null;
    }
    String prefix = parts.group(1) == null ? "" : parts.group(1);
    String number = parts.group(2).replace(',', '.');
    String word = parts.group(3) != null ? parts.group(3) : prefix.replaceFirst("(?i)[zc]t", "h");
    double seconds = TimeUnits.named(word);
    return new Time(
        cell,
        Double.parseDouble(number),
        seconds > 0 ? TimeUnits.symbol(seconds) : statedUnit,
        prefix);
  }

  /** Times that only their order marks as such must rise, repeat, or start again. */
  private boolean isTimeCourse(Cells cells) {
    return times.stream().mapToDouble(Time::value).distinct().count() >= FEWEST_TIMES
        && 2 * times.size() > cells.filled()
        && (isCircadian()
            || IntStream.range(1, times.size())
                .allMatch(i -> step(i) >= 0 || inFirstUnit(i) == inFirstUnit(0)));
  }

  /** CT1, CT2 and so on may be current sensors, but only a time starts at 0 or skips a number. */
  private boolean isCircadian() {
    return times.get(0).prefix().equalsIgnoreCase("zt")
        || (times.get(0).prefix().equalsIgnoreCase("ct")
            && times.stream().anyMatch(time -> time.value() < 1 || time.value() > times.size()));
  }

  /** Tells times from the numbers of channels, and from a first row of values. */
  private boolean heads(Cells cells, List<Line> below, char delimiter) {
    Time first = times.get(0);
    String corner = cells.text(0);
    List<String> labels = below.stream().map(line -> line.cells(delimiter).text(0)).toList();
    if ((first.cell() == 0 && !isCircadian())
        || 2
                * labels.stream()
                    .filter(
                        label ->
                            !label.matches("[\\d.,]*")
                                && time(0, label, "") != null
                                && !label.matches("(?i)[tx]\\d+|\\d+[a-h]"))
                    .count()
            > labels.size()) {
      return false;
    }
    boolean words =
        2 * below.stream().filter(line -> line.holds(delimiter)[0] == Line.Holds.TEXT).count()
            > below.size();
    boolean clocked =
        below.stream()
            .limit(1)
            .anyMatch(line -> List.of(line.holds(delimiter)).contains(Line.Holds.STAMP));
    boolean timeColumn =
        IntStream.range(words ? 1 : 0, first.cell())
            .anyMatch(cell -> NAMES_TIME.matcher(cells.text(cell)).matches());
    boolean spelled = !first.unit().isEmpty() && !cells.text(first.cell()).matches("-?[\\d.,]+");
    boolean series = NAMES_SERIES.matcher(corner).matches();
    if (timeColumn || (clocked && !spelled)) {
      return false;
    }
    if (spelled) {
      return words || series || isCircadian();
    }
    boolean counts =
        first.value() <= 1 && IntStream.range(1, times.size()).allMatch(i -> step(i) == 1);
    boolean timed = NAMES_TIME.matcher(corner).matches() || !first.unit().isEmpty();
    if (counts) {
      return words && (series || timed || (corner.isEmpty() && times.size() >= 2 * FEWEST_TIMES));
    }
    return (words || series) && (series || timed || isEven());
  }

  /** A row of values does not rise in equal steps. */
  private boolean isEven() {
    double[] steps =
        IntStream.range(1, times.size())
            .mapToDouble(this::step)
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    double median = steps[steps.length / 2];
    return steps[steps.length / 10] > 0.9 * median && steps[steps.length * 8 / 10] < 1.1 * median;
  }

  private double step(int i) {
    return inFirstUnit(i) - inFirstUnit(i - 1);
  }

  /** Returns a time in the {@link #unit}, since headings may run from "30 min" to "2 h". */
  double inFirstUnit(int i) {
    Time time = times.get(i);
    return time.unit().equals(unit())
        ? time.value()
        : time.value() * TimeUnits.named(time.unit()) / TimeUnits.named(unit());
  }

  String unit() {
    return times.get(0).unit();
  }

  /** Returns the positions within {@link #times}, in the order of time. */
  List<Integer> inOrder() {
    return IntStream.range(0, times.size())
        .boxed()
        .sorted(Comparator.comparingDouble(this::inFirstUnit))
        .toList();
  }
}
