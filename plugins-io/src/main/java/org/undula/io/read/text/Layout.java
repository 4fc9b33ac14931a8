package org.undula.io.read.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.read.ReadLimits;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;

/** Where the table starts in a text, and which lines above it hold its headings. */
final class Layout {
  private static final int LOOK_AHEAD = 5;
  private static final int HEADER_LINES = 4;
  private static final int BODY_LINES = 200;

  final char delimiter;

  /** The lines above the first row, headings included. */
  final List<Line> above;

  /** The first rows. */
  List<Line> rows;

  /** The lines that may hold headings, the lowest first. */
  final List<Line> headers = new ArrayList<>();

  /** The usual number of cells in a row, with and without empty ones at its end. */
  final int width;

  final int filledWidth;

  private final BitSet valueColumns = new BitSet();

  Layout(List<Line> lines, ReadOptions options) {
    delimiter = Delimiter.of(lines, options);
    List<Line> candidates =
        lines.stream()
            .filter(
                line ->
                    !line.isComment()
                        && Stream.of(line.holds(delimiter)).anyMatch(Line.Holds::isValue))
            .toList();
    if (candidates.isEmpty()) {
      throw noRows();
    }
    List<Line> body =
        candidates.subList(
            Math.max(candidates.size() / 2, candidates.size() - BODY_LINES), candidates.size());
    width = usual(body, line -> line.holds(delimiter).length);
    filledWidth = usual(body, line -> line.filled(delimiter));
    ReadLimits.checkColumns(width);
    for (int column = 0; column < width; column++) {
      valueColumns.set(column, holdsValues(body, column));
    }
    Optional<Long> headerLine = options.get(ReadSetting.HEADER_LINE).map(Long::parseLong);
    int start =
        headerLine.isPresent() && headerLine.get() > 0
            ? after(lines, headerLine.get())
            : start(lines, headerLine.isEmpty());
    above = lines.subList(0, start);
    rows = lines.subList(start, lines.size()).stream().filter(line -> !line.isComment()).toList();
    if (rows.isEmpty()) {
      throw noRows();
    }
    if (headerLine.isEmpty()) {
      for (int i = start - 1; i >= Math.max(0, start - HEADER_LINES); i--) {
        headers.add(lines.get(i));
      }
    } else {
      above.stream()
          .filter(line -> line.number >= headerLine.get() && headerLine.get() > 0)
          .limit(2)
          .forEach(line -> headers.add(0, line));
    }
  }

  /** Returns whether a column holds values more often than text in these lines. */
  boolean holdsValues(List<Line> lines, int column) {
    int balance = 0;
    for (Line line : lines) {
      Line.Holds[] holds = line.holds(delimiter);
      balance +=
          column >= holds.length
              ? 0
              : holds[column].isValue() ? 1 : holds[column] == Line.Holds.TEXT ? -1 : 0;
    }
    return balance > 0;
  }

  int valueColumns() {
    return valueColumns.cardinality();
  }

  private int after(List<Line> lines, long headerLine) {
    int header =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).number == headerLine)
            .findFirst()
            .orElseThrow(
                () ->
                    new UndulaException(
                        "--header-line is "
                            + headerLine
                            + ", but that line is empty or beyond the end. Count the lines from 1."));
    return header + 1 < lines.size() && isHeaderLike(lines.get(header + 1))
        ? header + 2
        : header + 1;
  }

  /**
   * Finds the first clean run of rows, then takes in flawed rows just above it, so that those are
   * reported and not passed over.
   */
  private int start(List<Line> lines, boolean mayHaveHeader) {
    int start =
        IntStream.range(0, lines.size())
            .filter(i -> startsRun(lines, i))
            .findFirst()
            .orElseGet(
                () ->
                    IntStream.range(0, lines.size())
                        .filter(i -> isRowLike(lines.get(i)))
                        .findFirst()
                        .orElseThrow(Layout::noRows));
    int top = start;
    while (top > 0 && isRowLike(lines.get(top - 1))) {
      top--;
    }
    if (!mayHaveHeader) {
      return top;
    }
    if (top > 0
        && isHeaderLike(lines.get(top - 1))
        && !namesColumnsByNumber(lines.get(top), lines.get(start))) {
      return top;
    }
    while (start > top && !startsWithWord(lines.get(start - 1))) {
      start--;
    }
    return start + 1 < lines.size() && countsColumns(lines.get(start), lines.get(start + 1))
        ? start + 1
        : start;
  }

  private boolean startsRun(List<Line> lines, int index) {
    if (!isCleanRow(lines.get(index))) {
      return false;
    }
    List<Line> next =
        lines.subList(index, lines.size()).stream()
            .filter(line -> !line.isComment())
            .limit(LOOK_AHEAD)
            .toList();
    return next.stream().filter(this::isCleanRow).count() * 2 > next.size()
        && (width == 1 ? next.stream().limit(2) : next.stream()).noneMatch(this::isHeaderLike);
  }

  private boolean isCleanRow(Line line) {
    return isRowLike(line) && count(line, Line.Holds.TEXT) == 0;
  }

  private boolean isRowLike(Line line) {
    Line.Holds[] holds = line.holds(delimiter);
    long values = count(line, Line.Holds.NUMBER) + count(line, Line.Holds.STAMP);
    boolean allMissing =
        values == 0
            && count(line, Line.Holds.TEXT) == 0
            && count(line, Line.Holds.MISSING) == valueColumns()
            && !line.text().contains("-");
    return !line.isComment()
        && !isSetting(line)
        && (values > 0 || allMissing)
        && values >= count(line, Line.Holds.TEXT)
        && (holds.length >= filledWidth || (values > 1 && count(line, Line.Holds.TEXT) == 0));
  }

  /** Returns whether a line starts with a key such as "Range=". */
  boolean isSetting(Line line) {
    return line.holds(delimiter).length > 0
        && line.holds(delimiter)[0] == Line.Holds.TEXT
        && valueColumns.get(0)
        && line.cells(delimiter).text(0).endsWith("=");
  }

  private boolean isHeaderLike(Line line) {
    return !line.isComment()
        && count(line, Line.Holds.NUMBER) + count(line, Line.Holds.STAMP) == 0
        && count(line, Line.Holds.TEXT) > 0
        && line.filled(delimiter) >= filledWidth;
  }

  private boolean startsWithWord(Line line) {
    return line.holds(delimiter)[0] == Line.Holds.TEXT
        && valueColumns.get(0)
        && !line.cells(delimiter).text(0).matches("(.*[ ~<>])?[-+]?\\d.*");
  }

  /** Returns whether a line reads like "time,1,2,3". */
  private boolean namesColumnsByNumber(Line line, Line firstRow) {
    return line.number < firstRow.number
        && startsWithWord(line)
        && line.cells(delimiter).text(0).matches("(?i)t|time.*|frame.*");
  }

  /**
   * Returns whether a line is "0,1,2" or ",0,1" above rows that are not, as pandas heads columns
   * without names.
   */
  private boolean countsColumns(Line line, Line next) {
    Cells cells = line.cells(delimiter);
    int first = cells.isEmpty(0) ? 1 : 0;
    return cells.count > 1
        && IntStream.range(first, cells.count)
            .allMatch(i -> cells.text(i).equals(Integer.toString(i - first)))
        && (first == 1
            ? next.cells(delimiter).text(0).equals("0")
            : IntStream.range(0, cells.count)
                .allMatch(i -> next.cells(delimiter).text(i).matches(".*[.,].*")));
  }

  private long count(Line line, Line.Holds wanted) {
    Line.Holds[] holds = line.holds(delimiter);
    return valueColumns.stream()
        .filter(column -> column < holds.length && holds[column] == wanted)
        .count();
  }

  private static int usual(List<Line> lines, Function<Line, Integer> measure) {
    Map<Integer, Long> counts =
        lines.stream().collect(Collectors.groupingBy(measure, TreeMap::new, Collectors.counting()));
    return Collections.max(
            counts.entrySet(),
            Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .getKey();
  }

  private static UndulaException noRows() {
    return UndulaException.of(
        "It has no rows of numbers in its first 1,200 lines. Export the samples as a table, one row each; ",
        Remedy.of("header-line"),
        " and ",
        Remedy.of("delimiter"),
        " help with an unusual one.");
  }

  /** Leaves out first rows that turn out to be no samples. */
  void dropRows(int count) {
    rows = rows.subList(count, rows.size());
  }
}
