package org.undula.validation.scorecard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.undula.UndulaException;
import org.undula.Words;

/** The marks of one sheet, and the file of tab-separated lines that stores them. */
public final class Card {
  private static final String FORMAT = "scorecard\t1";

  record Mark(Level level, double score) {}

  private final Sheet.About about;
  private final SortedMap<String, Mark> marks = new TreeMap<>();
  private final Map<String, String> totals = new LinkedHashMap<>();

  Card(Sheet.About about) {
    this.about = about;
  }

  /**
   * Marks a record. Several threads may do so at once.
   *
   * @param record a name that is unique in the sheet and stays the same from run to run
   * @param score the sheet's measure, or NaN if the record has none
   */
  public synchronized void mark(String record, Level level, double score) {
    if (marks.putIfAbsent(oneLine(record), new Mark(level, score)) != null) {
      throw new IllegalArgumentException("The record '" + record + "' is marked twice.");
    }
  }

  /** Adds a figure of the whole data set to the manual's table. No level is kept for it. */
  public synchronized void total(String name, double value) {
    totals.put(oneLine(name), Words.number(value));
  }

  Sheet.About about() {
    return about;
  }

  synchronized Map<String, Mark> marks() {
    return new TreeMap<>(marks);
  }

  synchronized Map<String, String> totals() {
    return new LinkedHashMap<>(totals);
  }

  long count(Level level) {
    return marks().values().stream().filter(mark -> mark.level() == level).count();
  }

  /**
   * Lists the records that fell below their stored level or have none.
   *
   * @param whole whether every stored record must have been marked
   */
  List<String> faultsAgainst(Card stored, boolean whole) {
    List<String> faults = new ArrayList<>();
    Map<String, Mark> now = marks();
    Map<String, Mark> before = stored.marks();
    now.forEach(
        (record, mark) -> {
          Mark old = before.get(record);
          if (old == null) {
            faults.add(record + " has no stored level");
          } else if (mark.level().compareTo(old.level()) < 0) {
            faults.add(record + " fell from " + words(old) + " to " + words(mark));
          }
        });
    if (whole) {
      before.keySet().stream()
          .filter(record -> !now.containsKey(record))
          .forEach(record -> faults.add(record + " has vanished"));
    }
    if (now.isEmpty()) {
      faults.add("no record was marked");
    }
    return faults;
  }

  long risesAbove(Card stored) {
    Map<String, Mark> before = stored.marks();
    return marks().entrySet().stream()
        .filter(
            now ->
                now.getValue()
                        .level()
                        .compareTo(before.getOrDefault(now.getKey(), now.getValue()).level())
                    > 0)
        .count();
  }

  private static String words(Mark mark) {
    return mark.level() + (Double.isNaN(mark.score()) ? "" : " (" + digits(mark.score()) + ")");
  }

  private static String digits(double score) {
    return Double.isFinite(score) ? Words.number(score) : Double.toString(score);
  }

  private static String oneLine(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }

  void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of(FORMAT));
    lines.add("recipe\t" + oneLine(about.recipe()));
    lines.add("data\t" + oneLine(about.data()));
    lines.add("score\t" + oneLine(about.score()));
    lines.add("rule\t" + oneLine(about.rule()));
    totals().forEach((name, value) -> lines.add("total\t" + name + "\t" + value));
    marks()
        .forEach(
            (record, mark) ->
                lines.add(mark.level() + "\t" + record + "\t" + digits(mark.score())));
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.writeString(file, String.join("\n", lines) + "\n");
  }

  static Card read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    try {
      if (!lines.get(0).equals(FORMAT)) {
        throw new IllegalArgumentException("The first line is not '" + FORMAT + "'.");
      }
      List<String> about =
          lines.subList(1, 5).stream().map(line -> line.split("\t", -1)[1]).toList();
      Card card = new Card(new Sheet.About(about.get(0), about.get(1), about.get(2), about.get(3)));
      for (String line : lines.subList(5, lines.size())) {
        String[] cells = line.split("\t", -1);
        if (cells[0].equals("total")) {
          card.totals.put(cells[1], cells[2]);
        } else {
          card.mark(
              cells[1],
              Level.valueOf(cells[0].toUpperCase(Locale.ROOT)),
              Double.parseDouble(cells[2]));
        }
      }
      return card;
    } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
      throw new UndulaException(
          file + " is no stored sheet. Restore it, or delete it and run with --update.", damaged);
    }
  }
}
