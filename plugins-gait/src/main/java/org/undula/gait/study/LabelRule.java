package org.undula.gait.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.undula.UndulaException;
import org.undula.Words;

/**
 * Sorts labels into positive, ignored and, for all others, negative. Letter case does not matter,
 * and 2 equals 2.0.
 */
public final class LabelRule {
  private final Set<String> positive;
  private final Set<String> ignored;

  /** Takes two lists of labels with commas between. */
  public LabelRule(String positiveLabels, String ignoredLabels) {
    positive = labels(positiveLabels);
    ignored = labels(ignoredLabels);
    if (positive.isEmpty() || !Collections.disjoint(positive, ignored)) {
      throw new UndulaException(
          "positive must list at least one label, and none that ignore lists too. Correct them.");
    }
  }

  private static Set<String> labels(String list) {
    return Arrays.stream(list.split(",", -1))
        .map(LabelRule::plain)
        .filter(label -> !label.isEmpty())
        .collect(Collectors.toSet());
  }

  private static String plain(String label) {
    return label.strip().toLowerCase(Locale.ROOT).replaceFirst("^(-?\\d+)\\.0*$", "$1");
  }

  Truth of(String label) {
    String plain = plain(label);
    return positive.contains(plain)
        ? Truth.POSITIVE
        : ignored.contains(plain) ? Truth.IGNORED : Truth.NEGATIVE;
  }

  /** Returns the truth of each value of a column. A missing label is not scored. */
  Truth[] of(double[] labels) {
    Map<Double, Truth> known = new HashMap<>(Map.of(Double.NaN, Truth.IGNORED));
    return Arrays.stream(labels)
        .mapToObj(label -> known.computeIfAbsent(label, value -> of(Words.exact(value))))
        .toArray(Truth[]::new);
  }
}
