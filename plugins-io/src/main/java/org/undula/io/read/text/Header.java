package org.undula.io.read.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.io.read.table.Headings;
import org.undula.read.Heading;
import org.undula.read.ReadLimits;

/**
 * Reads the headings of a table from the lines above it: names, a row of units below them, and a
 * row of groups above.
 */
final class Header {
  private final Layout layout;
  private final List<String> labels = new ArrayList<>();
  private final List<String> units = new ArrayList<>();
  private long firstLine;

  Header(Layout layout, Preamble preamble, boolean insisted, Job job) {
    this.layout = layout;
    firstLine = layout.rows.get(0).number;
    if (preamble.headings().size() > 1
        && !insisted
        && (preamble.headings().size() == layout.filledWidth
            || layout.headers.stream().limit(1).noneMatch(line -> fits(split(line), line)))) {
      labels.addAll(
          preamble.headings().subList(0, Math.min(preamble.headings().size(), layout.width)));
      return;
    }
    for (int i = 0; i < layout.headers.size(); i++) {
      Line line = layout.headers.get(i);
      List<String> cells = split(line);
      boolean last = i + 1 == layout.headers.size();
      boolean hasAbove = !last && fits(split(layout.headers.get(i + 1)), layout.headers.get(i + 1));
      if (!labels.isEmpty()) {
        if ((line.isComment() && line.text().contains("=")) || !addGroups(cells)) {
          break;
        }
      } else if (hasAbove && units.isEmpty() && isUnits(cells)) {
        cells.forEach(
            cell ->
                units.add(
                    Numbers.isMissing(cell) || cell.matches("(?i)no[ _]units?")
                        ? ""
                        : cell.replaceAll("^[(\\[](.*)[)\\]]$", "$1").replace("*", "")));
      } else if ((insisted && last)
          || (fits(cells, line)
              && !(hasAbove
                  && cells.size() > 1
                  && cells.stream().filter(cell -> !cell.isEmpty()).distinct().count() == 1))) {
        labels.addAll(cells);
        if (!line.isUtf8() && !line.text().matches("[\\p{ASCII}µ°²³]*")) {
          job.note(
              "The headings are not UTF-8, and were read as windows-1252. If they look wrong, give --encoding.");
        }
        if (holdsValues(line) && !line.isComment() && !insisted) {
          job.note(
              "Line "
                  + line.number
                  + " was taken as the headings. If it is a row, give --header-line 0.");
        }
      } else if (!hasAbove || holdsValues(layout.headers.get(i + 1))) {
        requireNoSplitNumbers(cells, line);
        break;
      }
      firstLine = line.number;
    }
    // R leaves out the heading of its row names.
    if (!labels.isEmpty() && labels.size() == layout.filledWidth - 1) {
      labels.add(0, "");
    }
    if (labels.isEmpty()) {
      firstLine = layout.rows.get(0).number;
    }
  }

  boolean isAbsent() {
    return labels.isEmpty();
  }

  /** Returns the first line that belongs to the table. */
  long firstLine() {
    return firstLine;
  }

  /** Returns a heading for each of so many columns, or more if the header names more. */
  List<Heading> headings(int columns, String accelerometerUnit) {
    List<Heading> headings = new ArrayList<>();
    for (int i = 0; i < Math.max(columns, labels.size()); i++) {
      Heading heading = Headings.parse(i + 1, i < labels.size() ? labels.get(i) : "");
      String unit = i < units.size() && !units.get(i).isEmpty() ? units.get(i) : heading.unit();
      headings.add(
          new Heading(
              i + 1,
              heading.name(),
              unit.isEmpty()
                      && heading.name().matches("(?i)accelerometer.*|axis ?\\d|column [1-3]|[xyz]")
                  ? accelerometerUnit
                  : unit,
              heading.label()));
    }
    ReadLimits.checkColumns(headings.size());
    return Heading.distinct(headings);
  }

  private boolean fits(List<String> cells, Line line) {
    long named = cells.stream().filter(cell -> !cell.isEmpty()).count();
    if (named == 0
        || layout.isSetting(line)
        || Preamble.rate(line.text()) > 0
        || line.text().matches("(?i)sep=.|[-=_*`#% ]+\\w{0,4}|```.*")) {
      return false;
    }
    if (line.isComment() || layout.delimiter == ' ' || layout.delimiter == Delimiter.NONE) {
      // Prose has spaces too, so only an exact count shows headings.
      if (cells.stream().anyMatch(cell -> cell.contains(": ") || cell.endsWith(":"))
          || cells.size() > Math.max(layout.width, layout.rows.get(0).filled(layout.delimiter))) {
        return false;
      }
    }
    boolean rowNames =
        cells.size() == layout.filledWidth - 1
            && layout.rows.size() > 1
            && layout.rows.get(0).cells(layout.delimiter).text(0).equals("1")
            && layout.rows.get(1).cells(layout.delimiter).text(0).equals("2")
            && (cells.size() > 1 || line.text().startsWith("\""));
    // Spaces part a date from its time, which share a heading.
    boolean splitStamp =
        layout.delimiter == ' '
            && cells.size() == layout.filledWidth - 1
            && Stream.of(layout.rows.get(0).holds(' '))
                .limit(2)
                .allMatch(holds -> holds == Line.Holds.STAMP);
    return rowNames
        || splitStamp
        || (cells.size() >= layout.filledWidth
            && (named * 2 >= layout.valueColumns() || named > 1));
  }

  /**
   * Headings that are too few for the rows are never passed over, as decimal commas between commas
   * would look the same.
   */
  private void requireNoSplitNumbers(List<String> cells, Line line) {
    if (cells.size() > 1
        && cells.size() < layout.filledWidth
        && !line.isComment()
        && layout.delimiter != ' '
        && !holdsValues(line)
        && !line.text().startsWith("sep=")) {
      throw UndulaException.of(
          "Line "
              + line.number
              + " has "
              + cells.size()
              + " headings, but the rows below have "
              + layout.filledWidth
              + " cells. If the numbers hold the delimiter, export them with another; if that line is only a title, give ",
          new Remedy("header-line", "0"),
          ".");
    }
  }

  private boolean holdsValues(Line line) {
    return Stream.of(line.holds(layout.delimiter)).anyMatch(Line.Holds::isValue);
  }

  private static boolean isUnits(List<String> cells) {
    List<String> stated = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    return stated.stream()
                .filter(
                    cell ->
                        Headings.isUnit(cell.replace("*", ""))
                            || Numbers.isMissing(cell)
                            || cell.matches("[(\\[].*[)\\]]|(?i)no[ _]units?"))
                .count()
            * 3
        >= 2L * stated.size();
  }

  /**
   * Puts a group's name before the names below it, if those repeat, as with x and y under each
   * tracked point.
   */
  private boolean addGroups(List<String> groups) {
    Map<String, Long> uses =
        labels.stream()
            .filter(label -> !label.isEmpty())
            .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
    if (uses.values().stream().allMatch(count -> count == 1)
        || groups.stream().filter(group -> !group.isEmpty()).distinct().count() < 2) {
      return false;
    }
    String group = "";
    for (int i = 0; i < labels.size(); i++) {
      group = i < groups.size() && !groups.get(i).isEmpty() ? groups.get(i) : group;
      if (uses.getOrDefault(labels.get(i), 0L) > 1) {
        labels.set(i, (group + " " + labels.get(i)).strip());
      }
    }
    return true;
  }

  private List<String> split(Line line) {
    String text = line.text();
    List<String> cells;
    if (layout.delimiter == ' '
        || (line.isComment()
            && text.indexOf(layout.delimiter) < 0
            && layout.delimiter != Delimiter.NONE)) {
      String bare = text.replaceFirst("^(#+|%+|//)", "").strip().replaceAll("\\s{40,}", "  ");
      cells =
          Stream.of("\\t+", " {2,}", " *[,;] *", "\\s+(?![\\s(\\[])")
              .map(gap -> List.of(bare.split(gap, ReadLimits.COLUMNS + 1)))
              .filter(parts -> parts.size() == layout.filledWidth)
              .findFirst()
              .orElseGet(() -> texts(line.cells(' ')))
              .stream()
              .map(cell -> Headings.clean(cell).replaceAll("^\"|\"$", ""))
              .toList();
    } else {
      cells = new ArrayList<>(texts(line.cells(layout.delimiter)));
      if (line.isComment()) {
        cells.set(0, cells.get(0).replaceFirst("^(#+|%+|//) *", ""));
      }
    }
    return cells;
  }

  private static List<String> texts(Cells cells) {
    return IntStream.range(0, cells.count)
        .mapToObj(cell -> Headings.clean(cells.text(cell)))
        .toList();
  }
}
