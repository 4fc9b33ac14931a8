package org.undula.io.read.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.io.read.table.Headings;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;

/**
 * The file of a TriKinetics activity monitor. A row has its number, date, time and status, six more
 * fields of which the fourth is the kind of reading and the last the light, and 32 counts.
 */
final class FlyMonitor {
  private static final int STATUS = 3;
  private static final int KIND = 7;
  private static final int LIGHT = 9;
  private static final int FIELDS = 10;
  private static final int WIDTH = FIELDS + 32;
  private static final int VALID = 1;
  private static final String COUNTS = "Ct";

  private final Set<String> kinds = new LinkedHashSet<>();
  private final Set<String> faults = new TreeSet<>();
  private int valid;
  private int invalid;

  private FlyMonitor() {}

  static Optional<Instrument> of(
      List<Line> first, TextTable.Source text, ReadOptions options, Job job) throws IOException {
    Optional<Character> found =
        "\t,;"
            .chars()
            .mapToObj(mark -> (char) mark)
            .filter(mark -> first.stream().limit(5).anyMatch(line -> isRow(line.cells(mark))))
            .filter(mark -> first.stream().limit(5).noneMatch(line -> isHeader(line.cells(mark))))
            .findFirst();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    FlyMonitor monitor = new FlyMonitor();
    Instrument.scan(text, found.get(), monitor::count, job);
    String kind = monitor.report(job);
    Map<Integer, String> names = new HashMap<>(Map.of(STATUS + 1, "status", LIGHT + 1, "light"));
    Set<Integer> aside = new TreeSet<>();
    for (int column = 1; column <= WIDTH; column++) {
      if (column > FIELDS) {
        names.put(column, "fly " + (column - FIELDS));
      } else {
        aside.add(column);
      }
    }
    return Optional.of(
        new Instrument(
            Instrument.edited(text, found.get(), () -> (line, cells) -> edit(cells, kind)),
            options.with(ReadSetting.DELIMITER, "tab").with(ReadSetting.TRACK_COLUMN, "none"),
            names,
            aside));
  }

  private static boolean isRow(Cells cells) {
    return cells.filled() == WIDTH
        && Headings.clean(cells.text(1)).matches("\\d{1,4}[ ./-]\\p{Alnum}{1,4}[ ./-]\\d{2,4}")
        && cells.text(2).matches("\\d{1,2}:\\d\\d(:\\d\\d)?")
        && status(cells) >= 1
        && status(cells) == Math.rint(status(cells));
  }

  private static double status(Cells cells) {
    Numbers.Spelled number = Numbers.spelled(cells.text(STATUS).replace(',', '.'), '.');
    return number == null ? Double.NaN : number.value();
  }

  private static boolean isHeader(Cells cells) {
    return cells.filled() == WIDTH && !cells.text(2).matches(".*\\d:\\d.*");
  }

  private List<String> count(long line, Cells cells) {
    if (cells.filled() == WIDTH) {
      if (status(cells) == VALID) {
        valid++;
        if (kinds.size() < WIDTH) {
          kinds.add(cells.text(KIND));
        }
      } else {
        invalid++;
        if (faults.size() < 5) {
          faults.add(cells.text(STATUS));
        }
      }
    }
    return List.of();
  }

  /** Returns the kind of reading to keep, or "" for all. */
  private String report(Job job) {
    if (valid == 0) {
      throw new UndulaException(
          "It is the file of a fly monitor, but no row has the status 1, which marks valid counts. Check that the monitor was connected.");
    }
    job.note(
        "It is the file of a TriKinetics monitor, whose last 32 columns are the flies. --channel light gives its light sensor.");
    if (invalid > 0) {
      job.warn(
          invalid
              + " of the monitor's rows hold no valid counts (status "
              + String.join(", ", faults)
              + "), and count as missing.");
    }
    List<String> named = kinds.stream().filter(kind -> kind.matches("\\p{Alpha}\\w{0,3}")).toList();
    if (named.size() < 2) {
      return "";
    }
    String kind = named.contains(COUNTS) ? COUNTS : named.get(0);
    job.warn(
        "Of the monitor's kinds of reading ("
            + String.join(", ", named)
            + "), only "
            + kind
            + " was read.");
    return kind;
  }

  private static List<String> edit(Cells cells, String kind) {
    List<String> texts = new ArrayList<>(Instrument.texts(cells));
    if (cells.filled() == WIDTH) {
      if (!kind.isEmpty() && !texts.get(KIND).equals(kind)) {
        return List.of();
      }
      if (status(cells) != VALID) {
        Collections.fill(texts.subList(LIGHT, WIDTH), "NaN");
      }
    }
    return texts;
  }
}
