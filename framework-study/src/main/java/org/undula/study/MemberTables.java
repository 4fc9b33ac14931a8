package org.undula.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.RhythmTest;
import org.undula.data.Table;
import org.undula.dsp.FalseDiscovery;
import org.undula.kind.Measures;
import org.undula.standard.RhythmTestKind;

/** The tables of a study. */
final class MemberTables {
  private static final String MEMBER = "member";
  private static final String RHYTHMIC = "rhythmic";

  /** The median of an interval's end means nothing, and peak times lie on a circle. */
  private static final Pattern NO_MEDIAN =
      Pattern.compile("(period|amplitude|damping)_(low|high).*|peak_time.*");

  private final List<String> names;
  private final List<Digest> digests;
  private final Table members;
  private final List<Table.Column> labels;
  private final List<Table.Column> verdicts;

  MemberTables(Ensemble ensemble, List<Digest> digests) {
    this.names = ensemble.names();
    this.digests = digests;
    this.verdicts =
        digests.stream().anyMatch(digest -> digest.test().isPresent())
            ? rhythmic(digests)
            : List.of();
    List<Table.Column> columns = new ArrayList<>(List.of(Table.Column.ofText(MEMBER, names)));
    columns.addAll(ensemble.traits());
    Set<String> taken = columns.stream().map(Table.Column::name).collect(Collectors.toSet());
    Set<String> later =
        digests.stream().flatMap(digest -> digest.later().stream()).collect(Collectors.toSet());
    List<Table.Column> added = new ArrayList<>();
    for (String name :
        digests.stream()
            .flatMap(digest -> digest.measures().keySet().stream())
            .distinct()
            .toList()) {
      (later.contains(name) ? added : columns)
          .add(
              column(
                      taken.contains(name) ? "measured_" + name : name,
                      IntStream.range(0, digests.size()).mapToObj(i -> measure(i, name)).toList())
                  .withUnit(unitOf(name)));
    }
    columns.addAll(verdicts);
    columns.add(
        Table.Column.ofText(
            "warnings",
            digests.stream().map(digest -> String.join(" ", digest.warnings())).toList()));
    columns.add(Table.Column.ofText("error", digests.stream().map(Digest::error).toList()));
    columns.addAll(added);
    this.labels = ensemble.labels();
    columns.addAll(labelsAfter(columns, IntStream.range(0, names.size()).toArray()));
    this.members = Table.of(Survey.MEMBERS, columns);
  }

  /** Returns the labels of some members. One that has a column's name gives way to it. */
  private List<Table.Column> labelsAfter(List<Table.Column> columns, int[] rows) {
    Set<String> taken = columns.stream().map(Table.Column::name).collect(Collectors.toSet());
    return labels.stream()
        .map(
            label ->
                label.rows((taken.contains(label.name()) ? "label_" : "") + label.name(), rows))
        .toList();
  }

  /** Without a test, every member passes for rhythmic. */
  boolean isRhythmic(int index) {
    return verdicts.isEmpty() || verdicts.get(verdicts.size() - 1).number(index) == 1;
  }

  /** What was read along a path through noise is no measure of anything. */
  private Object measure(int index, String name) {
    Measures.Entry measure = digests.get(index).measures().get(name);
    if (measure != null && name.equals(RhythmTestKind.VERDICT) && !verdicts.isEmpty()) {
      return verdict(index).orElse(measure.value());
    }
    return measure == null || (!isRhythmic(index) && !name.equals("recording_s"))
        ? Double.NaN
        : measure.value();
  }

  /** Returns the verdict on a member that passes on its own, but not among so many. */
  private Optional<Object> verdict(int index) {
    return digests
        .get(index)
        .test()
        .filter(test -> test.pValue() <= test.level() && !isRhythmic(index))
        .map(
            test ->
                "cannot tell: "
                    + (test.reason().isEmpty()
                        ? "there are signs of a rhythm"
                        : "there are signs that " + test.reason())
                    + ", but among "
                    + names.size()
                    + " members noise could give them");
  }

  /** A column has a unit only if its members agree on it. */
  private String unitOf(String name) {
    List<String> units =
        digests.stream()
            .flatMap(digest -> Stream.ofNullable(digest.measures().get(name)))
            .filter(measure -> !measure.isBlank())
            .map(Measures.Entry::unit)
            .distinct()
            .toList();
    return units.size() == 1 ? units.get(0) : "";
  }

  Table members() {
    return members;
  }

  List<Table> all() {
    List<Table> all = new ArrayList<>(List.of(members, study()));
    digests.stream()
        .flatMap(digest -> digest.tables().stream())
        .map(Table::name)
        .distinct()
        .forEach(name -> all.add(joined(name)));
    return all;
  }

  /** Members without a rhythm have no period to speak of, so they stay out of the medians. */
  private Table study() {
    List<Table.Column> row = new ArrayList<>();
    row.add(Table.Column.ofNumbers("members", names.size()));
    row.add(
        Table.Column.ofNumbers(
            "members_failed",
            (double) digests.stream().filter(digest -> !digest.error().isEmpty()).count()));
    int[] counted = IntStream.range(0, names.size()).filter(this::isRhythmic).toArray();
    if (!verdicts.isEmpty()) {
      row.add(Table.Column.ofNumbers("members_rhythmic", counted.length));
    }
    for (Table.Column column : members.columns()) {
      if (!column.isText()
          && counted.length > 0
          && !column.name().equals("recording_s")
          && !NO_MEDIAN.matcher(column.name()).matches()
          && digests.stream().anyMatch(digest -> digest.measures().containsKey(column.name()))) {
        row.add(
            Table.Column.ofNumbers(
                    "median_" + column.name(),
                    Channel.of(
                            column.name(),
                            "",
                            Arrays.stream(counted).mapToDouble(column::number).toArray())
                        .median())
                .withUnit(column.unit()));
      }
    }
    if (!verdicts.isEmpty()) {
      Table.Column rhythmic = verdicts.get(verdicts.size() - 1);
      row.add(
          Table.Column.ofNumbers(
              "members_cannot_tell",
              (double)
                  IntStream.range(0, names.size())
                      .filter(
                          i -> Double.isNaN(rhythmic.number(i)) && digests.get(i).error().isEmpty())
                      .count()));
    }
    return Table.of("study", row);
  }

  private Table joined(String name) {
    Map<String, List<Object>> cells = new LinkedHashMap<>();
    List<Integer> owners = new ArrayList<>();
    for (int member = 0; member < digests.size(); member++) {
      for (Table table : digests.get(member).tables()) {
        if (table.name().equals(name)) {
          for (Table.Column column : table.columns()) {
            List<Object> values = cells.computeIfAbsent(column.name(), any -> new ArrayList<>());
            pad(values, owners.size());
            column.forEach(values::add);
          }
          owners.addAll(Collections.nCopies(table.rows(), member));
        }
      }
    }
    List<Table.Column> columns =
        new ArrayList<>(
            List.of(Table.Column.ofText(MEMBER, owners.stream().map(names::get).toList())));
    cells.forEach(
        (heading, values) -> {
          pad(values, owners.size());
          columns.add(column(heading, values.subList(0, owners.size())));
        });
    columns.addAll(labelsAfter(columns, owners.stream().mapToInt(row -> row).toArray()));
    return Table.of(MEMBER + "-" + name, columns);
  }

  private static void pad(List<Object> values, int size) {
    values.addAll(Collections.nCopies(Math.max(0, size - values.size()), Double.NaN));
  }

  private static Table.Column column(String name, List<Object> cells) {
    return cells.stream().allMatch(Double.class::isInstance)
        ? Table.Column.ofNumbers(
            name,
            cells.stream()
                .mapToDouble(cell -> Double.isFinite((Double) cell) ? (Double) cell : Double.NaN)
                .toArray())
        : Table.Column.ofText(
            name,
            cells.stream()
                .map(
                    cell ->
                        cell instanceof Double number
                            ? (number.isNaN() ? "" : Words.number(number))
                            : cell.toString())
                .toList());
  }

  /**
   * Corrects for testing many members, by Benjamini and Hochberg (1995). Of the members called
   * rhythmic, no more than the test's level are then expected to be noise. A member that could not
   * be tested does not count, and one that cannot tell is left blank.
   */
  private static List<Table.Column> rhythmic(List<Digest> digests) {
    double[] p =
        digests.stream()
            .mapToDouble(
                digest ->
                    digest
                        .test()
                        .filter(test -> !test.open() || test.pValue() < 1)
                        .map(RhythmTest::pValue)
                        .orElse(Double.NaN))
            .toArray();
    double[] q = FalseDiscovery.q(p);
    double[] rhythmic = p.clone();
    for (int member : IntStream.range(0, p.length).filter(i -> !Double.isNaN(p[i])).toArray()) {
      RhythmTest test = digests.get(member).test().orElseThrow();
      rhythmic[member] =
          q[member] <= test.level()
              ? 1
              : test.open() || test.pValue() <= test.level() ? Double.NaN : 0;
    }
    return List.of(
        Table.Column.ofNumbers("rhythm_p", p),
        Table.Column.ofNumbers("rhythm_q", q),
        Table.Column.ofNumbers(RHYTHMIC, rhythmic));
  }
}
