package org.undula.io.read.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.undula.read.ReadLimits;

/** One of the first lines of a file, kept to work out the file's layout. */
final class Line {
  /** What a cell holds. */
  enum Holds {
    NOTHING,
    MISSING,
    NUMBER,
    STAMP,
    TEXT;

    boolean isValue() {
      return this == NUMBER || this == STAMP;
    }
  }

  private static final int MOST_LINES = 1200;
  private static final int MOST_BYTES = 600_000;

  final long number;
  private final byte[] bytes;
  private final Map<Character, Holds[]> contents = new HashMap<>();

  private Line(long number, byte[] bytes) {
    this.number = number;
    this.bytes = bytes;
  }

  /**
   * Reads the first lines that hold more than blanks and delimiters, starting shortly above the
   * given line if that is far down.
   */
  static List<Line> first(Lines lines, long headerLine) throws IOException {
    List<Line> first = new ArrayList<>();
    long size = 0;
    while (first.size() < MOST_LINES
        && size
            < (first.size() < 4
                ? ReadLimits.LINE_BYTES
                : first.size() < 20 ? 3 * MOST_BYTES : MOST_BYTES)
        && lines.advance()) {
      int i = lines.from;
      byte[] bytes = lines.bytes();
      while (i < lines.to
          && ((bytes[i] >= 0 && bytes[i] <= ' ')
              || bytes[i] == ','
              || bytes[i] == ';'
              || bytes[i] == '"')) {
        i++;
      }
      if (i < lines.to && lines.number >= headerLine - MOST_LINES / 4) {
        first.add(new Line(lines.number, Arrays.copyOfRange(bytes, lines.from, lines.to)));
        size += lines.to - lines.from;
      }
    }
    return first;
  }

  /**
   * Returns whether a line starts with #, % or //, and not with a spreadsheet's error such as #N/A.
   */
  static boolean isComment(byte[] bytes, int from, int to) {
    if (from == to
        || !(bytes[from] == '#'
            || bytes[from] == '%'
            || (bytes[from] == '/' && from + 1 < to && bytes[from + 1] == '/'))) {
      return false;
    }
    return !Cells.decode(bytes, from, Math.min(to, from + 12))
        .matches("(?s)#(N/A|NV|[A-Z/0]+[!?]).*");
  }

  boolean isComment() {
    return isComment(bytes, 0, bytes.length);
  }

  boolean isUtf8() {
    return Cells.isUtf8(bytes, 0, bytes.length);
  }

  String text() {
    return Cells.decode(bytes, 0, bytes.length);
  }

  Cells cells(char delimiter) {
    Cells cells = new Cells(delimiter);
    cells.split(bytes, 0, bytes.length);
    return cells;
  }

  /** Returns what each cell holds, taking either decimal mark. */
  Holds[] holds(char delimiter) {
    return contents.computeIfAbsent(
        delimiter,
        key -> {
          Cells cells = cells(delimiter);
          Stamps stamps = new Stamps("");
          return IntStream.range(0, cells.count)
              .mapToObj(cell -> holds(cells, cell, stamps))
              .toArray(Holds[]::new);
        });
  }

  /** Returns the number of cells up to the last that is not empty. */
  int filled(char delimiter) {
    Holds[] holds = holds(delimiter);
    int filled = holds.length;
    while (filled > 0 && holds[filled - 1] == Holds.NOTHING) {
      filled--;
    }
    return filled;
  }

  static Holds holds(Cells cells, int cell, Stamps stamps) {
    if (cells.isEmpty(cell)) {
      return Holds.NOTHING;
    }
    if (!Double.isNaN(Numbers.plain(cells.bytes, cells.from[cell], cells.to[cell], (byte) '.'))
        || !Double.isNaN(
            Numbers.plain(cells.bytes, cells.from[cell], cells.to[cell], (byte) ','))) {
      return Holds.NUMBER;
    }
    String text = cells.text(cell);
    if (Numbers.isMissing(text)) {
      return Holds.MISSING;
    }
    if (stamps.form(cells, cell) != Stamps.Form.NONE) {
      return Holds.STAMP;
    }
    return Numbers.spelled(text, '.') != null || Numbers.spelled(text, ',') != null
        ? Holds.NUMBER
        : Holds.TEXT;
  }
}
