package org.undula.read;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.undula.UndulaException;

/**
 * A small text table with a header, as spreadsheets save it: separated by commas, semicolons or
 * tabs, and perhaps below a title. A module that uses it declares univocity-parsers, which this one
 * does not pass on.
 */
public final class Sheet {
  private static final int MOST_ROWS = 500_000;

  /** One row, which knows where it stands for the sake of messages. */
  public record Row(Path file, int number, Map<String, String> cells) {
    /** Returns a cell, or "" if it is empty or there is no such column. */
    public String text(String column) {
      return cells.getOrDefault(column, "");
    }

    /** Returns a cell that must not be empty. */
    public String required(String column) {
      if (text(column).isEmpty()) {
        throw mistake(column + " is empty. Fill it in.");
      }
      return text(column);
    }

    /** Returns the number in a cell, with a decimal point or comma. */
    public double number(String column) {
      try {
        String text = Normalizer.normalize(required(column), Normalizer.Form.NFKC);
        double value = Double.parseDouble(text.replace(',', '.').replace('\u2212', '-'));
        if (Double.isFinite(value)) {
          return value;
        }
      } catch (NumberFormatException notANumber) {
        // Reported below, as is a number that is not finite.
      }
      throw mistake(column + " is '" + text(column) + "'. Give a number.");
    }

    /** Returns the path in a cell. A relative one starts from the table's folder. */
    public Path path(String column) {
      try {
        return file.toAbsolutePath().resolveSibling(required(column));
      } catch (InvalidPathException invalid) {
        throw mistake("'" + text(column) + "' is not a path. Correct it.");
      }
    }

    /**
     * Returns the given options, overruled by the cells whose columns are named like the command
     * line's options for reading.
     */
    public ReadOptions readOptions(ReadOptions shared) {
      Map<String, Object> options = new HashMap<>(shared.asMap());
      cells.forEach(
          (column, cell) ->
              optionIn(column).ifPresent(key -> options.put(key, option(key, column))));
      try {
        return ReadOptions.of(options);
      } catch (UndulaException wrong) {
        throw mistake(String.valueOf(wrong.getMessage()));
      }
    }

    /**
     * Returns the option for reading that a cell gives. A design such as "paired" is no file, and
     * the options of a movie's reader mean nothing for a table.
     */
    public Optional<String> optionIn(String column) {
      return optionOf(column)
          .filter(
              key ->
                  !key.equals(ReadSetting.DESIGN.key())
                      || text(column).matches("|.*\\.\\p{L}{2,4}"))
          .filter(this::suitsFile);
    }

    private boolean suitsFile(String key) {
      return DataReader.installedOptions().stream().noneMatch(own -> own.key().equals(key))
          || text("file").isEmpty()
          || !Files.exists(path("file"))
          || DataReader.of(path("file")).isPresent();
    }

    private Object option(String key, String column) {
      if (key.equals("rate") || key.equals(ReadSetting.MAX_GAP.key())) {
        return text(column).replace(',', '.');
      }
      boolean isPath =
          key.equals(ReadSetting.EVENTS.key())
              ? Files.exists(path(column))
              : key.equals(ReadSetting.DESIGN.key())
                  || DataReader.installedOptions().stream()
                      .anyMatch(own -> own.isPath() && own.key().equals(key));
      return isPath ? path(column) : text(column);
    }

    /** Returns an error that names this row. */
    public UndulaException mistake(String message) {
      return new UndulaException("Row " + number + " of " + file + ": " + message);
    }
  }

  private Sheet() {}

  /** Returns the option for reading that a column stands for, as "time unit" does for time-unit. */
  public static Optional<String> optionOf(String column) {
    return Optional.of(column.replaceAll("[ _]", "-").replaceFirst("^rate-?(\\(hz\\)|hz)$", "rate"))
        .filter(ReadOptions.keys()::contains);
  }

  /**
   * Returns the rows that are not blank, with their cells in the order of the columns. Column names
   * are put in lower case.
   */
  public static List<Row> read(Path file, String... requiredColumns) {
    SheetText text = new SheetText(file);
    Predicate<List<String>> fits = cells -> header(cells).containsAll(List.of(requiredColumns));
    // Where any line would do, a title shows by having one cell.
    Optional<SheetText.Start> start =
        text.start(
                fits.and(
                    cells ->
                        requiredColumns.length > 0
                            || cells.stream().filter(cell -> cell.matches(".*\\p{L}.*")).count()
                                > 1))
            .or(() -> text.start(fits));
    if (start.isEmpty() && requiredColumns.length > 0) {
      throw new UndulaException(
          "The first row of "
              + file
              + " must name the column"
              + (requiredColumns.length > 1 ? "s " : " ")
              + String.join(" and ", requiredColumns)
              + ". Add or correct them, and save the table as CSV.");
    }
    List<Row> rows = new ArrayList<>();
    start.ifPresent(
        found ->
            forEach(
                file,
                text,
                found,
                row -> {
                  if (rows.size() == MOST_ROWS) {
                    throw row.mistake("a table may have " + MOST_ROWS + " rows. Split it.");
                  }
                  rows.add(row);
                }));
    return rows;
  }

  /**
   * Returns a label without the apostrophe that keeps a spreadsheet from taking it for a formula.
   */
  public static String label(String cell) {
    return cell.replaceFirst("^'(?=[-+=@])", "");
  }

  /** Returns the column names as they were typed, of a table that has the required one. */
  public static List<String> headings(Path file, String requiredColumn) {
    return new SheetText(file)
        .start(cells -> header(cells).contains(requiredColumn))
        .map(SheetText.Start::cells)
        .orElse(List.of());
  }

  static List<String> header(List<String> cells) {
    return cells.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }

  /** Hands over the rows below the header, one at a time. */
  static void forEach(Path file, SheetText text, SheetText.Start start, Consumer<Row> visitor) {
    List<String> header = header(start.cells());
    text.forEach(
        start,
        (line, number) -> {
          if (line.equals(start.cells())) {
            return;
          }
          Map<String, String> cells = new LinkedHashMap<>();
          Row row = new Row(file, number, cells);
          for (int column = 0; column < line.size(); column++) {
            String cell = line.get(column);
            if (cell.isEmpty()) {
              continue;
            }
            if (column >= header.size()) {
              throw row.mistake(
                  "there are more cells than columns. Put quotes around a cell that holds commas, as in \"x,y,z\".");
            }
            String name = header.get(column);
            // A second column of one name must not take the place of the first.
            cells.put(header.indexOf(name) == column ? name : name + " #" + (column + 1), cell);
          }
          visitor.accept(row);
        });
  }
}
