package org.undula.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.data.Event;

/** Reads a file of events. Like {@link Sheet}, it needs univocity-parsers. */
public final class EventFile {
  private static final String NUMBER = "[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?";

  private EventFile() {}

  /**
   * Returns the events of a BIDS events table, an episodes.csv or a file of Audacity labels, in the
   * order of their onsets.
   *
   * @throws UndulaException if the file is none of these, or a row is wrong
   */
  public static List<Event> read(Path file) {
    List<String[]> lines = Sheet.lines(file);
    boolean headless =
        !lines.isEmpty() && lines.get(0).length > 1 && lines.get(0)[0].strip().matches(NUMBER);
    List<Event> events = headless ? audacity(file, lines) : table(file, lines);
    return events.stream().sorted(Comparator.comparingDouble(Event::onsetSeconds)).toList();
  }

  private static List<Event> table(Path file, List<String[]> lines) {
    List<String> header =
        lines.stream()
            .limit(1)
            .flatMap(Stream::of)
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .toList();
    String onset =
        first(header, "onset", "onset_s", "start_s", "start", "time_s")
            .orElseThrow(
                () ->
                    new UndulaException(
                        "The first row of "
                            + file
                            + " names no column onset or start_s, so it is no table of events. Give the columns onset and duration in seconds, and trial_type."));
    String duration = first(header, "duration", "duration_s").orElse("");
    String end = first(header, "end_s", "end").orElse("");
    List<Event> events = new ArrayList<>();
    for (Sheet.Row row : Sheet.read(file)) {
      if (row.text(onset).equalsIgnoreCase("n/a")) {
        continue;
      }
      double from = row.number(onset);
      double length =
          has(row, duration) ? row.number(duration) : has(row, end) ? row.number(end) - from : 0;
      if (length < 0) {
        throw row.mistake("the event ends before it begins. Correct its times.");
      }
      String label =
          Stream.of("trial_type", "label", "type", "event_type", "description", "event", "value")
              .filter(column -> has(row, column))
              .map(row::text)
              .findFirst()
              .orElse("");
      events.add(new Event(from, length, label));
    }
    return events;
  }

  /** Reads lines of start, end and label. One that starts with a backslash holds frequencies. */
  private static List<Event> audacity(Path file, List<String[]> lines) {
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String[] cells = lines.get(i);
      if (String.join("", cells).isBlank() || cells[0].startsWith("\\")) {
        continue;
      }
      Sheet.Row row =
          new Sheet.Row(
              file,
              i + 1,
              Map.of("the start", cells[0], "the end", cells.length > 1 ? cells[1] : ""));
      double from = row.number("the start");
      if (row.number("the end") < from) {
        throw row.mistake(
            "the label ends before it begins. A table without a header must hold start, end and label.");
      }
      events.add(
          new Event(from, row.number("the end") - from, cells.length > 2 ? cells[2].strip() : ""));
    }
    return events;
  }

  private static boolean has(Sheet.Row row, String column) {
    return !column.isEmpty()
        && !row.text(column).isEmpty()
        && !row.text(column).equalsIgnoreCase("n/a");
  }

  private static Optional<String> first(List<String> header, String... names) {
    return Stream.of(names).filter(header::contains).findFirst();
  }
}
