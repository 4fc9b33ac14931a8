package org.undula.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.undula.UndulaException;
import org.undula.batch.StudyTable;
import org.undula.read.DataReader;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.Sheet;

/** A study's table on any of Hadoop's file systems. */
record RemoteStudy(Map<String, ReadOptions> options, Map<String, Map<String, String>> labels) {

  /**
   * Returns each recording's whole path with its options and labels. A path in the table starts
   * from the table's folder.
   */
  static RemoteStudy read(Remote table, ReadOptions shared, Configuration hadoop)
      throws IOException {
    try (Scratch scratch = new Scratch()) {
      java.nio.file.Path folder = scratch.folder("study");
      table.download(folder);
      java.nio.file.Path copy = folder.resolve(table.name());
      try {
        Function<Sheet.Row, String> locate = row -> locate(row, "file", table, hadoop);
        Map<String, ReadOptions> options =
            StudyTable.read(copy, shared, locate, file -> isFolder(file, hadoop));
        for (Sheet.Row row : Sheet.read(copy, "file")) {
          for (String key : fileOptions()) {
            if (!row.text(key).isEmpty() && row.optionIn(key).isPresent()) {
              options.computeIfPresent(
                  locate.apply(row), (file, own) -> own.with(key, locate(row, key, table, hadoop)));
            }
          }
        }
        return new RemoteStudy(options, StudyTable.labels(copy, locate));
      } catch (UndulaException mistake) {
        throw new UndulaException(
            String.valueOf(mistake.getMessage()).replace(copy.toString(), table.toString()),
            mistake);
      } catch (UncheckedIOException failure) {
        throw new IOException(failure.getMessage(), failure);
      }
    }
  }

  /**
   * Returns the options that name a file, such as a movie's labels, which an executor has to fetch.
   */
  static List<String> fileOptions() {
    return Stream.concat(
            Stream.of(ReadSetting.DESIGN.key()),
            DataReader.installedOptions().stream()
                .filter(DataReader.Option::isPath)
                .map(DataReader.Option::key))
        .toList();
  }

  private static String locate(Sheet.Row row, String column, Remote table, Configuration hadoop) {
    String text = row.required(column);
    try {
      // A colon begins a scheme only before a slash; otherwise it is part of a file's name.
      Path path =
          text.matches("[a-zA-Z][\\w+.-]*:/.*")
              ? new Path(text)
              : new Path(
                  table.parent().path(),
                  new Path(null, null, text.startsWith("/") ? text : "./" + text));
      return Remote.of(path.toString(), hadoop).toString();
    } catch (IOException | IllegalArgumentException invalid) {
      throw row.mistake(
          "'"
              + text
              + "' is not a path that can be used ("
              + invalid.getMessage()
              + "). Correct it.");
    }
  }

  private static boolean isFolder(String file, Configuration hadoop) {
    try {
      return Remote.of(file, hadoop).isFolder();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure.getMessage(), failure);
    }
  }
}
