package org.undula.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.undula.data.Table;
import org.undula.report.Messages;
import org.undula.report.Narrative;
import org.undula.report.Plain;
import org.undula.report.SharedMethods;
import org.undula.report.ShownColumn;

/** A cohort in words, from what each recording's own report says. */
final class CohortWords {
  private static final int MOST_MEASURES = 4;

  /** These describe a recording or count its members, and are no result to take a median of. */
  private static final Set<String> BOOKKEEPING =
      Set.of(
          "recording_s",
          "recorded_s",
          "sample_rate_hz",
          "members",
          "members_failed",
          "members_rhythmic");

  private final BatchReport report;
  private final List<Outcome> done;

  CohortWords(BatchReport report) {
    this.report = report;
    this.done = report.outcomes().stream().filter(outcome -> !outcome.isFailure()).toList();
  }

  /**
   * Returns the measures that the recordings' sentences speak of, or else the first of the summary,
   * with a cell for each recording that has results.
   */
  List<Table.Column> measures() {
    Map<String, String> units = new LinkedHashMap<>();
    done.forEach(outcome -> outcome.narrative().measures().forEach(units::putIfAbsent));
    units.keySet().removeAll(BOOKKEEPING);
    if (units.isEmpty()) {
      done.forEach(outcome -> outcome.measures().keySet().forEach(name -> units.put(name, "")));
      units.keySet().removeAll(BOOKKEEPING);
    }
    return units.entrySet().stream()
        .map(
            unit ->
                Table.Column.ofNumbers(unit.getKey(), values(unit.getKey()))
                    .withUnit(unit.getValue()))
        .filter(column -> known(column.toArray()) > 0)
        .limit(MOST_MEASURES)
        .toList();
  }

  private double[] values(String name) {
    return done.stream()
        .mapToDouble(one -> one.measures().get(name) instanceof Double value ? value : Double.NaN)
        .toArray();
  }

  private static int known(double[] values) {
    return (int) Arrays.stream(values).filter(Double::isFinite).count();
  }

  private double total(String name) {
    return Arrays.stream(values(name)).filter(Double::isFinite).sum();
  }

  /** Returns the cohort in words, with its members called by a noun such as "cell". */
  Narrative narrative(String noun) {
    List<String> results = new ArrayList<>();
    int failed = report.failures().size();
    results.add(
        (failed == 0 ? "" : done.size() + " of ")
            + Plain.count(report.outcomes().size(), "recording")
            + (done.size() == 1 ? " was" : " were")
            + " analysed.");
    if (known(values("members_rhythmic")) > 0) {
      double open = total("members_cannot_tell");
      results.add(
          "In all, "
              + Plain.number(total("members_rhythmic"))
              + " of "
              + Plain.count(total("members"), noun)
              + " oscillate"
              + (open > 0 ? ", and in " + Plain.number(open) + " the record cannot tell." : "."));
    }
    List<String> medians = measures().stream().map(this::median).toList();
    if (!medians.isEmpty()) {
      results.add(
          (done.size() == 1 ? "It has: " : "The medians over the recordings are: ")
              + String.join("; ", medians)
              + ".");
    }
    return new Narrative(
        results,
        cautions(),
        SharedMethods.of(done.stream().map(outcome -> outcome.narrative().methods()).toList()),
        done.stream()
            .flatMap(outcome -> outcome.narrative().references().stream())
            .distinct()
            .toList(),
        Map.of());
  }

  private String median(Table.Column column) {
    ShownColumn shown = ShownColumn.of(column);
    int known = known(column.toArray());
    return shown.words().replaceAll("^median | median\\b", "")
        + " "
        + Plain.median(column.toArray(), shown.sourceUnit())
        + (known == done.size() ? "" : ", from the " + known + " with a value");
  }

  private List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    cautions.addAll(byKind(report.failures(), Outcome::messages, "Not analysed: "));
    cautions.addAll(
        byKind(
            done,
            one ->
                Stream.concat(one.messages().stream(), one.narrative().cautions().stream())
                    .toList(),
            ""));
    return cautions;
  }

  /** Gives each kind of message once, with the recordings that gave it. */
  private List<String> byKind(
      List<Outcome> outcomes, Function<Outcome, List<String>> said, String opening) {
    Map<String, Map<String, String>> kinds = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      for (String message : said.apply(outcome)) {
        kinds
            .computeIfAbsent(Messages.kind(message), any -> new LinkedHashMap<>())
            .putIfAbsent(outcome.folder(), message);
      }
    }
    return kinds.values().stream()
        .map(
            kind ->
                opening
                    + (kind.size() == report.outcomes().size() && kind.size() > 1
                        ? "Every recording"
                        : Plain.list(List.copyOf(kind.keySet())))
                    + (Set.copyOf(kind.values()).size() == 1 ? ": " : ". The first: ")
                    + kind.values().iterator().next())
        .toList();
  }
}
