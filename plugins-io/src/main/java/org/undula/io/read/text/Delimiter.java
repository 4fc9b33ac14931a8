package org.undula.io.read.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;

/** Finds what separates the columns. */
final class Delimiter {
  /** Stands for the delimiter of a file with one column. */
  static final char NONE = '\u001f';

  private static final int LINES = 16;
  private static final Map<String, Character> NAMED =
      Map.of("tab", '\t', "semicolon", ';', "comma", ',', "bar", '|', "space", ' ');

  private Delimiter() {}

  /** Returns the delimiter that leaves the most digits inside numbers and dates. */
  static char of(List<Line> lines, ReadOptions options) {
    Optional<Character> given = options.get(ReadSetting.DELIMITER).map(NAMED::get);
    if (given.isPresent()) {
      return given.get();
    }
    List<Line> rows = lines.stream().filter(line -> !line.isComment()).toList();
    int half = rows.size() / 2;
    List<Line> sample =
        IntStream.range(0, LINES)
            .map(i -> half + i * (rows.size() - half) / LINES)
            .distinct()
            .filter(i -> i < rows.size())
            .mapToObj(rows::get)
            .toList();
    char best = NONE;
    long most = -1;
    for (char candidate : ("\t;,| " + NONE).toCharArray()) {
      if (candidate != NONE
          && sample.stream().filter(line -> line.cells(candidate).count > 1).count() * 2
              < sample.size()
          && !headsSeveral(rows, candidate)) {
        continue;
      }
      long digits = sample.stream().mapToLong(line -> digitsInValues(line, candidate)).sum();
      if (digits > most) {
        best = candidate;
        most = digits;
      }
    }
    return best == ',' && hasDecimalCommas(rows, options) ? NONE : best;
  }

  /**
   * A first column that is longer than the others leaves lines without any delimiter at the end.
   */
  private static boolean headsSeveral(List<Line> rows, char delimiter) {
    return delimiter != ' '
        && rows.size() > 8
        && rows.subList(0, 8).stream()
            .allMatch(
                line ->
                    line.cells(delimiter).count > 1
                        && line.cells(delimiter).count == rows.get(0).cells(delimiter).count)
        && rows.get(7).holds(delimiter)[0].isValue();
  }

  private static long digitsInValues(Line line, char delimiter) {
    Cells cells = line.cells(delimiter);
    Line.Holds[] holds = line.holds(delimiter);
    return IntStream.range(0, cells.count)
        .filter(cell -> holds[cell].isValue())
        .mapToLong(cell -> cells.text(cell).chars().filter(Character::isDigit).count())
        .sum();
  }

  /**
   * Refuses rows of whole numbers of which every second looks like decimals: never signed, and at
   * times with a leading zero.
   */
  private static void requireNoSplitNumbers(List<Line> body) {
    boolean leadingZero = false;
    for (Line line : body) {
      Cells cells = line.cells(',');
      for (int cell = 0; cell < cells.count; cell++) {
        if (cells.count % 2 != 0
            || !cells.text(cell).matches(cell % 2 == 0 ? "-?(0|[1-9]\\d*)" : "\\d+")) {
          return;
        }
        leadingZero |= cells.text(cell).matches("0\\d+");
      }
    }
    if (leadingZero) {
      throw UndulaException.of(
          "In line "
              + body.get(0).number
              + " and those around it, commas seem to part both columns and decimals. Export the file with semicolons, or give ",
          new Remedy("delimiter", "comma"),
          " if all are whole numbers.");
    }
  }

  /** Tells one column of numbers such as 0,25 from two columns of whole numbers. */
  private static boolean hasDecimalCommas(List<Line> rows, ReadOptions options) {
    List<String> body =
        rows.subList(rows.size() / 2, rows.size()).stream()
            .map(line -> line.text().strip())
            .toList();
    if (!body.stream()
        .allMatch(
            text -> text.matches("[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?") || Numbers.isMissing(text))) {
      requireNoSplitNumbers(rows.subList(rows.size() / 2, rows.size()));
      return false;
    }
    if (options.get(ReadSetting.DECIMAL).isPresent()) {
      return options.get(ReadSetting.DECIMAL).get().equals("comma");
    }
    Optional<Line> header =
        rows.stream()
            .takeWhile(line -> Stream.of(line.holds(',')).noneMatch(Line.Holds::isValue))
            .reduce((above, below) -> below);
    if (header.isPresent() && header.get().filled(',') > 1) {
      return false;
    }
    if (body.stream().anyMatch(text -> text.matches("-0,.*|.*,0\\d.*|.*[eE].*"))) {
      return true;
    }
    if (header.isPresent() || body.stream().anyMatch(text -> text.matches("[-+]?\\d+"))) {
      throw UndulaException.of(
          "Line "
              + rows.get(rows.size() / 2).number
              + " ("
              + body.get(0)
              + ") may be one number or two. Give ",
          new Remedy("decimal", "comma"),
          " or ",
          new Remedy("delimiter", "comma"),
          ".");
    }
    return false;
  }
}
