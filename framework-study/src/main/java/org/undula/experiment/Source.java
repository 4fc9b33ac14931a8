package org.undula.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Recorded;
import org.undula.data.Table;

/** Internal: one analysed recording of an experiment. */
public final class Source {
  static final String FILE = "file";
  static final String MEMBER = "member";

  final String file;

  /** A short name that no other recording has. */
  final String name;

  final Map<String, String> labels;
  final Observations seen;
  private final Map<String, Table.Column> measured = new LinkedHashMap<>();

  Source(String file, String name, Map<String, String> labels, Observations seen) {
    this.file = file;
    this.name = name;
    this.labels = labels;
    this.seen = seen;
    seen.measured().forEach(column -> measured.putIfAbsent(column.name(), column));
  }

  /** Takes the result of one recording. */
  public static Source of(Result result, Job job) {
    String file =
        result
            .find(Recorded.class)
            .flatMap(Recorded::file)
            .map(path -> String.valueOf(path.getFileName()))
            .orElse("recording");
    return new Source(file, file, Map.of(), Observations.of(result, "", job));
  }

  /**
   * Reads a recording's {@link ObservationsFile}.
   *
   * @param name that of the recording's sub-folder
   * @param labels its cells in the study's table
   */
  public static Source read(
      Path observations, String file, String name, Map<String, String> labels) {
    try {
      return new Source(file, name, labels, ObservationsFile.read(observations));
    } catch (IOException failure) {
      throw new UndulaException(
          "The results of "
              + file
              + " cannot be read ("
              + failure.getMessage()
              + "). Run again with --redo.",
          failure);
    }
  }

  Stream<String> labelNames() {
    return Stream.of(
            labels.keySet().stream(),
            seen.labels().stream().map(Table.Column::name),
            Stream.of(FILE),
            Stream.of(MEMBER).filter(any -> seen.hasMembers()))
        .flatMap(names -> names);
  }

  /** Returns a member's label, or "". The study's table has the last word. */
  String label(String column, int row) {
    return labels.entrySet().stream()
        .filter(label -> label.getKey().equalsIgnoreCase(column) && !label.getValue().isEmpty())
        .map(Map.Entry::getValue)
        .findFirst()
        .or(
            () ->
                seen.labels().stream()
                    .filter(label -> label.name().equalsIgnoreCase(column))
                    .map(label -> label.text(row))
                    .findFirst())
        .orElseGet(
            () ->
                column.equalsIgnoreCase(FILE)
                    ? name
                    : column.equalsIgnoreCase(MEMBER) ? member(row) : "");
  }

  String member(int row) {
    return seen.hasMembers() ? seen.members().columns().get(0).text(row) : name;
  }

  List<Table.Column> measured() {
    return List.copyOf(measured.values());
  }

  Optional<Table.Column> measured(String column) {
    return Optional.ofNullable(measured.get(column));
  }

  Optional<Table.Column> summed(String column) {
    return seen.summary().columns().stream().filter(own -> own.name().equals(column)).findFirst();
  }
}
