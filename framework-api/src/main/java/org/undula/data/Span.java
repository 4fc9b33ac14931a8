package org.undula.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** The samples or frames from {@code from} up to, but not including, {@code to}. */
public record Span(int from, int to) {
  /** Checks that the span does not run backwards. */
  public Span {
    if (from > to) {
      throw new IllegalArgumentException("A span cannot run from " + from + " back to " + to + ".");
    }
  }

  /** Returns the number of samples or frames. */
  public int size() {
    return to - from;
  }

  /**
   * Returns the longest runs within 0 to {@code size - 1} on which the condition holds, asking in
   * order.
   */
  public static List<Span> where(int size, IntPredicate condition) {
    List<Span> runs = new ArrayList<>();
    int start = -1;
    for (int i = 0; i <= size; i++) {
      if (i < size && condition.test(i)) {
        start = start < 0 ? i : start;
      } else if (start >= 0) {
        runs.add(new Span(start, i));
        start = -1;
      }
    }
    return List.copyOf(runs);
  }
}
