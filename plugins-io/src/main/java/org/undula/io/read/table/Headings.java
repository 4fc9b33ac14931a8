package org.undula.io.read.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undula.read.Heading;

/** Splits a column's heading into a name and a unit. */
public final class Headings {
  private static final String SYMBOL =
      "(?:[kMcmuµμΜnp]?(?:s|m|g|G|V|A|N|Pa|T|Hz|W|S|L|l|M|Ω|mol|rad|bar|[oO]hms?)|[°º˚] ?[CF]?|%|K|h|d|dB[A-Za-z]{0,3}|1"
          + "|(?i:deg(?:rees?)?\\.? ?[CF]?|dps|rpm|bpm|mmHg|cmH2O|hPa|lux|lx|a\\.?u\\.?|nu|adu|counts?|px|pixels?|microns?|inch(?:es)?|gauss|volts?|mv|uv|frames?|samples?|beats"
          + "|(?:milli|micro|nano|m|u|µ|n)?sec(?:ond)?s?|min(?:ute)?s?|h(?:ou)?rs?|days?))";
  private static final String POWER = SYMBOL + "(?:\\^?-?[1-3]|[²³]|⁻[¹²])?";
  private static final Pattern UNIT =
      Pattern.compile(
          POWER + "(?:[ /*·.]" + POWER + "){0,3}|(?i:(?:h+:)?m+:s+(?:\\.[a-z0]+)?|h+:m+)");
  private static final Pattern BRACKETED =
      Pattern.compile("(.*?)[ _]*(?:\\(([^()]{1,24})\\)|\\[([^\\[\\]]{1,24})\\])", Pattern.DOTALL);
  private static final Pattern SEPARATED = Pattern.compile("(.+?)(?: in | ?/ ?|, )(.{1,12})");
  private static final Pattern SUFFIXED =
      Pattern.compile(".+_(s|ms|us|ns|min|mg|g|rad|deg|hz|Hz|mV|mv|uV|uv|mm|cm|um|bpm|mmHg)");
  private static final int LONGEST_NAME = 200;

  private Headings() {}

  /**
   * Reads "x (mV)", "x [mV]", "x / mV" and "x_mV". The last keeps its whole name. Brackets that
   * hold no unit stay in the name.
   */
  public static Heading parse(int column, String text) {
    String label = clean(text);
    Matcher bracketed = BRACKETED.matcher(label.replace('（', '(').replace('）', ')'));
    if (bracketed.matches()) {
      String inner = (bracketed.group(2) != null ? bracketed.group(2) : bracketed.group(3)).strip();
      if ((isUnit(inner) && !inner.equals("1"))
          || (bracketed.group(3) != null && inner.matches("\\D\\S{0,9}"))) {
        return new Heading(
            column, bracketed.group(1).isEmpty() ? label : bracketed.group(1), inner, label);
      }
    }
    Matcher separated = SEPARATED.matcher(label);
    if (separated.matches()
        && isUnit(separated.group(2))
        && !isUnit(label)
        && separated.group(2).matches("\\D.+|s")
        && !label.matches(".*[(\\[].*")) {
      return new Heading(column, separated.group(1), separated.group(2), label);
    }
    Matcher suffixed = SUFFIXED.matcher(label);
    return new Heading(
        column,
        label.isEmpty() ? "column " + column : label,
        suffixed.matches() ? suffixed.group(1) : "",
        label);
  }

  /** Returns whether the text is a unit in common use. */
  public static boolean isUnit(String text) {
    return text.length() <= 24 && UNIT.matcher(text).matches();
  }

  /**
   * Returns the text on one line, without control characters, and no longer than a name can
   * usefully be.
   */
  public static String clean(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_NAME))
        .replaceAll("[\\p{Cc}\\p{Cf}\\u00a0]+", " ")
        .strip();
  }
}
