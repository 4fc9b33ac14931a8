package org.undula.io.read.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.io.read.table.Headings;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;

/**
 * The kinetic export of a plate reader, as BioTek's Gen5 writes it: for each read a title, and a
 * table with the time, the temperature and a column for each well.
 */
final class PlateReader {
  private static final Pattern SIGNATURE =
      Pattern.compile("(?i)\"?(Software Version|Plate Number|(Start|End) Kinetic|Reader Type).*");
  private static final Pattern TIME = Pattern.compile("(?i)time( ?[(\\[].*)?");
  private static final Pattern WELL =
      Pattern.compile("(?i)[A-P]\\d{1,2}|(SPL|BLK|CTL|STD)\\d*(:\\d+)?");
  private static final Pattern ASIDE =
      Pattern.compile("(?i)T ?[°º\ufffd].*|Temp(\\.|erature).*|Cycle N.*|Kinetic read");
  private static final Pattern NO_READING = Pattern.compile("OVRFLW|OVER|\\?{3,}|\\*.+\\*");

  /** One read's table. */
  private static final class Read {
    final String title;
    final long header;
    final int time;
    final Set<Integer> aside;
    long lastUsed;
    int unused;
    int unreadable;
    boolean ended;

    Read(String title, long header, Cells cells) {
      this.title = title;
      this.header = header;
      time = matching(cells, TIME).findFirst().orElseThrow();
      aside = matching(cells, ASIDE).mapToObj(cell -> cell + 1).collect(Collectors.toSet());
    }

    boolean isUsed(Cells cells) {
      return IntStream.range(0, cells.count)
          .anyMatch(cell -> cell != time && !cells.isEmpty(cell) && !aside.contains(cell + 1));
    }
  }

  private final List<Read> reads = new ArrayList<>();
  private String title = "";

  private PlateReader() {}

  static Optional<Instrument> of(
      List<Line> first, TextTable.Source text, ReadOptions options, Job job) throws IOException {
    Optional<Character> delimiter = delimiter(first);
    if (delimiter.isEmpty() || options.get(ReadSetting.HEADER_LINE).isPresent()) {
      return Optional.empty();
    }
    PlateReader plate = new PlateReader();
    Instrument.scan(text, delimiter.get(), plate::take, job);
    Read read = plate.choose(options.get(ReadSetting.PLATE_READ).orElse(""), job);
    if (read.unused > 0) {
      job.note(
          "The last "
              + read.unused
              + " rows of the read are unused, as when a run is stopped early.");
    }
    if (read.unreadable > 0) {
      job.warn(
          read.unreadable
              + " readings overflowed, failed or were masked (as in OVRFLW), and count as missing.");
    }
    if (!read.aside.isEmpty() && options.channels().isEmpty()) {
      job.note("The plate's temperature is no channel, unless --channel names it.");
    }
    return Optional.of(
        new Instrument(
            Instrument.edited(
                text,
                delimiter.get(),
                () ->
                    (line, cells) ->
                        line == read.header
                                || (line > read.header
                                    && line <= read.lastUsed
                                    && read.isUsed(cells))
                            ? Instrument.texts(cells).stream()
                                .map(cell -> NO_READING.matcher(cell).matches() ? "NaN" : cell)
                                .toList()
                            : List.of()),
            options
                .with(ReadSetting.DELIMITER, "tab")
                .with(ReadSetting.HEADER_LINE, Long.toString(read.header)),
            Map.of(),
            read.aside));
  }

  /** Names such as A1 and C3 are electrodes too, so the export must show a further sign. */
  private static Optional<Character> delimiter(List<Line> first) {
    boolean signed = false;
    for (Line line : first) {
      String text = line.text();
      signed |= SIGNATURE.matcher(text).matches();
      for (char mark :
          text.toLowerCase(Locale.ROOT).contains("time") ? "\t;,".toCharArray() : new char[0]) {
        Cells cells = line.cells(mark);
        if (isHeader(cells)
            && (signed
                || matching(cells, ASIDE)
                    .anyMatch(cell -> !cells.text(cell).matches("(?i)temperature.*")))) {
          return Optional.of(mark);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isHeader(Cells cells) {
    return matching(cells, TIME).count() == 1
        && 2 * matching(cells, WELL).count() >= Math.max(1, cells.filled() - 3);
  }

  private static IntStream matching(Cells cells, Pattern pattern) {
    return IntStream.range(0, cells.count)
        .filter(cell -> pattern.matcher(cells.text(cell)).matches());
  }

  private List<String> take(long line, Cells cells) {
    if (cells.filled() == 0) {
      return List.of();
    }
    Read read = reads.isEmpty() ? null : reads.get(reads.size() - 1);
    if (read != null && !read.ended && cells.text(read.time).matches("\\d[\\d:.,]*( ?s)?")) {
      read.lastUsed = read.isUsed(cells) ? line : read.lastUsed;
      read.unused = read.isUsed(cells) ? 0 : read.unused + 1;
      read.unreadable += (int) matching(cells, NO_READING).count();
    } else if (isHeader(cells)) {
      reads.add(new Read(title, line, cells));
    } else if (read != null
        && !read.ended
        && Instrument.texts(cells).stream().filter(cell -> !cell.isEmpty()).count() > 2) {
      // A row with a damaged time stays in the table, whose reader reports it.
      read.lastUsed = line;
    } else {
      title = Headings.clean(String.join(",", Instrument.texts(cells))).replaceAll("^,+|,+$", "");
      if (read != null) {
        read.ended = true;
      }
    }
    return List.of();
  }

  private Read choose(String wanted, Job job) {
    List<Read> used = reads.stream().filter(read -> read.lastUsed > 0).toList();
    if (used.isEmpty()) {
      throw new UndulaException(
          "It is a plate reader's export, but no row holds a reading. Export it again after the run.");
    }
    String all =
        IntStream.range(0, Math.min(12, used.size()))
            .mapToObj(i -> (i + 1) + " (" + used.get(i).title + ")")
            .collect(Collectors.joining(", "));
    if (wanted.isEmpty()) {
      if (used.size() > 1) {
        job.warn(
            "Only the first of the plate's reads was taken. --plate-read chooses among "
                + all
                + ".");
      }
      return used.get(0);
    }
    return IntStream.range(0, used.size())
        .filter(
            i ->
                wanted.equals(Integer.toString(i + 1))
                    || wanted.equalsIgnoreCase(used.get(i).title)
                    || List.of(used.get(i).title.split(":", -1)).stream()
                        .anyMatch(wanted::equalsIgnoreCase))
        .mapToObj(used::get)
        .findFirst()
        .orElseThrow(
            () ->
                new UndulaException(
                    "--plate-read is '" + wanted + "', but the reads are " + all + "."));
  }
}
