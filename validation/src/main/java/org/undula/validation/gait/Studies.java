package org.undula.validation.gait;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.read.ReadOptions;
import org.undula.validation.Bench;

/**
 * Lists the public recordings as tables for {@code gait-evaluate}, so that they are scored as a
 * user's own would be.
 */
final class Studies {
  /** A table of recordings, and how its labels are read. */
  record Study(String name, Path table, String positive, String ignore) {
    /** Runs {@code gait-evaluate} with further settings. */
    Result evaluate(Bench bench, List<String> methods, Map<String, ?> settings) {
      Step step =
          Step.of("gait-evaluate")
              .with("study", table)
              .with("positive", positive)
              .with("ignore", ignore)
              .with("methods", String.join(";", methods));
      for (Map.Entry<String, ?> setting : settings.entrySet()) {
        step = step.with(setting.getKey(), setting.getValue());
      }
      return bench.undula().run(Pipeline.of(List.of(step)), bench.job());
    }
  }

  private static final Set<Path> COPIED = new HashSet<>();

  private Studies() {}

  /**
   * The given columns of the records, counted from 1: the ankle is 2 to 4, with 3 vertical, the
   * thigh 5 to 7 and the trunk 8 to 10.
   */
  static Study daphnet(Bench bench, String channels) throws IOException {
    List<List<Object>> rows =
        daphnetFiles(bench).stream()
            .map(
                file ->
                    List.<Object>of(
                        file.getFileName().toString().substring(0, 3),
                        file,
                        channels,
                        64,
                        "mg",
                        11))
            .toList();
    return new Study(
        "daphnet",
        write(
            bench,
            "daphnet-" + channels.replace(',', '-'),
            "subject,file,channel,rate,unit,label_column",
            rows),
        "2",
        "0");
  }

  static List<Path> daphnetFiles(Bench bench) throws IOException {
    try (Stream<Path> first = Files.list(bench.data("daphnet").toAbsolutePath());
        Stream<Path> more = Files.list(bench.data("daphnet-more").toAbsolutePath())) {
      return Stream.concat(first, more)
          .filter(file -> stem(file).matches("S\\d\\dR\\d\\d"))
          .sorted(Comparator.comparing(Studies::stem))
          .toList();
    }
  }

  /**
   * Returns a copy of a Daphnet record that is laid out like the other studies' files. It holds the
   * time of the experiment alone, as one stretch, and y is each sensor's vertical axis.
   */
  static synchronized Path daphnetExperiment(Bench bench, Path file) throws IOException {
    Path copy = bench.file(stem(file) + ".csv").toAbsolutePath();
    if (COPIED.add(copy)) {
      List<String> lines = new ArrayList<>();
      lines.add(
          Stream.of("ankle", "thigh", "trunk")
              .flatMap(
                  place -> Stream.of("x", "y", "z").map(axis -> place + "_acc_" + axis + " (mg)"))
              .collect(Collectors.joining(",", "time_s,", ",freeze")));
      try (InputStream raw = Files.newInputStream(file);
          InputStream text = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
        for (String line :
            new String(text.readAllBytes(), StandardCharsets.US_ASCII).lines().toList()) {
          String row = line.strip();
          if (!row.endsWith(" 0")) {
            lines.add(
                (lines.size() - 1) / 64.0
                    + row.substring(row.indexOf(' '), row.length() - 1).replace(' ', ',')
                    + (row.endsWith("2") ? 1 : 0));
          }
        }
      }
      Files.write(copy, lines);
    }
    return copy;
  }

  /** Returns one cell of each of some columns. */
  static List<Object> cells(Table table, int row, List<String> columns) {
    return columns.stream()
        .map(table::column)
        .<Object>map(
            column ->
                column.isText() ? column.text(row).replace("|", "+") : (Object) column.number(row))
        .toList();
  }

  /** Prints some columns of a table. */
  static void print(Bench bench, String name, Table table, List<String> columns)
      throws IOException {
    bench.table(
        name,
        columns,
        IntStream.range(0, table.rows()).mapToObj(row -> cells(table, row, columns)).toList());
  }

  /** Returns a list that starts with some cells and goes on with others. */
  static <T> List<T> join(List<? extends T> first, List<? extends T> rest) {
    return Stream.<T>concat(first.stream(), rest.stream()).toList();
  }

  static String activity(Path file) {
    return file.getName(file.getNameCount() - 2).toString();
  }

  static String hmpSubject(Path file) {
    return file.getFileName().toString().replaceAll(".*-|\\.txt", "");
  }

  /** Returns the files in the folders of activities; for a quick run, every seventh. */
  static List<Path> files(Bench bench, String set, String ending) throws IOException {
    Path root = bench.data(set).toAbsolutePath();
    try (Stream<Path> walk = Files.walk(root)) {
      List<Path> all =
          walk.filter(
                  file ->
                      root.relativize(file).getNameCount() == 2 && file.toString().endsWith(ending))
              .sorted()
              .toList();
      return IntStream.range(0, all.size())
          .filter(i -> !bench.quick() || i % 7 == 0)
          .mapToObj(all::get)
          .toList();
    }
  }

  static Path write(Bench bench, String name, String header, List<List<Object>> rows)
      throws IOException {
    return Files.write(
        bench.file("study-" + name + ".csv"),
        join(
            List.of(header),
            rows.stream()
                .map(
                    row ->
                        row.stream()
                            .map(cell -> '"' + cell.toString().replace("\"", "\"\"") + '"')
                            .collect(Collectors.joining(",")))
                .toList()));
  }

  /** One channel of each trial of a study of freezing. */
  static Study freezing(Bench bench, FreezingTrials.Source source, String channel)
      throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (Path file : source.files(bench)) {
      rows.add(List.of(source.subject(file), source.laidOut(bench, file), channel, "freeze"));
    }
    return new Study(
        source.folder,
        write(bench, source.folder, "subject,file,channel,label_column", rows),
        "1",
        "");
  }

  /** One sensor in the searches through a building, where a person walks between close steps. */
  static Study clemson(Bench bench, String place) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (Path file : flat(bench, "clemson")) {
      if (stem(file).endsWith("SemiRegular") && !(bench.quick() && rows.size() > 1)) {
        double[] steps = Walks.steps(open(bench, file, Map.of("channel", "step")));
        List<List<Object>> walking =
            IntStream.range(1, steps.length)
                .filter(i -> steps[i] - steps[i - 1] <= Walks.LONGEST_STEP_SECONDS)
                .mapToObj(i -> List.<Object>of(steps[i - 1], steps[i]))
                .toList();
        rows.add(
            List.of(
                stem(file).substring(0, 4),
                file,
                place + "_x," + place + "_y," + place + "_z",
                write(bench, stem(file), "start_s,end_s", walking).toAbsolutePath()));
      }
    }
    String name = "clemson-" + place;
    return new Study(name, write(bench, name, "subject,file,channel,label_file", rows), "1", "");
  }

  /** Returns the compressed tables of a data set that has no sub-folders. */
  static List<Path> flat(Bench bench, String set) throws IOException {
    try (Stream<Path> files = Files.list(bench.data(set).toAbsolutePath())) {
      return files.filter(file -> file.toString().endsWith(".csv.gz")).sorted().toList();
    }
  }

  /** Reads a recording without printing what the reader has to say of it. */
  static Signal open(Bench bench, Path file, Map<String, ?> options) {
    return bench.undula().open(file, ReadOptions.of(options), Job.create());
  }

  /** Returns a file's name without its endings. */
  static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("\\..*", "");
  }

  /** Returns the channels whose names match. */
  static Signal channels(Signal signal, String regex) {
    return signal.withChannels(
        signal.channels().stream().filter(channel -> channel.name().matches(regex)).toList());
  }
}
