package org.undula.write;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Table;
import org.undula.data.TimeAxis;

/**
 * Writes comma-separated UTF-8 text. A missing number is a blank cell, and a spreadsheet takes no
 * text for a formula.
 */
public final class CsvOutput implements Closeable {
  /** The significant digits that keep a value as it was typed or measured. */
  public static final int ALL_DIGITS = Decimals.MAX_DIGITS;

  /** Where a formula could start, also for a spreadsheet that splits at semicolons or tabs. */
  private static final Pattern FORMULA =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+@\\uff1d\\uff0b\\uff0d\\uff20-])");

  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^\\s|\\s$");

  private static final int CHUNK_CELLS = 1 << 16;
  private static final int PARTS_PER_THREAD = 4;
  private static final int MOST_PARTS = 32;
  private static final int MOST_SPELLINGS = 256;

  private final OutputStream stream;
  private final byte[] buffer = new byte[1 << 16];
  private int used;
  private int cells;
  private boolean lastCellBlank;

  /** A long table repeats a member's name and labels row after row. */
  private final Map<String, byte[]> spellings = new HashMap<>();

  /** Writes one part of a table's rows. */
  @FunctionalInterface
  public interface Part {
    /** Adds whole rows. Several parts are written at once, each on its own thread. */
    void write(int index, CsvOutput csv) throws IOException;
  }

  private CsvOutput(OutputStream stream) {
    this.stream = stream;
  }

  /** Starts a file with its header. A repeated name is numbered from 2. */
  public CsvOutput(Path file, List<String> header) throws IOException {
    this(Files.newOutputStream(file));
    Set<String> seen = new HashSet<>();
    for (String name : header) {
      String distinct = name;
      for (int number = 2; !seen.add(distinct); number++) {
        distinct = name + "_" + number;
      }
      text(distinct);
    }
    endRow();
  }

  /** Writes a whole table. */
  public static void write(Table table, Path file) throws IOException {
    try (CsvOutput csv =
        new CsvOutput(file, table.columns().stream().map(Table.Column::name).toList())) {
      for (int row = 0; row < table.rows(); row++) {
        for (Table.Column column : table.columns()) {
          if (column.isText()) {
            csv.text(column.text(row));
          } else {
            csv.number(column.number(row), 12);
          }
        }
        csv.endRow();
      }
    }
  }

  /** Writes {@code time_s} and a column for each channel, to so many significant digits. */
  public static void write(TimeAxis time, List<Channel> channels, int digits, Path file, Job job)
      throws IOException {
    int rows = Math.max(32, CHUNK_CELLS / Math.max(1, channels.size()));
    try (CsvOutput csv =
        new CsvOutput(
            file,
            Stream.concat(Stream.of("time_s"), channels.stream().map(Channel::name)).toList())) {
      csv.inParts(
          (int) (((long) time.size() + rows - 1) / rows),
          (index, part) -> {
            int from = index * rows;
            int count = Math.min(rows, time.size() - from);
            double[][] chunk = new double[channels.size()][count];
            for (int c = 0; c < chunk.length; c++) {
              channels.get(c).read(from, chunk[c], 0, count);
            }
            for (int row = 0; row < count; row++) {
              part.time(time, from + row);
              for (double[] values : chunk) {
                part.number(values[row], digits);
              }
              part.endRow();
            }
          },
          job);
    }
  }

  /**
   * Spells so many parts on the job's threads, and adds them in their order. A few for each thread
   * are in memory at a time, so a part should have well under a million cells.
   */
  public void inParts(int count, Part parts, Job job) throws IOException {
    stream.write(buffer, 0, used);
    used = 0;
    List<ByteArrayOutputStream> spelled =
        Stream.generate(ByteArrayOutputStream::new)
            .limit(Math.min(MOST_PARTS, PARTS_PER_THREAD * (long) job.threads()))
            .toList();
    for (int first = 0; first < count; first += spelled.size()) {
      job.progress(first / (double) count);
      int from = first;
      int batch = Math.min(spelled.size(), count - first);
      try {
        job.silent()
            .forEach(
                batch,
                i -> {
                  spelled.get(i).reset();
                  try (CsvOutput part = new CsvOutput(spelled.get(i))) {
                    parts.write(from + i, part);
                  } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                  }
                });
      } catch (UncheckedIOException failure) {
        throw Objects.requireNonNull(failure.getCause());
      }
      for (ByteArrayOutputStream part : spelled.subList(0, batch)) {
        part.writeTo(stream);
      }
    }
  }

  /** Adds a cell with a time, to fewer digits than would show the rounding in its sum. */
  public void time(TimeAxis time, int index) throws IOException {
    number(time.seconds(index), 13);
  }

  /** Adds a cell with a number to so many significant digits, at most {@link #ALL_DIGITS}. */
  public void number(double value, int digits) throws IOException {
    startCell();
    used = Decimals.write(value, digits, buffer, used);
    lastCellBlank = Double.isNaN(value);
  }

  /** Adds a cell with text. What would start a formula gets an apostrophe before it. */
  public void text(String value) throws IOException {
    startCell();
    if (spellings.size() > MOST_SPELLINGS) {
      spellings.clear();
    }
    for (byte next : spellings.computeIfAbsent(value, CsvOutput::spell)) {
      put(next);
    }
    lastCellBlank = value.isEmpty();
  }

  private static byte[] spell(String value) {
    String cell =
        NUMBER.matcher(value).matches() ? value : FORMULA.matcher(value).replaceAll("$1'");
    if (NEEDS_QUOTES.matcher(cell).find()) {
      cell = '"' + cell.replace("\"", "\"\"") + '"';
    }
    return cell.getBytes(StandardCharsets.UTF_8);
  }

  /** Ends the row. */
  public void endRow() throws IOException {
    // Readers skip an empty line, which would drop the row.
    if (cells == 1 && lastCellBlank) {
      put('"');
      put('"');
    }
    put('\n');
    cells = 0;
  }

  private void startCell() throws IOException {
    if (cells++ > 0) {
      put(',');
    }
  }

  /** Adds a byte, and leaves room for a number after it. */
  private void put(int next) throws IOException {
    if (used >= buffer.length - Decimals.MAX_BYTES - 1) {
      stream.write(buffer, 0, used);
      used = 0;
    }
    buffer[used++] = (byte) next;
  }

  @Override
  public void close() throws IOException {
    try (stream) {
      stream.write(buffer, 0, used);
    }
  }
}
