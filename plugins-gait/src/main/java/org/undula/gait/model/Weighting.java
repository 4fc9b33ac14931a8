package org.undula.gait.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.undula.data.Span;
import org.undula.gait.study.Trial;
import org.undula.gait.study.Truth;

/**
 * How much each scored segment counts in a fit. A subject counts by the root of their time, so that
 * one long freeze does not decide the model. A group of recordings counts by its subjects, and the
 * table's first group, which the model is meant for, as at least half of all.
 */
public enum Weighting {
  /** The classes count as often as they occur. */
  ACCURACY,
  /** Both classes count alike within each group. */
  BALANCED,
  /** As {@link #BALANCED}, and a short episode counts as much as a long one. */
  EPISODES;

  private record Share(String owner, boolean positive) {}

  /** Returns the trials of the group that the table names first. */
  static List<Trial> firstGroup(List<Trial> trials) {
    return trials.stream().filter(trial -> trial.group().equals(trials.get(0).group())).toList();
  }

  /** Returns the weights in the order of {@link Examples}. They sum to 1. */
  public double[] weights(List<Trial> trials) {
    List<Share> subjects = new ArrayList<>();
    List<Share> groups = new ArrayList<>();
    DoubleStream.Builder each = DoubleStream.builder();
    for (Trial trial : trials) {
      double[] own = new double[trial.time().size()];
      Arrays.fill(own, 1);
      if (this == EPISODES) {
        for (Span episode : Span.where(own.length, i -> trial.truth(i) == Truth.POSITIVE)) {
          Arrays.fill(own, episode.from(), episode.to(), 1.0 / episode.size());
        }
      }
      for (int segment = 0; segment < own.length; segment++) {
        Truth truth = trial.truth(segment);
        if (truth != Truth.IGNORED) {
          boolean positive = this != ACCURACY && truth == Truth.POSITIVE;
          subjects.add(new Share(trial.subject(), positive));
          groups.add(new Share(trial.group(), positive));
          each.add(own[segment]);
        }
      }
    }
    double[] weights = each.build().toArray();
    scale(weights, subjects, (share, sum) -> 1 / Math.sqrt(sum));
    Map<String, Double> sizes = new HashMap<>();
    trials.stream()
        .map(trial -> List.of(trial.group(), trial.subject()))
        .distinct()
        .forEach(member -> sizes.merge(member.get(0), 1.0, Double::sum));
    double all = sizes.values().stream().mapToDouble(Double::doubleValue).sum();
    sizes.computeIfPresent(trials.get(0).group(), (first, size) -> Math.max(size, all - size));
    scale(weights, groups, (share, sum) -> sizes.getOrDefault(share.owner, 0.0) / sum);
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /** Multiplies each weight by a function of its share, and of that share's sum. */
  private static void scale(
      double[] weights, List<Share> shares, BiFunction<Share, Double, Double> factor) {
    Map<Share, Double> factors = new HashMap<>();
    for (int i = 0; i < weights.length; i++) {
      factors.merge(shares.get(i), weights[i], Double::sum);
    }
    factors.replaceAll(factor);
    Arrays.setAll(weights, i -> weights[i] * factors.getOrDefault(shares.get(i), 0.0));
  }
}
