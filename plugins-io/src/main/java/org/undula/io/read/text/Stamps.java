package org.undula.io.read.text;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the dates and times of day of one column as seconds since the first row's midnight. */
final class Stamps {
  /** What a cell states. */
  enum Form {
    NONE,
    DATE,
    TIME,
    /** Two numbers and a colon: hours and minutes, or minutes and seconds. */
    SIXTIETHS,
    DATE_AND_TIME
  }

  private static final int DAY = 86_400;
  private static final Pattern DAYS = Pattern.compile("(\\d{1,4}) days?");

  private final String dateOrder;
  private final Dates dates;
  private byte[] lastDate = new byte[0];
  private double day = Double.NaN;
  private double lastTime = Double.NaN;
  private double wraps;
  private int firstOffset = Integer.MIN_VALUE;

  // What scan found in the last cell.
  private int dateFrom;
  private int dateTo;
  private double time;
  private int offset;
  private int at;

  Stamps(String dateOrder) {
    this.dateOrder = dateOrder;
    dates = new Dates(dateOrder);
  }

  /** Returns a reader like this one that has seen no row. */
  Stamps fresh() {
    return new Stamps(dateOrder);
  }

  /** Returns what the cell states. */
  Form form(Cells cells, int cell) {
    Form form = scan(cells, cell);
    boolean valid =
        form == Form.DATE
            ? Dates.isDate(date(cells))
            : form != Form.DATE_AND_TIME
                || Dates.isDate(date(cells))
                || DAYS.matcher(date(cells)).matches();
    return valid ? form : Form.NONE;
  }

  /** Returns the date in the cell that was last looked at. */
  String date(Cells cells) {
    return Cells.decode(cells.bytes, dateFrom, dateTo);
  }

  /** Returns the first row's midnight, if the cells tell. */
  @Nullable LocalDateTime origin() {
    LocalDate first = dates.first();
    return first == null ? null : first.atStartOfDay();
  }

  /**
   * Returns the cell's seconds, or NaN if it has another form. Call it for the rows in their order.
   *
   * @param dateCell the cell that holds the date apart from the time, or -1
   */
  double seconds(Cells cells, int cell, int dateCell, Form expected) {
    Form form = scan(cells, cell);
    boolean dated = expected == Form.DATE || expected == Form.DATE_AND_TIME;
    if (form == Form.NONE || dated != (form == Form.DATE || form == Form.DATE_AND_TIME)) {
      return Double.NaN;
    }
    double ofDay = form == Form.SIXTIETHS && dateCell >= 0 ? 60 * time : time;
    if (dateCell >= 0) {
      if (cells.isEmpty(dateCell)) {
        return Double.NaN;
      }
      dateFrom = cells.from[dateCell];
      dateTo = cells.to[dateCell];
    }
    if (dated || dateCell >= 0) {
      if (!Arrays.equals(lastDate, 0, lastDate.length, cells.bytes, dateFrom, dateTo)) {
        Matcher days = DAYS.matcher(date(cells));
        day =
            days.matches()
                ? Integer.parseInt(days.group(1))
                : dates.day(date(cells), lastTime - ofDay > DAY / 2.0);
        lastDate = Arrays.copyOfRange(cells.bytes, dateFrom, dateTo);
      }
      lastTime = ofDay;
      firstOffset = firstOffset == Integer.MIN_VALUE ? offset : firstOffset;
      return day * DAY + (firstOffset - offset) + ofDay;
    }
    double period =
        lastTime >= 3600 ? DAY : lastTime >= 1440 ? 3600 : expected == Form.SIXTIETHS ? 1440 : 0;
    wraps += lastTime < period && lastTime - ofDay > 0.75 * period ? period : 0;
    lastTime = ofDay;
    return wraps + ofDay;
  }

  private Form scan(Cells cells, int cell) {
    if (cells.isEmpty(cell) || cells.to[cell] - cells.from[cell] > 80) {
      return Form.NONE;
    }
    byte[] bytes = cells.bytes;
    int from = cells.from[cell];
    int to = cells.to[cell];
    if (bytes[from] == '[' && bytes[to - 1] == ']') {
      from++;
      to--;
    }
    int colon = from;
    while (colon < to && bytes[colon] != ':') {
      colon++;
    }
    dateFrom = from;
    dateTo = to;
    time = 0;
    offset = 0;
    if (colon == to) {
      return Form.DATE;
    }
    at = colon;
    while (at > from && isDigit(bytes[at - 1])) {
      at--;
    }
    dateTo = at;
    while (dateTo > from && " T_,-".indexOf(bytes[dateTo - 1]) >= 0) {
      dateTo--;
    }
    boolean dated = at > from;
    if (at == colon || colon - at > (dated ? 2 : 5)) {
      return Form.NONE;
    }
    long first = digits(bytes, to);
    long second = sixtieths(bytes, to);
    boolean three = second >= 0 && at < to && bytes[at] == ':';
    long third = three ? sixtieths(bytes, to) : 0;
    if (second < 0 || third < 0) {
      return Form.NONE;
    }
    boolean fractional =
        at + 1 < to
            && (bytes[at] == '.' || bytes[at] == ',' || bytes[at] == ':')
            && isDigit(bytes[at + 1]);
    double fraction = fractional ? fraction(bytes, to) : 0;
    int half = halfOfDay(bytes, to);
    first = half < 0 ? first : first % 12 + 12L * half;
    if (!zone(bytes, to) || (dated && first > 24)) {
      return Form.NONE;
    }
    boolean hasHours = three || dated || half >= 0;
    time =
        (double) (hasHours ? 3600 * first + 60 * second + third : 60 * first + second) + fraction;
    return dated ? Form.DATE_AND_TIME : hasHours || fractional ? Form.TIME : Form.SIXTIETHS;
  }

  /** Reads ".25", or ":250", in which GENEActiv and some apps count milliseconds. */
  private double fraction(byte[] bytes, int to) {
    boolean counted = bytes[at++] == ':';
    int start = at;
    long value = digits(bytes, to);
    return (double) value / Math.pow(10, Math.max(counted ? 3 : 0, at - start));
  }

  private long sixtieths(byte[] bytes, int to) {
    int start = ++at;
    long value = digits(bytes, to);
    return at > start && at - start <= 2 && value <= 60 ? value : -1;
  }

  private int halfOfDay(byte[] bytes, int to) {
    while (at < to && (bytes[at] == ' ' || bytes[at] < 0)) {
      at++;
    } // Also skips no-break spaces.
    if (at + 1 >= to
        || (bytes[at + 1] | 0x20) != 'm'
        || ((bytes[at] | 0x20) != 'a' && (bytes[at] | 0x20) != 'p')) {
      return -1;
    }
    at += 2;
    return (bytes[at - 2] | 0x20) == 'p' ? 1 : 0;
  }

  /** Reads Z, UTC, +01, +0100 or +01:00, and returns whether that ends the cell. */
  private boolean zone(byte[] bytes, int to) {
    while (at < to && (bytes[at] == ' ' || (bytes[at] >= 'A' && bytes[at] <= 'Z'))) {
      at++;
    }
    if (at + 2 < to && (bytes[at] == '+' || bytes[at] == '-')) {
      int sign = bytes[at++] == '-' ? -1 : 1;
      long hours = digits(bytes, at + 2);
      at += at < to && bytes[at] == ':' ? 1 : 0;
      offset = sign * (int) (3600 * hours + 60 * digits(bytes, Math.min(to, at + 2)));
    }
    return at == to;
  }

  private long digits(byte[] bytes, int to) {
    long value = 0;
    for (int end = Math.min(to, at + 15); at < end && isDigit(bytes[at]); at++) {
      value = value * 10 + bytes[at] - '0';
    }
    return value;
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
