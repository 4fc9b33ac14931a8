package org.undula.operator;

import java.util.Optional;
import java.util.OptionalDouble;
import org.undula.UndulaException;
import org.undula.Units;

/** A range of periods, which is the value of a parameter of style {@link Operator#PERIODS}. */
public record Periods(double shortestSeconds, double longestSeconds) {
  static final String VALID = "two periods, as in 20h,28h, or auto";

  /** Checks that the range runs upward from above 0. */
  public Periods {
    if (!(shortestSeconds > 0 && longestSeconds > shortestSeconds)) {
      throw new IllegalArgumentException("The periods must be above 0, the shorter first.");
    }
  }

  /**
   * Reads {@code 20h,28h}, {@code 20-28h} or {@code 20 h to 28 h}, in either order. An end may be a
   * frequency with its unit. Blank text and {@value Operator#AUTO} give nothing.
   *
   * @param name what the value is called in a message
   * @throws UndulaException if the text is no range
   */
  public static Optional<Periods> parse(String name, String text) {
    String value = text.strip();
    if (value.isEmpty() || value.equalsIgnoreCase(Operator.AUTO)) {
      return Optional.empty();
    }
    String wrong = name + " is '" + value + "', but must be " + VALID + ".";
    String[] ends = value.split("\\s*(?:[,;–]|(?<![eE])-|\\bto\\b)\\s*", -1);
    if (ends.length != 2) {
      throw new UndulaException(wrong);
    }
    if (isPlain(ends[0]) != isPlain(ends[1])) {
      // 20-28h is in hours throughout, but 20,28h could as well start at 20 s.
      if (isPlain(ends[1]) || value.matches(".*[,;].*")) {
        throw new UndulaException(wrong + " Give both ends their unit.");
      }
      ends[0] += ends[1].replaceFirst("^[\\d.]+", "");
    }
    double one = seconds(ends[0]);
    double other = seconds(ends[1]);
    if (!(one > 0 && other > 0 && Double.isFinite(one + other)) || one == other) {
      throw new UndulaException(wrong + " They must differ, and be times above 0.");
    }
    return Optional.of(new Periods(Math.min(one, other), Math.max(one, other)));
  }

  private static boolean isPlain(String end) {
    return Units.tryParse(end, "").isPresent();
  }

  private static double seconds(String end) {
    OptionalDouble time = Units.tryParse(end, "s");
    return time.orElseGet(() -> 1 / Units.tryParse(end, "Hz").orElse(Double.NaN));
  }

  /** Returns the frequency of the longest period. */
  public double fminHz() {
    return 1 / longestSeconds;
  }

  /** Returns the frequency of the shortest period. */
  public double fmaxHz() {
    return 1 / shortestSeconds;
  }
}
