package org.undula.io.read.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.undula.read.Heading;

/** Works out the unit of a time column. */
final class TimeUnits {
  /** The units that a clock of plain numbers may count in, in seconds. */
  static final List<Double> ALL = List.of(1.0, 1e-3, 1e-6, 1e-9, 60.0, 3600.0, 86400.0, 1e-7);

  private static final List<String> SYMBOLS =
      List.of("s", "ms", "us", "ns", "min", "h", "d", "100 ns");
  private static final List<String> WORDS =
      List.of(
          "s|secs?|seconds?|sekunden?|secondes?|segundos?",
          "ms|msecs?|millis|milli(sec|second)s?",
          "[uµμ]s|[uµμ]secs?|micros|micro(sec|second)s?",
          "ns|nsecs?|nanos|nano(sec|second)s?",
          "mins?|minutes?",
          "h|hrs?|hours?",
          "d|days?");

  /** Seconds since 1970 count as a date from 2001 to 2065. */
  private static final double EPOCH_FROM = 1e9;

  private static final double EPOCH_TO = 3e9;

  private TimeUnits() {}

  /** Returns the seconds in the unit that the word names, or NaN. */
  static double named(String word) {
    return IntStream.range(0, WORDS.size())
        .filter(i -> word.toLowerCase(Locale.ROOT).matches(WORDS.get(i)))
        .mapToDouble(ALL::get)
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * Returns the seconds in the unit that a heading states, as its unit or as a word of its name, or
   * NaN.
   */
  static double stated(Heading heading) {
    if (!heading.unit().isEmpty()) {
      return heading.unit().equals("mS") || heading.unit().matches("[uµμ]S")
          ? Double.NaN
          : named(heading.unit());
    }
    return words(heading).stream()
        .mapToDouble(TimeUnits::named)
        .filter(seconds -> seconds > 0)
        .findFirst()
        .orElse(Double.NaN);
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

  static String symbol(double seconds) {
    return SYMBOLS.get(ALL.indexOf(seconds));
  }

  /** Returns the words of a heading's name in lower case, split at signs, digits and capitals. */
  static List<String> words(Heading heading) {
    return Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})")
        .splitAsStream(heading.name())
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
