package org.undula.fiji.command;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the units of time that ImageJ's calibrations, headings and axis labels hold. */
public final class TimeUnits {
  private static final Map<String, Double> SECONDS =
      Map.of(
          "ns|nsec|nanoseconds?", 1e-9,
          "[uµμ]s|[uµμ]sec|microseconds?", 1e-6,
          "ms|msecs?|milliseconds?", 1e-3,
          "s|secs?|seconds?", 1.0,
          "mins?|minutes?", 60.0,
          "h|hrs?|hours?", 3600.0,
          "d|days?", 86400.0);

  private static final Pattern LABEL =
      Pattern.compile("(?i)(?:(?:time|t)[ _]*)?[(\\[]?([^()\\[\\]]+)[)\\]]?");

  private TimeUnits() {}

  /** Returns the seconds in a unit, or nothing if it is no unit of time. */
  public static OptionalDouble seconds(String unit) {
    String word = unit.strip().toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    return SECONDS.entrySet().stream()
        .filter(entry -> word.matches(entry.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .findFirst();
  }

  /**
   * Returns the seconds in the unit of a label such as "Time (ms)", "time_s" or "[sec]". A lone
   * letter is a name, not a unit.
   */
  public static OptionalDouble secondsOfLabel(String label) {
    Matcher matcher = LABEL.matcher(label.strip());
    return label.strip().length() > 1 && matcher.matches()
        ? seconds(matcher.group(1))
        : OptionalDouble.empty();
  }

  /**
   * Returns the rate of samples an interval apart, or nothing if the interval is not set or its
   * unit is not one of time.
   */
  public static OptionalDouble rateHz(double interval, String unit) {
    return seconds(unit).stream()
        .filter(seconds -> interval > 0)
        .map(seconds -> 1 / (interval * seconds))
        .findFirst();
  }
}
