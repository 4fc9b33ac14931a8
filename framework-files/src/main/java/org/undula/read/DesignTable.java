package org.undula.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.NamePattern;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Labels;
import org.undula.data.Table;

/** Internal: the labels of a recording's members, from a row for each or from a plate's layout. */
public final class DesignTable {
  private static final List<String> KEYS = List.of("member", "well", "channel");
  private static final Pattern WELL =
      Pattern.compile("(?:well[ _]?)?([a-z]{1,2})[ _-]?0*(\\d{1,2})");
  private static final Pattern BLANK = Pattern.compile("#N/A|NA|N/A|NaN|NULL|null");
  private static final int MOST_LISTED = 6;

  private final Path file;
  private final List<String> columns = new ArrayList<>();

  /** The cells of each row by their columns, under the member as it was typed. */
  private final Map<String, Map<String, String>> rows = new LinkedHashMap<>();

  private DesignTable(Path file) {
    this.file = file;
  }

  /**
   * Returns the labels of the named channels, in the table's order.
   *
   * @param whole whether these are all of the recording's channels, so that a row for another is a
   *     mistake
   * @throws UndulaException if the table is faulty, or names none of the channels
   */
  public static Labels read(Path file, List<String> channels, boolean whole, Job job) {
    DesignTable design = new DesignTable(file);
    SheetText text = new SheetText(file);
    SheetText.Start start =
        text.start(cells -> isPlateHeader(cells) || keyIn(cells) >= 0)
            .orElseThrow(
                () ->
                    new UndulaException(
                        "The design "
                            + file
                            + " needs a column named member, or a plate's layout with the numbers 1, 2, 3 above rows A, B, C. Add one, and save it as CSV."));
    if (isPlateHeader(start.cells())) {
      design.readPlates(text, start);
    } else {
      design.readRows(text, start);
    }
    if (design.rows.isEmpty() || design.columns.isEmpty()) {
      throw new UndulaException(
          "The design "
              + file
              + " holds no labels. Add a column such as condition, and fill it in.");
    }
    return design.labels(channels, whole, job);
  }

  private static int keyIn(List<String> cells) {
    List<String> header = Sheet.header(cells);
    return KEYS.stream().mapToInt(header::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
  }

  private static boolean isPlateHeader(List<String> cells) {
    List<String> numbers = cells.stream().skip(1).takeWhile(cell -> !cell.isEmpty()).toList();
    return numbers.size() > 1
        && !cells.get(0).matches("[A-Pa-p]")
        && IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).matches("0?" + (i + 1) + "([.,]0+)?"));
  }

  private void readRows(SheetText text, SheetText.Start start) {
    List<String> header = start.cells();
    int key = keyIn(header);
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < header.size(); i++) {
      if (!header.get(i).isEmpty() && !seen.add(header.get(i).toLowerCase(Locale.ROOT))) {
        throw mistake(start.line() + 1, "two columns are named " + header.get(i) + ". Rename one.");
      }
      if (i != key && !header.get(i).isEmpty()) {
        columns.add(header.get(i));
      }
    }
    text.forEach(
        start,
        (cells, number) -> {
          if (cells.equals(header)
              || cells.get(0).startsWith("#")
              || cells.stream().allMatch(cell -> cell.matches(":?-*:?"))) {
            return;
          }
          if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw mistake(
                number,
                "there are more cells than columns. Put quotes around a cell that holds commas.");
          }
          if (key >= cells.size() || cells.get(key).isEmpty()) {
            throw mistake(number, header.get(key) + " is empty. Fill it in, or remove the row.");
          }
          for (int i = 0; i < Math.min(cells.size(), header.size()); i++) {
            if (i != key && !header.get(i).isEmpty()) {
              put(cells.get(key), header.get(i), cells.get(i), number);
            }
          }
        });
  }

  /** Each plate gives one label, which its corner or the line above it names. */
  private void readPlates(SheetText text, SheetText.Start first) {
    List<String> previous = new ArrayList<>();
    int[] width = {0};
    text.forEach(
        new SheetText.Start(0, first.delimiter(), first.cells()),
        (cells, number) -> {
          if (isPlateHeader(cells)) {
            columns.add(plateName(cells.get(0), previous, number));
            width[0] = (int) cells.stream().skip(1).takeWhile(cell -> !cell.isEmpty()).count();
          } else if (!columns.isEmpty() && cells.get(0).matches("[A-Za-z]|[Aa][A-Fa-f]")) {
            if (cells.stream().skip(1L + width[0]).anyMatch(cell -> !cell.isEmpty())) {
              throw mistake(
                  number,
                  "there are more cells than the plate has columns. Put quotes around a cell that holds commas.");
            }
            for (int i = 1; i < cells.size(); i++) {
              if (!cells.get(i).isEmpty()) {
                put(
                    cells.get(0).toUpperCase(Locale.ROOT) + i,
                    columns.get(columns.size() - 1),
                    cells.get(i),
                    number);
              }
            }
          }
          previous.clear();
          cells.stream().filter(cell -> !cell.isEmpty()).forEach(previous::add);
        });
  }

  private String plateName(String corner, List<String> above, int number) {
    String name =
        corner.matches(".*\\p{L}.*") && !corner.matches("(?i)(row|well)s?")
            ? corner
            : above.size() == 1 && above.get(0).matches("\\p{L}\\w+:?")
                ? above.get(0).replace(":", "")
                : "condition";
    if (columns.stream().anyMatch(name::equalsIgnoreCase)) {
      throw mistake(
          number,
          "a second plate gives the label "
              + name
              + ". Write each plate's label in its top left corner.");
    }
    return name;
  }

  private void put(String member, String column, String cell, int number) {
    String label = BLANK.matcher(cell).matches() ? "" : Sheet.label(cell);
    String earlier =
        rows.computeIfAbsent(member, any -> new HashMap<>()).putIfAbsent(column, label);
    if (earlier != null && !earlier.equals(label)) {
      throw mistake(
          number,
          member
              + " has the "
              + column
              + " '"
              + label
              + "', but an earlier row gives it '"
              + earlier
              + "'. Keep one row for each member.");
    }
  }

  private Labels labels(List<String> channels, boolean whole, Job job) {
    Set<String> exact = new HashSet<>(channels);
    Map<String, List<String>> alike =
        channels.stream().distinct().collect(Collectors.groupingBy(DesignTable::plain));
    Map<String, String> rowOf = new LinkedHashMap<>();
    List<String> unknown = new ArrayList<>();
    for (String member : rows.keySet()) {
      List<String> found =
          exact.contains(member)
              ? List.of(member)
              : member.contains("*")
                  ? channels.stream().distinct().filter(new NamePattern(member)::matches).toList()
                  : alike.getOrDefault(plain(member), List.of());
      if (found.isEmpty()) {
        unknown.add(member);
      }
      for (String channel : found) {
        String earlier = rowOf.putIfAbsent(channel, member);
        if (earlier != null && !rows.getOrDefault(earlier, Map.of()).equals(rows.get(member))) {
          throw new UndulaException(
              "In the design "
                  + file
                  + ", both "
                  + earlier
                  + " and "
                  + member
                  + " stand for "
                  + channel
                  + ". Keep one row for each member.");
        }
      }
    }
    if (rowOf.isEmpty()) {
      throw new UndulaException(
          "The design "
              + file
              + " names "
              + listing(unknown)
              + ", but the members are "
              + listing(channels)
              + ". Spell them alike.");
    }
    if (whole && !unknown.isEmpty()) {
      job.warn(
          "The design names members that the recording lacks: "
              + listing(unknown)
              + "."
              + Words.suggestion(
                  unknown.get(0),
                  channels.stream().filter(name -> !rowOf.containsKey(name)).toList()));
    }
    List<String> without = channels.stream().filter(name -> !rowOf.containsKey(name)).toList();
    if (!without.isEmpty()) {
      job.warn("The design gives no labels to " + listing(without) + ".");
    }
    return new Labels(
        List.copyOf(rowOf.keySet()),
        columns.stream()
            .map(
                column ->
                    Table.Column.ofText(
                        column,
                        rowOf.values().stream()
                            .map(
                                member ->
                                    rows.getOrDefault(member, Map.of()).getOrDefault(column, ""))
                            .toList()))
            .toList());
  }

  /** Spells a name so that "Cell_1" is "cell 1", and "Well A01" is "A1". */
  private static String plain(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    Matcher well = WELL.matcher(lower);
    return well.matches()
        ? well.group(1) + well.group(2)
        : lower.replaceAll("(?<!\\d)[\\s_]+|[\\s_]+(?!\\d)", "");
  }

  private static String listing(List<String> names) {
    return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }

  private UndulaException mistake(int row, String message) {
    return new Sheet.Row(file, row, Map.of()).mistake(message);
  }
}
