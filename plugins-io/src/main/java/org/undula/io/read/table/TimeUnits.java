package org.undula.io.read.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.read.Heading;

/** Works out the unit of a time column. */
public final class TimeUnits {
  /** The units that a clock of plain numbers may count in, in seconds. */
  static final List<Double> ALL = List.of(1.0, 1e-3, 1e-6, 1e-9, 60.0, 3600.0, 86400.0, 1e-7);

  private static final List<String> SYMBOLS =
      List.of("s", "ms", "us", "ns", "min", "h", "d", "100 ns", "weeks", "years");
  private static final List<String> WORDS =
      List.of(
          "s|secs?|seconds?|sekunden?|secondes?|segundos?",
          "ms|msecs?|millis|milli(sec|second)s?",
          "[uµμ]s|[uµμ]secs?|micros|micro(sec|second)s?",
          "ns|nsecs?|nanos|nano(sec|second)s?",
          "mins?|minutes?|minuten|minutos",
          "h|hrs?|hours?|stunden|heures|horas",
          "d|days?",
          "100 ns",
          "wks?|weeks?",
          "yrs?|years?");

  /** The seconds in each of the units that {@link #WORDS} names. A year is the Julian one. */
  private static final List<Double> NAMED =
      Stream.concat(ALL.stream(), Stream.of(604_800.0, 31_557_600.0)).toList();

  private static final Pattern TIME_WORD =
      Pattern.compile(
          "t|ts|tt|tm|zt|.*time.*|.*zeit.*|temps|tiempo|tempo|tijd|tid|czas|время|时间|時間|elapsed|epoch|unix|utc|clock|ticks?|date|datum");
  private static final Pattern FILLER =
      Pattern.compile(
          "in|since|from|start|rel|relative|abs|absolute|total|stamp|point|position|metadata");

  /**
   * A prefix that a capital or a sign parts from its second, as in milliSec, mS and micro-seconds.
   */
  private static final Pattern SPLIT_PREFIX =
      Pattern.compile(
          "((?i:milli|micro|nano)[ _-]?|(?<!\\p{L})[muµμn])(?i:s|secs?|seconds?)(?!\\p{L})");

  /** Seconds since 1970 count as a date from 2001 to 2065. */
  private static final double EPOCH_FROM = 1e9;

  private static final double EPOCH_TO = 3e9;

  private TimeUnits() {}

  /** Returns the seconds in the unit that the word names, or NaN. */
  public static double named(String word) {
    return IntStream.range(0, WORDS.size())
        .filter(i -> word.toLowerCase(Locale.ROOT).matches(WORDS.get(i)))
        .mapToDouble(NAMED::get)
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * Returns the seconds in the unit that a heading states, or NaN. A word of the name counts only
   * beside a word for time or on its own: the S of "Orientation S" is no second.
   */
  public static double stated(Heading heading) {
    boolean timeWord = hasTimeWord(heading);
    if (!heading.unit().isEmpty()) {
      boolean siemens = heading.unit().matches("[muµμn]?S") && !timeWord;
      return siemens ? Double.NaN : named(heading.unit());
    }
    List<String> words = words(heading);
    if (isCircadian(heading)) {
      return named("h");
    }
    boolean onlyTime = namesOnlyTime(heading);
    List<Double> units =
        IntStream.range(0, words.size())
            .filter(
                i ->
                    onlyTime
                        || (timeWord
                            && (words.get(i).length() > 1
                                || (i > 0 && TIME_WORD.matcher(words.get(i - 1)).matches()))))
            .mapToObj(i -> named(words.get(i)))
            .filter(seconds -> seconds > 0)
            .distinct()
            .toList();
    return units.size() == 1 && !words.contains("of") ? units.get(0) : Double.NaN;
  }

  /** Zeitgeber time and circadian time count hours. A later column CT is another quantity. */
  static boolean isCircadian(Heading heading) {
    return heading
            .name()
            .matches("(?i)(time[ _])?\\(?(zt|ct)\\)?([ _]time)?|(zeitgeber|circadian)[ _]time")
        && (heading.column() == 1 || !heading.name().equalsIgnoreCase("ct"));
  }

  /** Returns whether a word of the name means time. */
  static boolean hasTimeWord(Heading heading) {
    return words(heading).stream().anyMatch(TIME_WORD.asMatchPredicate());
  }

  /** Returns whether the name speaks of time and its units, and of nothing else. */
  static boolean namesOnlyTime(Heading heading) {
    List<String> words =
        words(heading).stream().filter(FILLER.asMatchPredicate().negate()).toList();
    return !words.isEmpty()
        && words.stream().allMatch(word -> named(word) > 0 || TIME_WORD.matcher(word).matches());
  }

  /** Returns the unit in which a time is a recent date counted from 1970, or NaN. */
  static double ofEpoch(double time) {
    return ALL.subList(0, 4).stream()
        .filter(unit -> time * unit >= EPOCH_FROM && time * unit < EPOCH_TO)
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * Returns whether a clock looks like the days that spreadsheets count from 1900, or MATLAB from
   * the year 0.
   */
  static boolean countsDays(double start, double step) {
    boolean recent = (start > 32_000 && start < 60_000) || (start > 726_000 && start < 755_000);
    // Whole seconds or minutes are odd fractions of a day, but 0.01 is likelier to be seconds.
    boolean wholeSeconds =
        step * 86400 > 0.99
            && Math.abs(Math.IEEEremainder(step * 86400, 1)) < 0.01
            && Math.abs(Math.IEEEremainder(step * 1e5, 1)) > 0.01;
    return recent && (step < 2e-5 || wholeSeconds);
  }

  /** Returns the short name of a unit that {@link #named} knows. */
  public static String symbol(double seconds) {
    return SYMBOLS.get(NAMED.indexOf(seconds));
  }

  /** Returns the words of a heading's name in lower case, split at signs, digits and capitals. */
  static List<String> words(Heading heading) {
    return Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})")
        .splitAsStream(
            SPLIT_PREFIX
                .matcher(heading.name())
                .replaceAll(found -> found.group(1).replaceAll("[ _-]", "") + "sec"))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
