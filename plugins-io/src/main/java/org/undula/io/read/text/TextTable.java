package org.undula.io.read.text;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.data.Samples;
import org.undula.io.read.table.Column;
import org.undula.io.read.table.ColumnRoles;
import org.undula.io.read.table.Headings;
import org.undula.io.read.table.LongTable;
import org.undula.io.read.table.NumberTable;
import org.undula.io.read.table.Rows;
import org.undula.io.read.table.Timing;
import org.undula.io.read.table.TrackColumns;
import org.undula.read.Heading;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.Recording;
import org.undula.read.SampleStore;

/**
 * Reads a table from text, in two passes: the first lines show its layout, and then every row is
 * read.
 */
public final class TextTable {
  /**
   * A text that can be read more than once, in UTF-8 or another character set that extends ASCII.
   */
  @FunctionalInterface
  public interface Source {
    /** Opens the text at its start. */
    InputStream open(Job job) throws IOException;
  }

  private static final Pattern SERIES_NAME =
      Pattern.compile("(?i)(sensor|channel|roi|track|subject|device|cell|label|type)?[ _]?(id)?");
  private static final int MOST_CHANNELS_IN_ROWS = 16;

  private TextTable() {}

  /**
   * Reads the chosen channels.
   *
   * @param lineWord what messages call a line: "line" or "row"
   */
  public static Recording read(
      Source source, String lineWord, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    Head head = Head.of(source, options, job);
    Optional<Instrument> plate = PlateReader.of(head.lines(), source, options, job);
    Instrument export =
        (plate.isPresent() ? plate : FlyMonitor.of(head.lines(), source, options, job))
            .orElse(null);
    if (export == null) {
      return read(source, head, UnaryOperator.identity(), lineWord, options, store, job);
    }
    Head plain = Head.of(export.source(), export.options(), job);
    return export.specimens(
        read(export.source(), plain, export::named, lineWord, export.options(), store, job));
  }

  /** The first lines of a text, and whether it has no more. */
  private record Head(List<Line> lines, boolean isWhole) {
    static Head of(Source source, ReadOptions options, Job job) throws IOException {
      try (InputStream in = source.open(job.silent())) {
        Lines lines = new Lines(in);
        return new Head(
            Line.first(lines, options.get(ReadSetting.HEADER_LINE).map(Long::parseLong).orElse(0L)),
            !lines.advance());
      }
    }
  }

  private static Recording read(
      Source source,
      Head head,
      UnaryOperator<Heading> naming,
      String lineWord,
      ReadOptions options,
      SampleStore store,
      Job job)
      throws IOException {
    List<Line> first = head.lines();
    Optional<TimesAcross> across = TimesAcross.find(first, options);
    ReadOptions settled =
        across
            .map(times -> options.with(ReadSetting.HEADER_LINE, Long.toString(times.line())))
            .orElseGet(() -> Exports.withHeaderLine(first, options));
    Layout layout = new Layout(Exports.firstTable(first), settled);
    Preamble preamble = Preamble.of(layout.above);
    Header header =
        new Header(layout, preamble, settled.get(ReadSetting.HEADER_LINE).isPresent(), job);
    if (!layout.above.isEmpty() && layout.above.get(0).number < header.firstLine()) {
      job.note(
          "The table starts at "
              + lineWord
              + " "
              + header.firstLine()
              + ". What is above it was read as a title or as settings.");
    }
    LeadingRows leading = LeadingRows.of(layout, source, job);
    layout.dropRows(leading.count());
    List<Cells> firstRows = layout.rows.stream().map(line -> line.cells(layout.delimiter)).toList();
    List<Heading> headings =
        new ArrayList<>(Exports.named(header.headings(layout.width, preamble.unit()), layout));
    headings.replaceAll(naming);
    List<CellFormat> formats = formats(layout, firstRows, headings.size(), preamble, options);
    List<Column> columns = new ArrayList<>();
    for (CellFormat format : formats) {
      Heading heading = headings.get(format.cell);
      headings.set(
          format.cell,
          new Heading(
              heading.column(),
              heading.name(),
              format.unit.isEmpty() ? heading.unit() : format.unit,
              heading.label()));
      columns.add(
          new Column(headings.get(format.cell), format.content(), format.preview(firstRows)));
    }
    if (head.isWhole()
        && header.isAbsent()
        && firstRows.size() <= MOST_CHANNELS_IN_ROWS
        && layout.filledWidth >= Math.max(50, 10 * firstRows.size())) {
      return transposed(layout, firstRows, formats, preamble.rateHz(), options, store, job);
    }
    RowSource rows = new RowSource(source, layout, headings, formats, lineWord, options, store);
    if (across.isPresent()) {
      return SeriesInRows.read(rows, across.get(), job);
    }
    double rateHz = leading.rateHz() > 0 ? leading.rateHz() : preamble.rateHz();
    LocalDateTime start = leading.start() != null ? leading.start() : preamble.start();
    TrackColumns trackColumns = new TrackColumns(columns, options);
    Optional<LongTable> tracks = rows.tracks(trackColumns, job);
    if (tracks.isPresent()) {
      List<Heading> measures = tracks.get().measuresToRead(options);
      return tracks
          .get()
          .recording(
              read(rows, measures, trackColumns.time(), start, rateHz, new HashMap<>(), job),
              options,
              store,
              job);
    }
    ColumnRoles roles = new ColumnRoles(columns, rateHz, options);
    if (options.get(ReadSetting.TRACK_COLUMN).isEmpty()) {
      roles
          .timeColumn()
          .ifPresent(
              time -> requireOneSeries(layout, firstRows, columns, columns.get(time.column() - 1)));
    }
    Map<Integer, String> remarks = new HashMap<>();
    Rows table = read(rows, roles.channels(), roles.timeColumn(), start, rateHz, remarks, job);
    Recording recording = Timing.recording(table, roles, options, store, job);
    return recording.withEvents(Exports.comments(layout, remarks, rateHz, table.times()));
  }

  /** Reads the channels and the time, and adds the comments that follow rows to the map. */
  private static Rows read(
      RowSource rows,
      List<Heading> channels,
      Optional<Heading> time,
      @Nullable LocalDateTime start,
      double rateHz,
      Map<Integer, String> remarks,
      Job job)
      throws IOException {
    Stream.concat(channels.stream(), time.stream())
        .forEach(heading -> rows.format(heading).requireClearMark(rows.layout().delimiter));
    RowReader reader = rows.read(channels, time, job);
    remarks.putAll(reader.remarks());
    return new Rows(
        channels(reader, channels, rows.options(), job),
        time.isPresent() ? reader.values(channels.size()) : null,
        rows.origin(time, start),
        rateHz,
        reader::place);
  }

  /** Reads a few long lines as one channel each, as MATLAB writes row vectors. */
  private static Recording transposed(
      Layout layout,
      List<Cells> rows,
      List<CellFormat> formats,
      double rateHz,
      ReadOptions options,
      SampleStore store,
      Job job) {
    job.warn(
        "The table is "
            + rows.size()
            + " by "
            + layout.filledWidth
            + ", so each line was read as a channel.");
    formats.forEach(format -> format.requireClearMark(layout.delimiter));
    List<Heading> headings = new ArrayList<>();
    List<Samples> channels = new ArrayList<>();
    int first = formats.get(0).content == Column.Content.TEXT ? 1 : 0;
    for (Cells row : rows) {
      SampleStore.Series values = store.newSeries();
      for (CellFormat format : formats.subList(first, layout.filledWidth)) {
        double value =
            format.content == Column.Content.NUMBERS || format.content == Column.Content.EMPTY
                ? format.value(row)
                : CellFormat.UNREADABLE;
        if (value == CellFormat.UNREADABLE || row.filled() > layout.filledWidth) {
          throw new UndulaException(
              "Line "
                  + layout.rows.get(channels.size()).number
                  + " is longer than the others, or its cell "
                  + (format.cell + 1)
                  + " is no number. Save the data with one row per sample.");
        }
        values.add(value);
      }
      channels.add(values.finish());
      headings.add(
          first == 1
              ? Headings.parse(channels.size(), row.text(0))
              : new Heading(channels.size(), "row " + channels.size(), "", ""));
    }
    return NumberTable.recording(headings, channels, rateHz, options, store, job);
  }

  private static List<CellFormat> formats(
      Layout layout, List<Cells> firstRows, int count, Preamble preamble, ReadOptions options) {
    String dateOrder = options.get(ReadSetting.DATE_ORDER).orElse(preamble.dateOrder());
    List<CellFormat> formats =
        IntStream.range(0, count)
            .mapToObj(cell -> new CellFormat(cell, layout, firstRows, dateOrder))
            .toList();
    formats.stream()
        .filter(CellFormat::holdsDatesOnly)
        .findFirst()
        .ifPresent(
            dates ->
                formats.stream()
                    .filter(CellFormat::holdsTimesOnly)
                    .forEach(times -> times.takeDatesFrom(dates)));
    Optional<Character> given =
        options.get(ReadSetting.DECIMAL).map(mark -> mark.equals("comma") ? ',' : '.');
    List<Character> proven =
        formats.stream()
            .map(format -> format.content == Column.Content.NUMBERS ? format.provenMark() : '\0')
            .toList();
    Set<Character> marks = proven.stream().filter(mark -> mark != 0).collect(Collectors.toSet());
    for (CellFormat format : formats) {
      char own =
          given.orElse(
              proven.get(format.cell) != 0 || marks.size() != 1
                  ? proven.get(format.cell)
                  : marks.iterator().next());
      format.useMark(
          own != 0 ? own : layout.delimiter == ';' && format.hasNoPoints() ? ',' : '.',
          own != 0,
          given.isPresent());
    }
    return formats;
  }

  private static Map<Heading, Samples> channels(
      RowReader reader, List<Heading> wanted, ReadOptions options, Job job) {
    Map<Heading, Samples> channels = new LinkedHashMap<>();
    List<Heading> empty = new ArrayList<>();
    for (int i = 0; i < wanted.size(); i++) {
      Samples values = reader.values(i);
      if (values == null) {
        empty.add(wanted.get(i));
      } else {
        channels.put(wanted.get(i), values);
      }
    }
    if (channels.isEmpty() || (!empty.isEmpty() && !options.channels().isEmpty())) {
      throw UndulaException.of(
          "There are no numbers in column "
              + Heading.listing(empty)
              + ". Choose a column that has some with ",
          Remedy.CHANNEL,
          ".");
    }
    empty.removeIf(heading -> heading.label().isEmpty());
    if (!empty.isEmpty()) {
      job.note("Not channels, as they hold no numbers: column " + Heading.listing(empty) + ".");
    }
    return channels;
  }

  /**
   * Refuses a table that lists several sensors under each time, whose rows would otherwise pass for
   * one fast signal.
   */
  private static void requireOneSeries(
      Layout layout, List<Cells> rows, List<Column> columns, Column time) {
    double[] times = time.first();
    int[] repeats =
        IntStream.range(1, times.length).filter(row -> times[row] == times[row - 1]).toArray();
    if (repeats.length < Math.max(4, times.length / 3)) {
      return;
    }
    for (Column column : columns) {
      int cell = column.heading().column() - 1;
      if ((column.content() == Column.Content.TEXT
              || SERIES_NAME.matcher(column.heading().name()).matches())
          && Arrays.stream(repeats)
              .allMatch(row -> !rows.get(row).text(cell).equals(rows.get(row - 1).text(cell)))
          && rows.stream().map(row -> row.text(cell)).distinct().count() <= rows.size() / 3) {
        throw UndulaException.of(
            "Line "
                + layout.rows.get(repeats[0]).number
                + " repeats the time of the one before with another entry in "
                + column.heading().mention()
                + ", so the rows may mix several series. Name the columns that tell them apart with ",
            Remedy.of("track-column"),
            ", or give ",
            new Remedy("track-column", "none"),
            " if they are one.");
      }
    }
  }
}
