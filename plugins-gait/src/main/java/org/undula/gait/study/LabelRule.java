package org.undula.gait.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.undula.UndulaException;
import org.undula.Words;

/**
 * Sorts labels into positive, ignored and, for all others, negative. Letter case does not matter,
 * and 2 equals 2.0.
 */
public final class LabelRule {
  private static final int MOST_LISTED = 12;

  private final Map<String, Truth> met = new ConcurrentSkipListMap<>();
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
    Truth truth =
        positive.contains(plain)
            ? Truth.POSITIVE
            : ignored.contains(plain) ? Truth.IGNORED : Truth.NEGATIVE;
    met.putIfAbsent(plain, truth);
    return truth;
  }

  /** Returns the labels so far that were given this truth, in alphabetical order. */
  List<String> met(Truth truth) {
    return met.keySet().stream().filter(label -> met.get(label) == truth).toList();
  }

  /** Says how each label so far was counted, or nothing if there was none. */
  Optional<String> account() {
    return Arrays.stream(Truth.values())
        .filter(truth -> !met(truth).isEmpty())
        .map(
            truth ->
                truth.name().toLowerCase(Locale.ROOT)
                    + ": "
                    + met(truth).stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                    + (met(truth).size() > MOST_LISTED ? " and more" : ""))
        .reduce((some, more) -> some + "; " + more)
        .map(groups -> "The labels were counted as " + groups + ".");
  }

  /** Returns the truth of each value of a column. A missing label is not scored. */
  Truth[] of(double[] labels) {
    Map<Double, Truth> known = new HashMap<>(Map.of(Double.NaN, Truth.IGNORED));
    return Arrays.stream(labels)
        .mapToObj(label -> known.computeIfAbsent(label, value -> of(Words.exact(value))))
        .toArray(Truth[]::new);
  }
}
