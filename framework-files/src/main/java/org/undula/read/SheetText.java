package org.undula.read;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;

/** The cells of a text table, read a row at a time. */
final class SheetText {
  private static final int TITLE_LINES = 50;
  private static final int OPENING_CHARACTERS = 1 << 18;

  /**
   * Where a table starts.
   *
   * @param line the lines above its first
   * @param cells the cells of its first line
   */
  record Start(int line, char delimiter, List<String> cells) {}

  private final Path path;
  private final InputFile file;
  private final Charset charset;

  SheetText(Path path) {
    this.path = path;
    if (!Files.isRegularFile(path)) {
      throw new UndulaException("There is no table at " + path + ". Check the path.");
    }
    try {
      file = new InputFile(path);
      if (file.hasAt(0, "PK\3\4") || file.hasAt(0, "\u00d0\u00cf")) {
        throw notText(null);
      }
      charset = charset();
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  private Charset charset() throws IOException {
    if (file.hasAt(0, "\u00ff\u00fe") || file.hasAt(0, "\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    if (file.hasAt(0, "\0") || file.hasAt(1, "\0")) {
      return file.hasAt(0, "\0") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    try (Reader text =
        new InputStreamReader(file.open(Job.create()), StandardCharsets.UTF_8.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException other) {
      return Charset.forName("windows-1252");
    }
  }

  /** Finds the first line that passes a test, below any titles. */
  Optional<Start> start(Predicate<List<String>> test) {
    StringBuilder opening = new StringBuilder();
    try (BufferedReader text = open()) {
      for (int next = text.read();
          next >= 0 && opening.length() < OPENING_CHARACTERS;
          next = text.read()) {
        opening.append((char) next);
      }
    } catch (IOException failure) {
      throw unreadable(failure);
    }
    List<String> lines = opening.toString().lines().limit(TITLE_LINES).toList();
    for (int line = 0; line < lines.size(); line++) {
      String text = lines.get(line);
      List<Start> fitting = new ArrayList<>();
      for (char delimiter : "\t;,|".toCharArray()) {
        try {
          String[] cells = text.isBlank() ? null : parser(delimiter).parseLine(text);
          if (cells != null && !text.matches("(?i)\"?sep=.\"?")) {
            fitting.add(
                new Start(line, delimiter, Stream.of(cells).map(SheetText::clean).toList()));
          }
        } catch (TextParsingException failure) {
          throw notText(failure);
        }
      }
      // A line of one cell shows no delimiter, and the comma is then the likeliest.
      Optional<Start> found =
          Stream.concat(
                  fitting.stream().filter(start -> start.cells().size() > 1),
                  fitting.stream()
                      .filter(
                          start ->
                              start.delimiter() == ','
                                  && fitting.stream().allMatch(any -> any.cells().size() == 1)))
              .filter(start -> test.test(start.cells()))
              .findFirst();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Hands over the rows from the start on that are not blank, each with its number. */
  void forEach(Start start, ObjIntConsumer<List<String>> visitor) {
    try (BufferedReader text = open()) {
      for (int line = 0; line < start.line(); line++) {
        text.readLine();
      }
      CsvParser parser = parser(start.delimiter());
      parser.beginParsing(new Unix(text));
      int number = start.line();
      for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
        List<String> row = Stream.of(cells).map(SheetText::clean).toList();
        number++;
        if (!row.stream().allMatch(String::isEmpty) && !row.get(0).equals("```")) {
          visitor.accept(row, number);
        }
      }
    } catch (TextParsingException failure) {
      throw notText(failure);
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  private static String clean(String cell) {
    return cell.replace('\u00a0', ' ').replace("\u200b", "").strip();
  }

  private BufferedReader open() throws IOException {
    BufferedReader text =
        new BufferedReader(new InputStreamReader(file.open(Job.create()), charset));
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return text;
  }

  private static CsvParser parser(char delimiter) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(1 << 14);
    return new CsvParser(settings);
  }

  private UndulaException notText(@Nullable Exception cause) {
    return new UndulaException(path + " is not a text table. Save it as CSV.", cause);
  }

  private UndulaException unreadable(IOException failure) {
    return new UndulaException(
        "Cannot read "
            + path
            + ": "
            + failure.getMessage()
            + ". Check the file and its permissions.",
        failure);
  }

  /** Ends every line with a line feed, however the file ends it. */
  private static final class Unix extends Reader {
    private final Reader source;
    private boolean afterReturn;

    Unix(Reader source) {
      this.source = source;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int kept = 0;
      while (kept == 0 && length > 0) {
        int count = source.read(into, offset, length);
        if (count < 0) {
          return -1;
        }
        for (int i = offset; i < offset + count; i++) {
          char next = into[i];
          if (next != '\n' || !afterReturn) {
            into[offset + kept++] = next == '\r' ? '\n' : next;
          }
          afterReturn = next == '\r';
        }
      }
      return kept;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
