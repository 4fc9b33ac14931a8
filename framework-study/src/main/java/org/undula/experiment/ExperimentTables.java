package org.undula.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.data.Table;
import org.undula.experiment.Arrangement.Member;

/** The tables of a comparison, in seconds and Hz. */
final class ExperimentTables {
  private ExperimentTables() {}

  static List<Table> of(Experiment experiment) {
    return Stream.of(
            groups(experiment.groups),
            contrasts(experiment.contrasts),
            replicates(experiment.groups))
        .map(Table::asListing)
        .toList();
  }

  private static Table groups(List<Group> rows) {
    List<Estimate> estimates = rows.stream().map(Group::estimate).toList();
    return Table.of(
        "groups",
        List.of(
            text("measure", rows, group -> group.measure().name()),
            text("condition", rows, Group::condition),
            number("n", rows, Group::size),
            number("mean", estimates, Estimate::value),
            number("low", estimates, Estimate::low),
            number("high", estimates, Estimate::high),
            number(
                "members",
                rows,
                group -> group.values().stream().mapToInt(one -> one.members().size()).sum())));
  }

  private static Table contrasts(List<Contrast> rows) {
    return Table.of(
        "contrasts",
        List.of(
            text("measure", rows, row -> row.measure().name()),
            text("a", rows, row -> row.a().condition()),
            text("b", rows, row -> row.b().condition()),
            number("difference", rows, row -> row.difference().estimate().value()),
            number("low", rows, row -> row.difference().estimate().low()),
            number("high", rows, row -> row.difference().estimate().high()),
            number("p", rows, Contrast::p),
            number("n_a", rows, row -> row.a().size()),
            number("n_b", rows, row -> row.b().size()),
            number("p_uncorrected", rows, row -> row.difference().p()),
            number("p_across_measures", rows, Contrast::pAcross),
            text("test", rows, row -> row.difference().test().words)));
  }

  private static Table replicates(List<Group> groups) {
    List<Map.Entry<Group, Group.Value>> rows =
        groups.stream()
            .flatMap(group -> group.values().stream().map(value -> Map.entry(group, value)))
            .toList();
    return Table.of(
        "replicates",
        List.of(
            text("measure", rows, row -> row.getKey().measure().name()),
            text("condition", rows, row -> row.getKey().condition()),
            text("replicate", rows, row -> row.getValue().replicate()),
            number("members", rows, row -> row.getValue().members().size()),
            number("value", rows, row -> row.getValue().centre())));
  }

  /** Joins the recordings' members. A label that a recording's own table lacks comes last. */
  static Optional<Table> members(List<Source> sources) {
    List<Source> studies = sources.stream().filter(source -> source.seen.hasMembers()).toList();
    List<Member> rows =
        studies.stream()
            .flatMap(
                source ->
                    IntStream.range(0, source.seen.members().rows())
                        .mapToObj(row -> new Member(source, row)))
            .toList();
    List<Table.Column> columns =
        new ArrayList<>(List.of(text(Source.FILE, rows, row -> row.source().file)));
    for (String name :
        Stream.concat(
                studies.stream()
                    .flatMap(source -> source.seen.members().columns().stream())
                    .map(Table.Column::name),
                studies.stream().flatMap(source -> source.labels.keySet().stream()))
            .distinct()
            .toList()) {
      Function<Source, Optional<Table.Column>> own =
          source ->
              source.seen.members().columns().stream()
                  .filter(any -> any.name().equals(name))
                  .findFirst();
      columns.add(
          studies.stream()
                  .map(own)
                  .flatMap(Optional::stream)
                  .map(Table.Column::isText)
                  .reduce(Boolean::logicalOr)
                  .orElse(true)
              ? text(
                  name,
                  rows,
                  row ->
                      own.apply(row.source())
                          .map(cells -> cells.text(row.row()))
                          .orElse(row.source().labels.getOrDefault(name, "")))
              : number(
                  name,
                  rows,
                  row ->
                      own.apply(row.source())
                          .map(cells -> cells.number(row.row()))
                          .orElse(Double.NaN)));
    }
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(Table.of("members", columns).asListing());
  }

  static <T> Table.Column text(String name, List<T> rows, Function<T, String> cell) {
    return Table.Column.ofText(name, rows.stream().map(cell).toList());
  }

  private static <T> Table.Column number(String name, List<T> rows, ToDoubleFunction<T> cell) {
    return Table.Column.ofNumbers(name, rows.stream().mapToDouble(cell).toArray());
  }
}
