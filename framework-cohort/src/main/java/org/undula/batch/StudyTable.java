package org.undula.batch;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.undula.UndulaException;
import org.undula.read.ReadOptions;
import org.undula.read.Sheet;

/** A table of recordings, each with its own options for reading. */
public final class StudyTable {
  /** What a spreadsheet's last row is often called. */
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|average|median|count)\\s*:?");

  private StudyTable() {}

  /**
   * Returns each recording's options, in the table's order. An empty cell keeps the shared option.
   *
   * @param locate finds the recording that a row's column {@code file} names
   * @param isFolder tells whether that is a folder, which is refused
   * @throws UndulaException if the table is empty or faulty, or lists a recording twice
   */
  public static <P> Map<P, ReadOptions> read(
      Path table, ReadOptions shared, Function<Sheet.Row, P> locate, Predicate<P> isFolder) {
    Map<P, ReadOptions> files = new LinkedHashMap<>();
    for (Sheet.Row row : Sheet.read(table, "file")) {
      if (SUMMARY.matcher(row.text("file")).matches()) {
        throw row.mistake(
            "'" + row.text("file") + "' sums up the table, and is no recording. Delete that row.");
      }
      P file = locate.apply(row);
      if (isFolder.test(file)) {
        throw row.mistake(file + " is a folder. Give each recording a row.");
      }
      if (files.put(file, row.readOptions(shared)) != null) {
        throw row.mistake(file + " has an earlier row too. Give each recording one row.");
      }
    }
    if (files.isEmpty()) {
      throw new UndulaException(table + " lists no recordings. Add a row for each.");
    }
    return files;
  }

  /**
   * Returns each recording's labels, which are its cells in the columns that are no options for
   * reading. Every recording has every label, in the table's order, and "" for an empty cell.
   */
  public static <P> Map<P, Map<String, String>> labels(Path table, Function<Sheet.Row, P> locate) {
    List<Sheet.Row> rows = Sheet.read(table, "file");
    Map<String, String> columns = new LinkedHashMap<>();
    for (String heading : Sheet.headings(table, "file")) {
      String column = heading.toLowerCase(Locale.ROOT);
      if (!column.isEmpty()
          && !column.equals("file")
          && rows.stream().anyMatch(row -> row.optionIn(column).isEmpty())) {
        columns.putIfAbsent(column, heading);
      }
    }
    Map<P, Map<String, String>> files = new LinkedHashMap<>();
    for (Sheet.Row row : rows) {
      Map<String, String> labels = new LinkedHashMap<>();
      columns.forEach((column, heading) -> labels.put(heading, Sheet.label(row.text(column))));
      files.put(locate.apply(row), labels);
    }
    return files;
  }
}
