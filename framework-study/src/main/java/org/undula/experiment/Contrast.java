package org.undula.experiment;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.experiment.Difference.Test;
import org.undula.experiment.Group.Value;

/**
 * One measure in a condition against the control.
 *
 * @param a the control's replicates that took part
 * @param b the other condition's, in the same order if they are paired
 * @param p corrected for the other conditions of this measure
 * @param pAcross corrected for all that the figure shows, or NaN if that does not show this
 */
record Contrast(Group a, Group b, boolean paired, Difference difference, double p, double pAcross) {
  /**
   * Pairs the replicates that are in both conditions, and leaves out the rest. Where that would
   * leave out most of a condition, all count as unpaired, which errs on the side of caution.
   */
  static Contrast of(Group a, Group b) {
    Map<String, Value> others =
        b.values().stream().collect(Collectors.toMap(Value::replicate, Function.identity()));
    List<Value> shared =
        a.values().stream().filter(value -> others.containsKey(value.replicate())).toList();
    if (shared.size() < 2 || 2 * shared.size() < Math.max(a.size(), b.size())) {
      return uncorrected(a, b, false, unpaired(a, b));
    }
    Group first = new Group(a.measure(), a.condition(), shared);
    Group second =
        new Group(
            b.measure(),
            b.condition(),
            shared.stream()
                .map(value -> Objects.requireNonNull(others.get(value.replicate())))
                .toList());
    return uncorrected(first, second, true, paired(first, second));
  }

  private static Contrast uncorrected(Group a, Group b, boolean paired, Difference difference) {
    return new Contrast(
        a,
        b,
        paired,
        a.measure().isYesOrNo() ? difference.within(-1, 1) : difference,
        difference.p(),
        Double.NaN);
  }

  private static Difference unpaired(Group a, Group b) {
    if (a.size() == 0 || b.size() == 0) {
      return Difference.untested(Double.NaN, Test.TOO_FEW);
    }
    if (a.measure().isCircular()) {
      Circle from = a.circle();
      Circle to = b.circle();
      double change = Circle.change(from.mean, from.cycle, to.mean, to.cycle);
      return from.isGathered() && to.isGathered()
          ? halfWayRound(Difference.welch(from.around(0), to.around(change)), from.cycle)
          : Difference.untested(change, Test.SCATTERED);
    }
    return a.isOutcomes() && b.isOutcomes() && a.size() > 1 && b.size() > 1
        ? Difference.fisher(a.each(Value::centre), b.each(Value::centre))
        : Difference.welch(a.sample(), b.sample());
  }

  private static Difference paired(Group a, Group b) {
    double[] changes =
        IntStream.range(0, a.size())
            .mapToDouble(
                i -> {
                  Value from = a.values().get(i);
                  Value to = b.values().get(i);
                  return a.measure().isCircular()
                      ? Circle.change(from.centre(), from.cycle(), to.centre(), to.cycle())
                      : to.centre() - from.centre();
                })
            .toArray();
    if (a.measure().isCircular()) {
      double cycle = a.circle().cycle;
      Circle circle = new Circle(changes, a.each(any -> cycle));
      double change = Math.IEEEremainder(circle.mean, cycle);
      return circle.isGathered()
          ? halfWayRound(Difference.paired(circle.around(change)), cycle)
          : Difference.untested(change, Test.SCATTERED);
    }
    return a.isOutcomes() && b.isOutcomes()
        ? Difference.mcNemar(changes)
        : Difference.paired(Sample.of(changes, a.varianceIfAlike() + b.varianceIfAlike()));
  }

  /** An interval that reaches half a cycle to either side already holds every time. */
  private static Difference halfWayRound(Difference difference, double cycle) {
    double value = difference.estimate().value();
    return difference.within(value - cycle / 2, value + cycle / 2);
  }

  Measure measure() {
    return a.measure();
  }

  Contrast corrected(double ofMeasure, double across) {
    return new Contrast(a, b, paired, difference, ofMeasure, across);
  }

  boolean isShown() {
    return p < Estimate.LEVEL;
  }
}
