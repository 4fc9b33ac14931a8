package org.undula.read;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.undula.UndulaException;
import org.undula.Words;

/**
 * A small text table with a header, as spreadsheets save it: separated by commas, semicolons or
 * tabs. A module that uses it declares univocity-parsers, which this one does not pass on.
 */
public final class Sheet {
  private static final long MOST_BYTES = 1 << 25;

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
        double value = Double.parseDouble(required(column).replace(',', '.'));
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
      ReadOptions.keys().stream()
          .filter(cells::containsKey)
          .forEach(key -> options.put(key, key.equals("rate") ? (Object) number(key) : text(key)));
      DataReader.installedOptions().stream()
          .filter(own -> own.isPath() && cells.containsKey(own.key()))
          .forEach(own -> options.put(own.key(), path(own.key())));
      try {
        return ReadOptions.of(options);
      } catch (UndulaException wrong) {
        throw mistake(String.valueOf(wrong.getMessage()));
      }
    }

    /** Returns an error that names this row. */
    public UndulaException mistake(String message) {
      return new UndulaException("Row " + number + " of " + file + ": " + message);
    }
  }

  private Sheet() {}

  /** Returns the rows that are not blank. Column names are put in lower case. */
  public static List<Row> read(Path file, String... requiredColumns) {
    List<String[]> lines = lines(file);
    List<String> header =
        lines.isEmpty()
            ? List.of()
            : Arrays.stream(lines.get(0))
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .toList();
    if (!header.containsAll(List.of(requiredColumns))) {
      throw new UndulaException(
          "The first row of "
              + file
              + " must name the column"
              + (requiredColumns.length > 1 ? "s " : " ")
              + String.join(" and ", requiredColumns)
              + ". Add or correct them, and save the table as CSV.");
    }
    List<Row> rows = new ArrayList<>();
    for (int line = 1; line < lines.size(); line++) {
      Map<String, String> cells = new HashMap<>();
      Row row = new Row(file, line + 1, cells);
      for (int column = 0; column < lines.get(line).length; column++) {
        String cell = lines.get(line)[column].strip();
        if (cell.isEmpty()) {
          continue;
        }
        if (column >= header.size()) {
          throw row.mistake(
              "there are more cells than columns. Put quotes around a cell that holds commas, as in \"x,y,z\".");
        }
        cells.put(header.get(column), cell);
      }
      if (!cells.isEmpty()) {
        rows.add(row);
      }
    }
    return rows;
  }

  static List<String[]> lines(Path file) {
    String text = text(file).replace("\r\n", "\n").replace('\r', '\n');
    String first = text.lines().findFirst().orElse("");
    CsvParserSettings settings = new CsvParserSettings();
    settings
        .getFormat()
        .setDelimiter(first.contains("\t") ? '\t' : first.contains(";") ? ';' : ',');
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setReadInputOnSeparateThread(false);
    try {
      return new CsvParser(settings).parseAll(new StringReader(text));
    } catch (TextParsingException failure) {
      throw new UndulaException(file + " is not a text table. Save it as CSV.", failure);
    }
  }

  private static String text(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
        throw new UndulaException(
            "There is no table of at most "
                + Words.bytes(MOST_BYTES)
                + " at "
                + file
                + ". Check the path.");
      }
      byte[] bytes = Files.readAllBytes(file);
      try {
        return StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes))
            .toString()
            .replace("\uFEFF", "");
      } catch (CharacterCodingException other) {
        return new String(
            bytes,
            (bytes[0] & 0xFE) == 0xFE ? StandardCharsets.UTF_16 : Charset.forName("windows-1252"));
      }
    } catch (IOException failure) {
      throw new UndulaException(
          "Cannot read " + file + ": " + failure.getMessage() + ". Check its permissions.",
          failure);
    }
  }
}
