package org.undula.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.undula.dsp.Statistics;
import org.undula.experiment.Arrangement.Member;

/**
 * One measure in one condition.
 *
 * @param values those of the replicates that have one
 */
record Group(Measure measure, String condition, List<Value> values) {
  /**
   * One replicate.
   *
   * @param members the values of those of its members that have one
   * @param centre their median, which one misread cell cannot move; for a share or on a circle,
   *     their mean
   * @param cycle the length of the circle, if the measure lies on one
   */
  record Value(String replicate, List<Double> members, double centre, double cycle) {
    /**
     * Returns the variance that counting alone gives a share, with half a member added to either
     * side so that it is not 0 where all agree.
     */
    double countingVariance() {
      int n = members.size();
      double share = (n * centre + 0.5) / (n + 1);
      return share * (1 - share) / n;
    }
  }

  static Group of(Measure measure, Arrangement.Condition condition) {
    List<Value> values = new ArrayList<>();
    for (Arrangement.Replicate replicate : condition.replicates()) {
      List<Member> members =
          replicate.members().stream()
              .filter(member -> measure.ofMembers() || member.row() == 0)
              .filter(member -> Double.isFinite(measure.value(member)))
              .filter(member -> !measure.isCircular() || measure.cycle(member) > 0)
              .toList();
      if (members.isEmpty()) {
        continue;
      }
      double[] own = members.stream().mapToDouble(measure::value).toArray();
      Circle circle =
          measure.isCircular()
              ? new Circle(own, members.stream().mapToDouble(measure::cycle).toArray())
              : null;
      values.add(
          new Value(
              replicate.name(),
              members.stream().map(measure::value).toList(),
              circle != null
                  ? circle.mean
                  : measure.isYesOrNo() ? StatUtils.mean(own) : Statistics.median(own),
              circle == null ? Double.NaN : circle.cycle));
    }
    return new Group(measure, condition.name(), values);
  }

  int size() {
    return values.size();
  }

  double[] each(ToDoubleFunction<Value> part) {
    return values.stream().mapToDouble(part).toArray();
  }

  Circle circle() {
    return new Circle(each(Value::centre), each(Value::cycle));
  }

  boolean isScattered() {
    return measure.isCircular() && size() > 0 && !circle().isGathered();
  }

  /** Returns whether each replicate says just yes or no, as one animal does. */
  boolean isOutcomes() {
    return measure.isYesOrNo() && values.stream().allMatch(value -> value.members.size() == 1);
  }

  /** Dishes in which every cell is rhythmic agree exactly, yet leave the share uncertain. */
  double varianceIfAlike() {
    return measure.isYesOrNo() ? StatUtils.mean(each(Value::countingVariance)) : 0;
  }

  Sample sample() {
    return Sample.of(each(Value::centre), varianceIfAlike());
  }

  Estimate estimate() {
    if (values.isEmpty()) {
      return Estimate.without(Double.NaN);
    }
    if (measure.isCircular()) {
      Circle circle = circle();
      return circle.isGathered()
          ? circle
              .around(circle.mean)
              .estimate()
              .within(circle.mean - circle.cycle / 2, circle.mean + circle.cycle / 2)
          : Estimate.without(circle.mean);
    }
    if (isOutcomes() && size() > 1) {
      return Estimate.wilson(each(Value::centre));
    }
    return measure.isYesOrNo() ? sample().estimate().within(0, 1) : sample().estimate();
  }
}
