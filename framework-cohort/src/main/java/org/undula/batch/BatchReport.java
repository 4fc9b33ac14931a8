package org.undula.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Table;
import org.undula.operator.Operator;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.report.Narrative;

/**
 * What became of every file of a cohort.
 *
 * @param outcomes one for each file, in the order in which they were given
 * @param comparison that of their conditions, if it was asked for and any file has results
 */
public record BatchReport(List<Outcome> outcomes, Optional<Result> comparison) {
  /** The file that holds the {@link #summary}. */
  public static final String SUMMARY_FILE = "summary.csv";

  /** Copies the outcomes. */
  public BatchReport {
    outcomes = List.copyOf(outcomes);
  }

  /** Creates a report without a comparison. */
  public BatchReport(List<Outcome> outcomes) {
    this(outcomes, Optional.empty());
  }

  /** Returns the files that have no results. */
  public List<Outcome> failures() {
    return outcomes.stream().filter(Outcome::isFailure).toList();
  }

  /** Returns a row for each file. It is the same whether or not the run was resumed. */
  public Table summary() {
    List<Table.Column> columns = new ArrayList<>();
    columns.add(texts("file", Outcome::file));
    columns.add(texts("folder", outcome -> outcome.isFailure() ? "" : outcome.folder()));
    columns.add(texts("status", outcome -> outcome.isFailure() ? "failed" : "ok"));
    for (String name :
        outcomes.stream()
            .flatMap(outcome -> outcome.measures().keySet().stream())
            .distinct()
            .toList()) {
      if (outcomes.stream().anyMatch(outcome -> outcome.measures().get(name) instanceof String)) {
        columns.add(texts(name, outcome -> Step.spell(outcome.measures().getOrDefault(name, ""))));
      } else {
        columns.add(
            Table.Column.ofNumbers(
                name,
                outcomes.stream()
                    .mapToDouble(
                        outcome ->
                            outcome.measures().get(name) instanceof Double number
                                ? number
                                : Double.NaN)
                    .toArray()));
      }
    }
    columns.add(
        texts(
            "message",
            outcome -> String.join(" ", outcome.messages()).replaceAll("\\s*\\R\\s*", " ")));
    Set<String> taken = columns.stream().map(Table.Column::name).collect(Collectors.toSet());
    outcomes.stream()
        .flatMap(outcome -> outcome.labels().keySet().stream())
        .distinct()
        .map(
            name ->
                texts(
                    taken.contains(name) ? "label_" + name : name,
                    outcome -> outcome.labels().getOrDefault(name, "")))
        .forEachOrdered(columns::add);
    return Table.of("summary", columns);
  }

  /** Returns the comparison in words, or else the recordings that this pipeline ran on. */
  public Narrative narrative(Pipeline pipeline, UndulaService undula) {
    if (comparison.isPresent()) {
      return Narrative.of(comparison.get(), undula);
    }
    return new CohortWords(this).narrative(noun(pipeline, undula));
  }

  private static String noun(Pipeline pipeline, UndulaService undula) {
    try {
      return undula.operator(pipeline.name()).member().orElse(Operator.MEMBER);
    } catch (UndulaException noRecipe) {
      return Operator.MEMBER;
    }
  }

  /** Returns a line for each failure, and one that counts the files with warnings. */
  public List<String> problems() {
    long warned =
        outcomes.stream()
            .filter(outcome -> !outcome.isFailure() && !outcome.messages().isEmpty())
            .count();
    return Stream.concat(
            Stream.of(
                    "Warning: "
                        + warned
                        + " of the files gave warnings, which are in the column message of "
                        + SUMMARY_FILE
                        + ".")
                .filter(line -> warned > 0),
            failures().stream()
                .map(
                    outcome ->
                        "Failed: " + outcome.file() + ": " + String.join(" ", outcome.messages())))
        .toList();
  }

  /**
   * Returns the status for a command to exit with: 0 if all is done, 1 after a fault, and otherwise
   * 2.
   */
  public int exitStatus() {
    return failures().isEmpty() ? 0 : count(Outcome.Status.FAULT) > 0 ? 1 : 2;
  }

  /** Counts the files in a sentence. */
  @Override
  public String toString() {
    long resumed = count(Outcome.Status.RESUMED);
    return "Of "
        + outcomes.size()
        + (outcomes.size() == 1 ? " file: " : " files: ")
        + count(Outcome.Status.DONE)
        + " analysed"
        + (resumed > 0 ? ", " + resumed + " already done" : "")
        + (failures().isEmpty() ? "" : ", " + failures().size() + " failed")
        + ".";
  }

  private long count(Outcome.Status status) {
    return outcomes.stream().filter(outcome -> outcome.status() == status).count();
  }

  private Table.Column texts(String name, Function<Outcome, String> cell) {
    return Table.Column.ofText(name, outcomes.stream().map(cell).toList());
  }
}
