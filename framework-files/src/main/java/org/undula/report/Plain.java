package org.undula.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.figure.DisplayUnit;

/**
 * Spells numbers for a sentence, with three digits and in the unit that suits them: 90,360 in "s"
 * is "25.1 h", and 71.96 in "1/min" is "72.0 per min". It is the same in every locale.
 */
public final class Plain {
  private static final int DIGITS = 3;
  private static final int MOST_DIGITS = 6;

  /** People think of a slower rhythm by its period. */
  private static final double SLOW_HZ = 0.05;

  private Plain() {}

  /** Spells a number. Whole numbers keep all their digits, and NaN is "unknown". */
  public static String number(double value) {
    return number(value, DIGITS);
  }

  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "unknown" : value > 0 ? "infinite" : "minus infinity";
    }
    double size = Math.abs(value);
    if (size >= 1e12 || (size > 0 && size < 1e-5)) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }
    // A unit's size may leave a rounding error in a number that is exact.
    value = new BigDecimal(value, new MathContext(12)).doubleValue();
    if (value == Math.rint(value) || size >= Math.pow(10, digits - 1)) {
      return String.format(Locale.ROOT, size < 1e4 ? "%d" : "%,d", Math.round(value));
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits, RoundingMode.HALF_UP))
        .toPlainString();
  }

  /** Spells a value that is given in a unit such as "s", "Hz", "1/min", "µm" or "". */
  public static String value(double value, String unit) {
    DisplayUnit shown = unitFor(unit, value, value);
    return number(value / shown.size()) + (Double.isFinite(value) ? after(shown) : "");
  }

  /** Spells a range, as in "20 to 28 h", with enough digits to tell its ends apart. */
  public static String range(double low, double high, String unit) {
    DisplayUnit shown = unitFor(unit, low, high);
    return ends(low, high, shown) + after(shown);
  }

  /**
   * Spells a value and its interval, as in "25.1 h (95% interval 24.9 to 25.3)".
   *
   * @param kind the words before the interval, here "95% interval"
   */
  public static String within(double value, double low, double high, String unit, String kind) {
    if (Double.isNaN(value) || Double.isNaN(low) || Double.isNaN(high) || low == high) {
      return value(value, unit);
    }
    DisplayUnit shown = unitFor(unit, value == 0 ? low : value, value == 0 ? high : value);
    return number(value / shown.size(), digits(low, high, shown))
        + after(shown)
        + " ("
        + kind
        + " "
        + ends(low, high, shown)
        + ")";
  }

  /**
   * Spells the median of the finite values, as in "25.1 h (quartiles 24.9 to 25.3)". Fewer than
   * five have their range.
   */
  public static String median(double[] values, String unit) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    double edge = known.length < 5 ? 0 : 0.25;
    double[] at = Channel.of("values", unit, known).quantiles(edge, 0.5, 1 - edge);
    // A spread that only a fifth digit would show is none to a reader.
    return at[2] - at[0] < 1e-3 * Math.abs(at[1])
        ? value(at[1], unit)
        : within(at[1], at[0], at[2], unit, edge == 0 ? "range" : "quartiles");
  }

  /** Spells a share from 0 to 1, as in "80%". Only none is 0%, and only all is 100%. */
  public static String percent(double share) {
    double percent = 100 * share;
    if (percent > 0 && percent < 0.1) {
      return "under 0.1%";
    }
    if (percent > 99.5 && percent < 100) {
      return percent > 99.9 ? "over 99.9%" : number(percent, 3) + "%";
    }
    return number(percent, 2) + (Double.isFinite(percent) ? "%" : "");
  }

  /** Spells a p-value, as in "p = 0.012" or "p &lt; 0.0001". */
  public static String p(double p) {
    if (p < 1e-4) {
      return "p < 0.0001";
    }
    // Rounding must not carry it across the usual level.
    return "p = " + number(p, Math.abs(p - 0.05) < 0.001 ? 4 : 2);
  }

  /** Counts things whose plural adds an s, as in "1 bout" or "12 bouts". */
  public static String count(double count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Joins words as in "a, b and c". Beyond six, it counts the rest. */
  public static String list(List<String> words) {
    if (words.size() > 6) {
      return String.join(", ", words.subList(0, 5)) + " and " + (words.size() - 5) + " more";
    }
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
  }

  /** Makes a sentence of a clause. */
  static String sentence(String clause) {
    return Words.capitalised(clause) + (clause.endsWith(".") ? "" : ".");
  }

  /** Spells a frequency, or a slow one by its period, as in "1/(24 h)". */
  public static String frequency(double hz) {
    return hz > 0 && hz <= 1 / 120.0 ? "1/(" + value(1 / hz, "s") + ")" : inHertz(hz);
  }

  private static String inHertz(double hz) {
    return hz > 5e3 ? value(hz, "Hz") : number(hz) + " Hz";
  }

  /** Spells a band, as in "frequencies of 0.5 to 3 Hz" or "periods of 20 to 28 h". */
  public static String band(double lowHz, double highHz) {
    if (lowHz > 0 && lowHz <= 1 / 120.0 && highHz >= SLOW_HZ) {
      return "frequencies of " + frequency(lowHz) + " to " + frequency(highHz);
    }
    if (highHz >= SLOW_HZ || highHz <= 0) {
      return "frequencies of " + range(lowHz, highHz, "Hz");
    }
    if (lowHz > 0 && highHz > 10 * lowHz) {
      return "periods of " + value(1 / highHz, "s") + " to " + value(1 / lowHz, "s");
    }
    return lowHz > 0
        ? "periods of " + range(1 / highHz, 1 / lowHz, "s")
        : "periods from " + value(1 / highHz, "s") + " up";
  }

  /**
   * Spells the median of frequencies as "frequency of 1.2 Hz (quartiles ...)", or that of slow ones
   * as "period of 24 h (quartiles ...)".
   */
  public static String pace(double... hz) {
    double usual = Channel.of("frequency", "Hz", hz).median();
    return usual > 0 && usual < SLOW_HZ
        ? "period of " + median(Arrays.stream(hz).map(one -> 1 / one).toArray(), "s")
        : "frequency of " + median(hz, "Hz");
  }

  /** Spells the band of a step, as in " at periods of 20 to 28 h", or gives "" if it has none. */
  public static String ofBand(OptionalDouble lowHz, OptionalDouble highHz) {
    if (highHz.isPresent()) {
      return " at " + band(lowHz.orElse(0), highHz.getAsDouble());
    }
    return lowHz.orElse(0) > 0 ? " above " + frequency(lowHz.getAsDouble()) : "";
  }

  /** Spells a sample rate, as in "97.6563 Hz" or "one sample every 15 min". */
  public static String rate(double rateHz) {
    return rateHz > 0 && rateHz < SLOW_HZ
        ? "one sample every " + Units.time(1 / rateHz)
        : Words.number(rateHz) + " Hz";
  }

  /** Spells a sample rate, as in "at 100 Hz" or "every 15 min". */
  public static String sampling(double rateHz) {
    return rateHz < 1 ? "every " + value(1 / rateHz, "s") : "at " + inHertz(rateHz);
  }

  static DisplayUnit unitFor(String unit, double low, double high) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (unit.matches("(1|[µum]m|microns?|pixels?)/s") && size > 0 && size < 0.01) {
      String top = unit.substring(0, unit.length() - 1);
      return size >= 1e-3 && !top.equals("1/")
          ? new DisplayUnit(top + "min", 1 / 60.0)
          : new DisplayUnit(top + "h", 1 / 3600.0);
    }
    if (unit.equals("s") && size >= 0.1 && size < 1) {
      return new DisplayUnit("s", 1);
    }
    if (unit.equals("s") && low == high && Math.abs(size - 3600) < 1e-3) {
      return new DisplayUnit("h", 3600);
    }
    return Double.isFinite(low) && Double.isFinite(high)
        ? DisplayUnit.ofValues(
            unit, Math.min(Math.abs(low), Math.abs(high)), Math.max(Math.abs(low), Math.abs(high)))
        : new DisplayUnit(unit, 1);
  }

  static String after(DisplayUnit unit) {
    String name = unit.name();
    if (name.isEmpty() || name.equals("%") || name.equals("°")) {
      return name;
    }
    return name.startsWith("1/") ? " per " + name.substring(2) : " " + name;
  }

  private static String ends(double low, double high, DisplayUnit unit) {
    int digits = digits(low, high, unit);
    return number(low / unit.size(), digits) + " to " + number(high / unit.size(), digits);
  }

  private static int digits(double low, double high, DisplayUnit unit) {
    for (int digits = DIGITS; digits <= MOST_DIGITS; digits++) {
      if (!number(low / unit.size(), digits).equals(number(high / unit.size(), digits))) {
        return digits;
      }
    }
    return DIGITS;
  }
}
