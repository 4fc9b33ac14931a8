package org.undula.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Event;
import org.undula.report.Plain;

/** Reads a file of events. Like {@link Sheet}, it needs univocity-parsers. */
public final class EventFile {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?");
  private static final Pattern MISSING = Pattern.compile("(?i)|#?n/?a|nan|null");
  private static final List<String> ONSETS = List.of("onset", "start", "begin", "time");
  private static final List<String> LABELS =
      List.of(
          "trialtype",
          "label",
          "type",
          "eventtype",
          "description",
          "event",
          "value",
          "condition",
          "name",
          "eventname",
          "marker",
          "stimulus",
          "code");
  private static final Map<String, Double> UNITS =
      Map.of("", 1.0, "s", 1.0, "sec", 1.0, "seconds", 1.0, "ms", 1e-3, "min", 60.0, "h", 3600.0);

  /** A column of times, with the seconds in its unit. */
  private record Times(String column, double seconds) {
    double in(Sheet.Row row) {
      return seconds < 1
          ? row.number(column) / Math.rint(1 / seconds)
          : row.number(column) * seconds;
    }
  }

  private final Path file;
  private final List<Event> events = new ArrayList<>();

  /** Keeps one copy of each label, since a million events may have a handful. */
  private final Map<String, String> labels = new HashMap<>();

  /** The decimal mark of the onsets so far, or "". */
  private String mark = "";

  private int untimed;
  private int firstUntimed;

  private EventFile(Path file) {
    this.file = file;
  }

  /**
   * Returns the events of a BIDS events table, an episodes.csv or a file of Audacity labels, in the
   * order of their onsets. Rows whose onset is stated as missing are left out.
   *
   * @throws UndulaException if the file is none of these, or a row is wrong
   */
  public static List<Event> read(Path file) {
    return read(file, Job.create());
  }

  /** Reads events as {@link #read(Path)} does, and warns of the rows that were left out. */
  public static List<Event> read(Path file, Job job) {
    SheetText text = new SheetText(file);
    SheetText.Start start =
        text.start(cells -> isLabel(cells) || isHeader(cells))
            .orElseThrow(
                () ->
                    new UndulaException(
                        "No row at the top of "
                            + file
                            + " names a column onset or start_s, so it is no table of events. Give the columns onset and duration in seconds, and trial_type."));
    EventFile reader = new EventFile(file);
    if (!isLabel(start.cells())) {
      reader.table(text, start);
    } else if (text.start(cells -> cells.size() > 1 && !cells.get(1).isEmpty())
        .equals(Optional.of(start))) {
      text.forEach(start, reader::audacity);
    } else {
      throw new UndulaException(
          "The headings of "
              + file
              + " name no column onset or start_s, so it is no table of events. Give the columns onset and duration in seconds, and trial_type.");
    }
    if (reader.untimed > 0) {
      job.warn(
          "Left out for want of an onset: "
              + Plain.count(reader.untimed, "event")
              + " of "
              + file.getFileName()
              + (reader.untimed == 1 ? ", in row " : ", the first in row ")
              + reader.firstUntimed
              + ".");
    }
    reader.events.sort(Comparator.comparingDouble(Event::onsetSeconds));
    return Collections.unmodifiableList(reader.events);
  }

  private static boolean isLabel(List<String> cells) {
    return cells.size() > 1 && NUMBER.matcher(cells.get(0)).matches();
  }

  /** A bare "Start" or "Time" beside a value is a setting above the table. */
  private static boolean isHeader(List<String> cells) {
    return times(Sheet.header(cells), ONSETS).isPresent()
        && cells.stream().noneMatch(cell -> cell.matches("[\\d.,:/ -]+([AP]M)?"));
  }

  private void table(SheetText text, SheetText.Start start) {
    List<String> header = Sheet.header(start.cells());
    Times onset = times(header, ONSETS).orElseThrow();
    Optional<Times> duration = times(header, List.of("duration"));
    Optional<Times> end = times(header, List.of("end", "stop", "offset"));
    List<String> named =
        LABELS.stream()
            .flatMap(wanted -> header.stream().filter(name -> letters(name).equals(wanted)))
            .toList();
    Sheet.forEach(
        file,
        text,
        start,
        row -> {
          if (!row.text(onset.column()).isEmpty() && !has(row, onset.column())) {
            firstUntimed = untimed++ == 0 ? row.number() : firstUntimed;
            return;
          }
          double from = onset.in(row);
          requireOneMark(row, onset.column());
          double length =
              duration
                  .filter(times -> has(row, times.column()))
                  .map(times -> times.in(row))
                  .or(
                      () ->
                          end.filter(times -> has(row, times.column()))
                              .map(times -> times.in(row) - from))
                  .orElse(0.0);
          if (length < 0) {
            throw row.mistake("the event ends before it begins. Correct its times.");
          }
          // Under any other heading, the first column of words holds the labels.
          Stream<String> cells =
              named.isEmpty()
                  ? header.stream()
                      .map(row::text)
                      .filter(
                          cell ->
                              cell.chars().anyMatch(Character::isLetter)
                                  && !NUMBER.matcher(cell).matches())
                  : named.stream().map(row::text);
          add(
              from,
              length,
              cells
                  .filter(cell -> !cell.isEmpty() && !cell.equalsIgnoreCase("n/a"))
                  .findFirst()
                  .orElse(""));
        });
  }

  /** Beside 1.5, the comma of 1,300 parts thousands, and it would otherwise be read as 1.3. */
  private void requireOneMark(Sheet.Row row, String column) {
    String text = row.text(column);
    String own = text.contains(",") ? "," : text.contains(".") ? "." : mark;
    if (!mark.isEmpty() && !own.equals(mark)) {
      throw row.mistake(
          column
              + " is '"
              + text
              + "', but earlier rows have the mark '"
              + mark
              + "'. Use one decimal mark, and none between thousands.");
    }
    mark = own;
  }

  /** Reads a line of start, end and label. One that starts with a backslash holds frequencies. */
  private void audacity(List<String> cells, int number) {
    if (cells.get(0).startsWith("\\")) {
      return;
    }
    Sheet.Row row =
        new Sheet.Row(
            file,
            number,
            Map.of("the start", cells.get(0), "the end", cells.size() > 1 ? cells.get(1) : ""));
    double from = row.number("the start");
    if (row.number("the end") < from) {
      throw row.mistake(
          "the label ends before it begins. A table without a header must hold start, end and label.");
    }
    add(from, row.number("the end") - from, cells.size() > 2 ? cells.get(2) : "");
  }

  private void add(double onset, double duration, String label) {
    ReadLimits.checkEvents(events.size() + 1L);
    events.add(new Event(onset, duration, labels.computeIfAbsent(label, same -> same)));
  }

  private static boolean has(Sheet.Row row, String column) {
    return !MISSING.matcher(row.text(column)).matches();
  }

  /** Finds a column such as "onset", "onset_s" or "Start time (ms)". */
  private static Optional<Times> times(List<String> header, List<String> words) {
    for (String word : words) {
      for (String column : header) {
        Matcher name =
            Pattern.compile("(?:event)?" + word + "s??(?:time)?(s|sec|seconds|ms|min|h|)")
                .matcher(letters(column));
        if (name.matches()) {
          return Optional.of(new Times(column, UNITS.getOrDefault(name.group(1), 1.0)));
        }
      }
    }
    return Optional.empty();
  }

  private static String letters(String column) {
    return column.replaceAll("[^\\p{L}\\d]", "");
  }
}
