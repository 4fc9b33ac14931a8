package org.undula.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.undula.data.Channel;
import org.undula.figure.DisplayUnit;

/**
 * Spells numbers for a sentence, with three digits and in the unit that suits them: 90,360 in "s"
 * is "25.1 h", and 71.96 in "1/min" is "72.0 per min". It is the same in every locale.
 */
public final class Plain {
  private static final int DIGITS = 3;
  private static final int MOST_DIGITS = 6;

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
    return within(at[1], at[0], at[2], unit, edge == 0 ? "range" : "quartiles");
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

  static DisplayUnit unitFor(String unit, double low, double high) {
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
