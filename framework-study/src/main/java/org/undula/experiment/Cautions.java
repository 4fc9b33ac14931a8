package org.undula.experiment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.experiment.Arrangement.Condition;
import org.undula.experiment.Arrangement.Replicate;
import org.undula.report.Plain;
import org.undula.study.Readout;

/** Reasons to doubt a comparison. */
final class Cautions {
  /** Labels that people count from 1 in each condition without meaning pairs. */
  private static final Pattern VESSEL =
      Pattern.compile("(?i)dish|well|plate|rep(licate)?|sample|animal|mouse|fly");

  private Cautions() {}

  static List<String> of(Experiment experiment) {
    Arrangement arrangement = experiment.arrangement;
    List<String> cautions = new ArrayList<>();
    String noun = arrangement.noun();
    List<Condition> single =
        arrangement.conditions.stream().filter(one -> one.replicates().size() == 1).toList();
    if (arrangement.conditions.size() == 1) {
      cautions.add("There is only one condition, so it is described and nothing is compared.");
    } else if (!single.isEmpty()) {
      cautions.add(
          "There is only one replicate of "
              + (single.size() == arrangement.conditions.size()
                  ? "each condition"
                  : Plain.list(single.stream().map(one -> arrangement.called(one.name())).toList()))
              + ", so the differences are described and not tested."
              + (arrangement.asked.replicate().isEmpty() && single.get(0).members() > 1
                  ? " Each file counts as one replicate. If it holds several dishes or animals, name their label with --replicate, or give it the value member if each "
                      + noun
                      + " is one."
                  : ""));
    }
    if (arrangement.isByMember() && !noun.isEmpty()) {
      cautions.add(
          "Each member counts as a replicate. That is right for animals or dishes, but for cells that share a dish it makes chance differences look real.");
    }
    for (Condition other : arrangement.conditions.subList(1, arrangement.conditions.size())) {
      cautions.addAll(ofPairs(experiment, other));
    }
    if (experiment.shownContrasts().stream().anyMatch(Contrast::paired)
        && VESSEL.matcher(String.join(",", arrangement.asked.replicate())).matches()
        && names(arrangement.conditions.get(0)).stream().allMatch(name -> name.matches("\\d+"))) {
      cautions.add(
          "Replicates were paired because they have the same numbers in each condition. If they are merely numbered alike, and not the same one or run side by side, give each its own name.");
    }
    if (experiment.shown.stream().anyMatch(measure -> measure.name().equals("peak_time_s"))
        && experiment.contrasts.stream()
            .anyMatch(one -> one.measure().name().equals(Readout.PERIOD) && one.isShown())) {
      cautions.add(
          "The periods differ, so the peaks drift apart from cycle to cycle. The peak times that are compared are those of the first cycle.");
    }
    return cautions;
  }

  private static List<String> ofPairs(Experiment experiment, Condition other) {
    Arrangement arrangement = experiment.arrangement;
    Condition control = arrangement.conditions.get(0);
    Set<String> both = new HashSet<>(names(control));
    both.retainAll(new HashSet<>(names(other)));
    List<String> lone =
        Stream.concat(names(control).stream(), names(other).stream())
            .filter(name -> !both.contains(name))
            .toList();
    if (both.isEmpty() || lone.isEmpty()) {
      return List.of();
    }
    String between =
        arrangement.called(control.name()) + " and " + arrangement.called(other.name());
    return List.of(
        experiment.contrasts.stream()
                .anyMatch(one -> one.b().condition().equals(other.name()) && one.paired())
            ? "The test between "
                + between
                + " is paired, and leaves out the replicates that are in only one of them: "
                + Arrangement.listing(lone)
                + ". If the replicates are not pairs, give each its own name."
            : "Too few replicates are in both "
                + between
                + " to pair them, so they count as unpaired.");
  }

  private static List<String> names(Condition condition) {
    return condition.replicates().stream().map(Replicate::name).toList();
  }
}
