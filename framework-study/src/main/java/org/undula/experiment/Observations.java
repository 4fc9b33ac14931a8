package org.undula.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.Selection;
import org.undula.data.Labels;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.store.Summary;
import org.undula.study.Ensemble;
import org.undula.study.Survey;

/**
 * What a comparison needs of one recording's result. A run without members counts as one.
 *
 * @param noun the word for a member, or "" if the run has none
 * @param methods how the recording was analysed, in words, or ""
 * @param members the table of members, or the summary as its one row
 * @param labels the members' labels and traits
 * @param order the rows in the order in which their labels were given
 * @param summary the one row that sums up a run with members
 */
record Observations(
    String noun,
    String methods,
    Table members,
    List<Table.Column> labels,
    List<Integer> order,
    Table summary,
    Optional<Traces> course,
    Optional<Traces> activity) {
  static Observations of(Result result, String methods, Job job) {
    Table summary =
        Table.of(
            "summary",
            Summary.measures(result).stream()
                .flatMap(
                    entry ->
                        entry.value() instanceof Double number
                            ? Stream.of(
                                Table.Column.ofNumbers(entry.name(), number).withUnit(entry.unit()))
                            : Stream.empty())
                .toList());
    Optional<Signal> input =
        result.inputs().stream()
            .filter(Signal.class::isInstance)
            .map(Signal.class::cast)
            .findFirst();
    Ensemble ensemble = Selection.of(result).main(Ensemble.class).orElse(null);
    if (ensemble == null) {
      return new Observations(
          "",
          methods,
          summary,
          input.map(Observations::sharedLabels).orElse(List.of()),
          List.of(0),
          Table.of("summary", List.of()),
          Traces.ofWhole(result),
          input.filter(signal -> signal.channels().size() == 1).flatMap(Traces::ofActivity));
    }
    Survey survey = ensemble.survey(job.silent().withOwnMessages());
    List<String> names = ensemble.names();
    List<Table.Column> labels = new ArrayList<>(ensemble.labels());
    labels.addAll(ensemble.traits());
    // Epochs are not channels, but belong to what all channels have in common.
    input.map(Observations::sharedLabels).orElse(List.of()).stream()
        .filter(label -> labels.stream().noneMatch(own -> own.name().equals(label.name())))
        .forEachOrdered(label -> labels.add(label.rows(label.name(), new int[names.size()])));
    return new Observations(
        ensemble.noun(),
        methods,
        survey.members(),
        labels,
        order(names, input.map(Signal::labels).orElse(Labels.NONE)),
        summary,
        Traces.ofMembers(result, names, survey),
        input.filter(signal -> signal.names().equals(names)).flatMap(Traces::ofActivity));
  }

  private static List<Table.Column> sharedLabels(Signal signal) {
    return signal.labels().of(signal.names()).stream()
        .filter(
            label -> IntStream.range(0, label.size()).mapToObj(label::text).distinct().count() == 1)
        .map(label -> label.rows(label.name(), new int[1]))
        .toList();
  }

  private static List<Integer> order(List<String> names, Labels labels) {
    Map<String, Integer> rank = new HashMap<>();
    labels.names().forEach(name -> rank.putIfAbsent(name, rank.size()));
    return IntStream.range(0, names.size())
        .boxed()
        .sorted(Comparator.comparingInt(row -> rank.getOrDefault(names.get(row), rank.size())))
        .toList();
  }

  boolean hasMembers() {
    return !noun.isEmpty();
  }

  /** Returns the members' columns that were measured. */
  Stream<Table.Column> measured() {
    return members.columns().stream()
        .filter(column -> !column.isText())
        .filter(column -> labels.stream().noneMatch(label -> isCopy(column, label)));
  }

  private static boolean isCopy(Table.Column column, Table.Column label) {
    return (column.name().equals(label.name()) || column.name().equals("label_" + label.name()))
        && Arrays.equals(column.toArray(), label.toArray());
  }
}
