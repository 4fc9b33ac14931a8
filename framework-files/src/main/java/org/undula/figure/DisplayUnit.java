package org.undula.figure;

/**
 * The unit in which an axis is labelled.
 *
 * @param name its symbol
 * @param size what one of it is in the unit of the data, such as seconds or Hz
 */
public record DisplayUnit(String name, double size) {
  static final DisplayUnit HOURS = new DisplayUnit("h", 3600);
  private static final double DAY = 86_400;
  private static final double YEAR = 365.25 * DAY;

  /** Returns the unit for a stretch of time, which may begin before 0. */
  public static DisplayUnit ofTime(double fromSeconds, double toSeconds) {
    double span = toSeconds - fromSeconds;
    double farthest = Math.max(Math.abs(fromSeconds), Math.abs(toSeconds));
    if (farthest < 0.5) {
      return farthest < 5e-4 ? new DisplayUnit("µs", 1e-6) : new DisplayUnit("ms", 1e-3);
    }
    if (span <= 1200) {
      return new DisplayUnit("s", 1);
    }
    if (span <= 3 * 3600) {
      return new DisplayUnit("min", 60);
    }
    if (span <= 4 * DAY) {
      return HOURS;
    }
    return span <= 3 * YEAR ? new DisplayUnit("days", DAY) : new DisplayUnit("years", YEAR);
  }

  /** Returns the unit for periods or other durations of about this length. */
  public static DisplayUnit ofPeriod(double seconds) {
    if (seconds >= YEAR) {
      return new DisplayUnit("years", YEAR);
    }
    if (seconds >= 5400 && seconds <= 4 * DAY) {
      return HOURS;
    }
    return seconds >= 120 && seconds < 5400 ? new DisplayUnit("min", 60) : ofTime(0, seconds);
  }

  /** Returns the unit for frequencies up to this one. */
  public static DisplayUnit ofFrequency(double topHz) {
    if (topHz > 5e6) {
      return new DisplayUnit("MHz", 1e6);
    }
    if (topHz > 5e3) {
      return new DisplayUnit("kHz", 1e3);
    }
    if (topHz >= 0.05) {
      return new DisplayUnit("Hz", 1);
    }
    if (topHz >= 1e-3) {
      return new DisplayUnit("mHz", 1e-3);
    }
    return topHz >= 0.1 / DAY
        ? new DisplayUnit("cycles/day", 1 / DAY)
        : new DisplayUnit("cycles/year", 1 / YEAR);
  }

  /**
   * Returns the unit for values that lie between two. Seconds may become hours, and Hz cycles per
   * day; any other unit stays.
   */
  public static DisplayUnit ofValues(String unit, double low, double high) {
    double farthest = Math.max(Math.abs(low), Math.abs(high));
    if (unit.equals("s") && farthest > 0) {
      return ofPeriod(low > 0 ? Math.sqrt(low) * Math.sqrt(high) : farthest / 2);
    }
    return unit.equals("Hz") && farthest > 0 ? ofFrequency(farthest) : new DisplayUnit(unit, 1);
  }
}
