package org.undula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Spells numbers, sizes and suggestions for messages, the same in every locale, and wraps them. */
public final class Words {
  private Words() {}

  /** Spells a number with at most six significant digits and no trailing zeros. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? exact(new BigDecimal(value, new MathContext(6)).doubleValue())
        : Double.toString(value);
  }

  /** Returns text with its first letter in upper case. */
  public static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** Spells a number with the fewest digits that read back as the same value. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (Math.abs(value) < 1e9 && value == (int) value) {
      return Integer.toString((int) value);
    }
    if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) {
      return Double.toString(value);
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(decimal.precision() - decimal.scale()) > 12
        ? decimal.toString()
        : decimal.toPlainString();
  }

  /** Spells a size in kB, MB or GB. */
  public static String bytes(double bytes) {
    if (bytes >= 1e9) {
      return String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
    }
    return bytes >= 1e6 ? Math.round(bytes / 1e6) + " MB" : Math.round(bytes / 1e3) + " kB";
  }

  /**
   * Returns the choice that takes the fewest edits to reach from the word, ignoring letter case.
   */
  public static Optional<String> nearest(String word, Collection<String> choices) {
    String typed = word.substring(0, Math.min(word.length(), 100)).toLowerCase(Locale.ROOT);
    return choices.stream()
        .min(Comparator.comparingInt(c -> edits(typed, c.toLowerCase(Locale.ROOT))));
  }

  /** Returns " Did you mean 'x'?" for the nearest choice, or nothing if there is no choice. */
  public static String suggestion(String word, Collection<String> choices) {
    return nearest(word, choices).map(choice -> " Did you mean '" + choice + "'?").orElse("");
  }

  /**
   * Breaks at spaces so that no line exceeds the width, unless one word does. Existing breaks stay.
   */
  public static String wrap(String text, int width) {
    return text.lines().map(line -> wrapLine(line, width)).collect(Collectors.joining("\n"));
  }

  private static String wrapLine(String line, int width) {
    StringBuilder wrapped = new StringBuilder(line);
    int start = 0;
    while (line.length() - start > width) {
      int space = line.lastIndexOf(' ', start + width);
      if (space < start) {
        space = line.indexOf(' ', start + width);
      }
      if (space < 0) {
        break;
      }
      wrapped.setCharAt(space, '\n');
      start = space + 1;
    }
    return wrapped.toString();
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int best = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        best = Math.min(best, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, 1 + cost[i - 2][j - 2]);
        }
        cost[i][j] = best;
      }
    }
    return cost[a.length()][b.length()];
  }
}
