package org.undula.io.figure;

/**
 * The unit in which an axis is labelled.
 *
 * @param name its symbol
 * @param size what one of it is in seconds or Hz
 */
record DisplayUnit(String name, double size) {
  static final DisplayUnit HOURS = new DisplayUnit("h", 3600);
  private static final double DAY = 86_400;

  /** Returns the unit for a stretch of time. */
  static DisplayUnit ofTime(double fromSeconds, double toSeconds) {
    double span = toSeconds - fromSeconds;
    if (toSeconds < 5e-4) {
      return new DisplayUnit("µs", 1e-6);
    }
    if (toSeconds < 0.5) {
      return new DisplayUnit("ms", 1e-3);
    }
    if (span <= 1200) {
      return new DisplayUnit("s", 1);
    }
    if (span <= 3 * 3600) {
      return new DisplayUnit("min", 60);
    }
    return span <= 4 * DAY ? HOURS : new DisplayUnit("days", DAY);
  }

  /** Returns the unit for frequencies up to this one. */
  static DisplayUnit ofFrequency(double topHz) {
    if (topHz > 5e6) {
      return new DisplayUnit("MHz", 1e6);
    }
    if (topHz > 5e3) {
      return new DisplayUnit("kHz", 1e3);
    }
    if (topHz >= 0.05) {
      return new DisplayUnit("Hz", 1);
    }
    return topHz >= 1e-3 ? new DisplayUnit("mHz", 1e-3) : new DisplayUnit("cycles/day", 1 / DAY);
  }
}
