package org.undula.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.undula.Words;
import org.undula.data.Table;
import org.undula.experiment.Difference.Test;
import org.undula.figure.DisplayUnit;
import org.undula.report.Plain;
import org.undula.report.SharedMethods;
import org.undula.study.Readout;

/** A comparison in words, and in the units that suit its values. */
final class Sentences {
  /** With more conditions than this, only the differences that are shown get a sentence. */
  private static final int MOST_SPELLED_OUT = 3;

  private final Experiment experiment;
  private final Arrangement arrangement;

  Sentences(Experiment experiment) {
    this.experiment = experiment;
    this.arrangement = experiment.arrangement;
  }

  List<String> results() {
    List<String> sentences = new ArrayList<>(List.of(opening()));
    for (Measure measure : experiment.shown) {
      List<Contrast> contrasts = experiment.contrastsOf(measure);
      if (contrasts.stream().allMatch(one -> Double.isNaN(one.p()))) {
        sentences.add(described(measure));
      } else if (arrangement.conditions.size() <= MOST_SPELLED_OUT) {
        sentences.add(contrasts.stream().map(this::tested).collect(Collectors.joining(" ")));
      } else {
        List<String> own =
            new ArrayList<>(
                contrasts.stream().filter(Contrast::isShown).map(this::tested).toList());
        if (own.size() < contrasts.size()) {
          own.add(
              "No "
                  + (own.isEmpty() ? "" : "other ")
                  + "condition differs clearly from "
                  + name(contrasts.get(0).a())
                  + " in "
                  + measure.words()
                  + ".");
        }
        sentences.add(String.join(" ", own));
      }
    }
    return sentences;
  }

  private String opening() {
    String noun = arrangement.noun();
    List<String> conditions =
        arrangement.conditions.stream()
            .map(
                one ->
                    arrangement.called(one.name())
                        + " ("
                        + Plain.count(one.replicates().size(), "replicate")
                        + (noun.isEmpty() || one.members() == one.replicates().size()
                            ? ""
                            : ", " + Plain.count(one.members(), noun))
                        + ")")
            .toList();
    return conditions.size() == 1
        ? "The one condition is " + conditions.get(0) + "."
        : "The control is "
            + conditions.get(0)
            + ". It is compared with "
            + Plain.list(conditions.subList(1, conditions.size()))
            + (experiment.shownContrasts().stream().anyMatch(Contrast::paired)
                ? ", paired by " + String.join(" and ", arrangement.asked.replicate()) + "."
                : ".");
  }

  private String described(Measure measure) {
    List<Contrast> contrasts = experiment.contrastsOf(measure);
    if (experiment.groupsOf(measure).stream().allMatch(Group::isScattered)) {
      return subject(measure)
          + " is scattered round the cycle, from one replicate to the next, so a change in it cannot be told.";
    }
    return subject(measure)
        + " is "
        + Plain.list(
            experiment.groupsOf(measure).stream()
                .map(group -> mean(group) + " in " + name(group))
                .toList())
        + (contrasts.isEmpty() ? "." : "; " + whyUntested(contrasts.get(0)) + ".");
  }

  private String whyUntested(Contrast contrast) {
    Group empty = contrast.a().size() == 0 ? contrast.a() : contrast.b();
    if (empty.size() == 0) {
      boolean still =
          experiment.groups.stream()
              .filter(group -> group.measure().isYesOrNo())
              .filter(group -> group.condition().equals(empty.condition()))
              .anyMatch(group -> group.values().stream().allMatch(value -> value.centre() == 0));
      return "that is not tested, since "
          + (still && empty.measure().ofMembers()
              ? "no rhythm was found in " + name(empty)
              : "no replicate of " + name(empty) + " has a value");
    }
    return switch (contrast.difference().test()) {
      case SCATTERED ->
          "the replicates are too scattered round the cycle to tell whether it differs";
      case CONSTANT -> "the replicates do not vary, so there is no test";
      default -> "that is not tested, for want of replicates";
    };
  }

  private String tested(Contrast contrast) {
    Measure measure = contrast.measure();
    if (Double.isNaN(contrast.p())) {
      return subject(measure)
          + " is "
          + mean(contrast.b())
          + " in "
          + name(contrast.b())
          + " and "
          + mean(contrast.a())
          + " in "
          + name(contrast.a())
          + "; "
          + whyUntested(contrast)
          + ".";
    }
    Estimate change = contrast.difference().estimate();
    String means = mean(contrast.b()) + " against " + mean(contrast.a());
    String ending =
        Plain.p(contrast.p())
            + (arrangement.conditions.size() > 2 ? " after correction" : "")
            + (isShort(contrast) ? "; " + sizes(contrast) : "")
            + ").";
    if (!contrast.isShown()) {
      return subject(measure)
          + " does not differ clearly between "
          + name(contrast.b())
          + " and "
          + name(contrast.a())
          + " ("
          + means
          + "; difference "
          + amount(measure, change.value())
          + ", 95% interval "
          + range(measure, change.low(), change.high())
          + "; "
          + ending;
    }
    double sign = Math.signum(change.value());
    return subject(measure)
        + " is "
        + amount(measure, Math.abs(change.value()))
        + " "
        + direction(measure, sign > 0)
        + " in "
        + name(contrast.b())
        + " than in "
        + name(contrast.a())
        + " ("
        + means
        + "; 95% interval of the difference "
        + range(
            measure,
            Math.min(sign * change.low(), sign * change.high()),
            Math.max(sign * change.low(), sign * change.high()))
        + "; "
        + ending
        + otherCycle(contrast)
        + (contrast.pAcross() < Estimate.LEVEL
            ? ""
            : " Among the "
                + experiment.shown.size()
                + " measures shown, that could still be chance ("
                + Plain.p(contrast.pAcross())
                + ").");
  }

  /** Rhythms that start together have their next peaks apart by the difference of their periods. */
  private String otherCycle(Contrast contrast) {
    Measure measure = contrast.measure();
    if (!measure.name().equals("peak_time_s")) {
      return "";
    }
    return experiment.contrasts.stream()
        .filter(one -> one.measure().name().equals(Readout.PERIOD) && one.isShown())
        .filter(one -> one.b().condition().equals(contrast.b().condition()))
        .map(
            period ->
                contrast.difference().estimate().value() - period.difference().estimate().value())
        .map(
            before ->
                " That need not be a shift of phase, since the periods differ too: one cycle before, the peak in "
                    + name(contrast.b())
                    + " would be "
                    + amount(measure, Math.abs(before))
                    + " "
                    + direction(measure, before > 0)
                    + ".")
        .findFirst()
        .orElse("");
  }

  /** Returns whether the test had fewer replicates than the opening sentence counts. */
  private boolean isShort(Contrast contrast) {
    return arrangement.conditions.stream()
        .anyMatch(
            one ->
                (one.name().equals(contrast.a().condition())
                        && one.replicates().size() > contrast.a().size())
                    || (one.name().equals(contrast.b().condition())
                        && one.replicates().size() > contrast.b().size()));
  }

  private static String sizes(Contrast contrast) {
    return contrast.paired()
        ? Plain.count(contrast.a().size(), "pair")
        : contrast.b().size() + " and " + contrast.a().size() + " replicates";
  }

  private static String subject(Measure measure) {
    return (measure.unit().isEmpty() && measure.words().matches("\\S*[^s]s")
            ? "The number of "
            : "The ")
        + measure.words();
  }

  private static String direction(Measure measure, boolean up) {
    if (measure.isCircular()) {
      return measure.unit().equals("s") ? (up ? "later" : "earlier") : (up ? "larger" : "smaller");
    }
    return measure.unit().equals("s") ? (up ? "longer" : "shorter") : (up ? "higher" : "lower");
  }

  private String name(Group group) {
    return arrangement.called(group.condition());
  }

  /** Returns the one unit in which a measure's means and differences are all spelled. */
  static DisplayUnit unit(Experiment experiment, Measure measure) {
    if (measure.isYesOrNo()) {
      return new DisplayUnit("%", 0.01);
    }
    double size =
        experiment.groupsOf(measure).stream()
            .flatMap(group -> group.values().stream())
            .mapToDouble(value -> measure.isCircular() ? value.cycle() : Math.abs(value.centre()))
            .average()
            .orElse(0);
    if (measure.unit().equals("1/s") && size > 0) {
      // A rate is counted in the unit in which it is not tiny.
      return size < 0.1 / 3600
          ? new DisplayUnit("1/day", 1 / 86_400.0)
          : size < 0.01 / 60
              ? new DisplayUnit("1/h", 1 / 3600.0)
              : size < 0.01 ? new DisplayUnit("1/min", 1 / 60.0) : new DisplayUnit("1/s", 1);
    }
    return DisplayUnit.ofValues(measure.unit(), size, size);
  }

  private String mean(Group group) {
    return group.size() == 0
        ? "unknown"
        : group.isScattered() ? "scattered" : spelled(group.measure(), group.estimate().value());
  }

  private String spelled(Measure measure, double value) {
    DisplayUnit unit = unit(experiment, measure);
    return number(value / unit.size()) + suffix(unit);
  }

  private String amount(Measure measure, double change) {
    DisplayUnit unit = unit(experiment, measure);
    return unit.name().equals("%")
        ? number(change / unit.size()) + " points"
        : spelled(measure, change);
  }

  private String range(Measure measure, double low, double high) {
    return number(low / unit(experiment, measure).size()) + " to " + amount(measure, high);
  }

  private static String number(double value) {
    return Plain.number(value).replaceFirst("^-", "−");
  }

  private static String suffix(DisplayUnit unit) {
    String name = unit.name();
    return name.matches("[%°]?")
        ? name
        : name.startsWith("1/") ? " per " + name.substring(2) : " " + name;
  }

  /** Returns the contrasts that are shown, for people. */
  Table table() {
    List<Contrast> rows = experiment.shownContrasts();
    return Table.of(
            "differences",
            List.of(
                ExperimentTables.text(
                    "Measure", rows, row -> Words.capitalised(row.measure().words())),
                ExperimentTables.text("Control", rows, row -> name(row.a()) + ": " + mean(row.a())),
                ExperimentTables.text(
                    "Condition", rows, row -> name(row.b()) + ": " + mean(row.b())),
                ExperimentTables.text(
                    "Difference",
                    rows,
                    row ->
                        Double.isNaN(row.difference().estimate().value())
                            ? ""
                            : amount(row.measure(), row.difference().estimate().value())),
                ExperimentTables.text(
                    "95% interval",
                    rows,
                    row ->
                        Double.isNaN(row.p())
                            ? ""
                            : range(
                                row.measure(),
                                row.difference().estimate().low(),
                                row.difference().estimate().high())),
                ExperimentTables.text(
                    arrangement.conditions.size() > 2 ? "Corrected p" : "p",
                    rows,
                    row ->
                        Double.isNaN(row.p()) ? "" : Plain.p(row.p()).replaceFirst("p (= )?", "")),
                ExperimentTables.text("n", rows, Sentences::sizes),
                ExperimentTables.text("Test", rows, row -> row.difference().test().words)))
        .asListing();
  }

  List<String> methods() {
    List<String> sentences = new ArrayList<>();
    if (experiment.ofCohort) {
      sentences.add(
          SharedMethods.of(
              arrangement.sources.stream().map(source -> source.seen.methods()).toList()));
    }
    String noun = arrangement.noun();
    String replicate =
        arrangement.asked.replicate().isEmpty()
            ? "recording"
            : arrangement.isByMember() && !noun.isEmpty()
                ? noun
                : String.join(" and ", arrangement.asked.replicate());
    sentences.add(
        "Each "
            + replicate
            + " was one replicate"
            + (noun.isEmpty() || arrangement.isByMember()
                ? "."
                : ", whose value was the median of its " + noun + "s."));
    if (experiment.shown.stream().anyMatch(Measure::isYesOrNo)) {
      sentences.add(
          "The rhythmic share left out the "
              + noun
              + "s for which the record could not tell, and the other measures were those of the rhythmic ones.");
    }
    if (experiment.shown.stream().anyMatch(Measure::isCircular)) {
      sentences.add("Times and angles on a cycle had circular means and standard errors.");
    }
    List<Contrast> tested =
        experiment.shownContrasts().stream().filter(one -> !Double.isNaN(one.p())).toList();
    if (tested.isEmpty()) {
      sentences.add("No test was made.");
      return sentences;
    }
    sentences.add(
        "Conditions were compared with "
            + name(tested.get(0).a())
            + " by "
            + Plain.list(
                tested.stream()
                    .map(one -> one.difference().test())
                    .distinct()
                    .sorted()
                    .map(test -> (test == Test.PAIRED ? "the " : "") + test.words)
                    .toList())
            + ", two-sided, with 95% confidence intervals.");
    if (arrangement.conditions.size() > 2) {
      sentences.add(
          "Each measure's p values were corrected for its "
              + (arrangement.conditions.size() - 1)
              + " comparisons by Holm's method; the intervals were not.");
    }
    return sentences;
  }
}
