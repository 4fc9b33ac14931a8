package org.undula.io.read.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Remedy;
import org.undula.UndulaException;

/**
 * Reads the dates of one column as days since the first. Whether the day or the month comes first
 * is left open until a date decides it or it makes a difference.
 */
final class Dates {
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,4})([-/.]) ?(\\d{1,2})\\2 ?(\\d{1,4})\\.?");
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final String WEEKDAY = "(?:\\p{Alpha}{3,9},? )?";
  private static final Pattern DAY_FIRST =
      Pattern.compile(
          WEEKDAY + "(\\d{1,2})\\.?[- /]?(\\p{Alpha}{3,9})\\.?[- /,]{0,2}(\\d{4}|\\d\\d)");
  private static final Pattern MONTH_FIRST =
      Pattern.compile(WEEKDAY + "(\\p{Alpha}{3,9})\\.? (\\d{1,2}),? (\\d{4})");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[- /](\\p{Alpha}{3,9})[- /](\\d{1,2})");
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");

  /** The orders that every date so far allows, each with the first date as it reads then. */
  private final Map<String, LocalDate> firsts = new LinkedHashMap<>();

  private List<String> orders;
  private long lastDay;

  /** Creates a reader for "dmy", "mdy" or "ymd", or for "" if the order is unknown. */
  Dates(String order) {
    orders = order.isEmpty() ? List.of("dmy", "mdy") : List.of(order);
  }

  /** Returns the one order that all these dates allow, or "". */
  static String orderOf(List<String> dates) {
    List<String> possible =
        Stream.of("dmy", "mdy")
            .filter(
                order ->
                    dates.stream().allMatch(date -> read(date, order) != null || !isDate(date)))
            .toList();
    return possible.size() == 1 ? possible.get(0) : "";
  }

  static boolean isDate(String text) {
    return read(text, "dmy") != null || read(text, "mdy") != null;
  }

  /** Returns the first date, unless that is still open. */
  @Nullable LocalDate first() {
    List<LocalDate> readings =
        orders.stream().map(firsts::get).filter(Objects::nonNull).distinct().toList();
    return readings.size() == 1 ? readings.get(0) : null;
  }

  /**
   * Returns the days from the first date to this one, or NaN if the text is no date.
   *
   * @param overnight whether the time of day has just passed midnight, so that the next day is the
   *     likely one
   * @throws UndulaException if the answer depends on an order that nothing decides
   */
  double day(String text, boolean overnight) {
    Map<String, Long> days = new LinkedHashMap<>();
    for (String order : orders) {
      LocalDate date = read(text, order);
      if (date != null) {
        days.put(
            order, date.toEpochDay() - firsts.computeIfAbsent(order, key -> date).toEpochDay());
      }
    }
    if (days.isEmpty()) {
      return Double.NaN;
    }
    if (overnight && days.containsValue(lastDay + 1)) {
      days.values().removeIf(day -> day != lastDay + 1);
    }
    if (Set.copyOf(days.values()).size() > 1) {
      throw UndulaException.of(
          "the date " + text + " may have the day or the month first. Give ",
          new Remedy("date-order", "dmy"),
          " or ",
          new Remedy("date-order", "mdy"),
          ".");
    }
    orders = List.copyOf(days.keySet());
    lastDay = days.values().iterator().next();
    return (double) lastDay;
  }

  static @Nullable LocalDate read(String text, String order) {
    if (text.length() > 40) {
      return null;
    }
    Matcher m = NUMERIC.matcher(text);
    if (m.matches()) {
      if (m.group(1).length() == 4 || order.equals("ymd")) {
        return date(m.group(1), m.group(3), m.group(4));
      }
      return order.equals("dmy") || m.group(2).equals(".")
          ? date(m.group(4), m.group(3), m.group(1))
          : date(m.group(4), m.group(1), m.group(3));
    }
    if (m.usePattern(COMPACT).matches() || m.usePattern(YEAR_FIRST).matches()) {
      return date(m.group(1), m.group(2), m.group(3));
    }
    if (m.usePattern(DAY_FIRST).matches()) {
      return date(m.group(3), m.group(2), m.group(1));
    }
    return m.usePattern(MONTH_FIRST).matches() ? date(m.group(3), m.group(1), m.group(2)) : null;
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    if (year.length() % 2 != 0) {
      return null;
    }
    int y = Integer.parseInt(year);
    int m =
        Character.isDigit(month.charAt(0))
            ? Integer.parseInt(month)
            : 1
                + IntStream.range(0, 12)
                    .filter(i -> MONTHS.get(i).startsWith(month.toLowerCase(Locale.ROOT)))
                    .findFirst()
                    .orElse(-1);
    try {
      return LocalDate.of(
          year.length() == 4 ? y : y < 70 ? 2000 + y : 1900 + y, m, Integer.parseInt(day));
    } catch (DateTimeException e) {
      return null;
    }
  }
}
