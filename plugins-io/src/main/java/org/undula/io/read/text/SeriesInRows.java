package org.undula.io.read.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Samples;
import org.undula.io.read.table.Column;
import org.undula.io.read.table.Headings;
import org.undula.io.read.table.NumberTable;
import org.undula.read.Heading;
import org.undula.read.ReadLimits;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.Recording;
import org.undula.read.SampleStore;

/** Reads a table with a row for each series, and the times across, as if it were turned round. */
final class SeriesInRows {
  private SeriesInRows() {}

  static Recording read(RowSource rows, TimesAcross across, Job job) throws IOException {
    int first = across.times().get(0).cell();
    int end = Math.min(rows.formats().size(), first + across.times().size());
    List<Heading> timed = rows.headings().subList(first, end);
    timed.forEach(heading -> rows.format(heading).requireClearMark(rows.layout().delimiter));
    // The names stand left of the times, or failing that right after them.
    int from = first > 0 ? 0 : end;
    int to =
        first > 0
            ? first
            : end < rows.formats().size() && rows.formats().get(end).content == Column.Content.TEXT
                ? end + 1
                : end;
    List<Map<String, Integer>> labels =
        rows.formats().subList(from, to).stream().map(CellFormat::readAsLabels).toList();
    int used = Math.max(end, to);
    RowReader reader = rows.read(rows.headings().subList(0, used), Optional.empty(), job);
    int count = reader.rows();
    if (count >= ReadLimits.COLUMNS) {
      throw new UndulaException(
          "It has "
              + count
              + " series, and the limit is "
              + (ReadLimits.COLUMNS - 1)
              + ". Split the table, or keep only the rows of interest.");
    }
    job.note(
        "Each row was read as a series, with the times of "
            + rows.lineWord()
            + " "
            + across.line()
            + ". If the series are the columns, give --series-in columns.");
    List<Heading> rest =
        rows.headings().stream().skip(used).filter(heading -> !heading.label().isEmpty()).toList();
    if (!rest.isEmpty()) {
      job.warn("Left out, as their headings are no times: column " + Heading.listing(rest) + ".");
    }
    List<SampleStore.Series> turned =
        Stream.generate(rows.store()::newSeries).limit(count + 1).toList();
    for (int i : across.inOrder()) {
      turned.get(0).add(across.inFirstUnit(i));
      double[] column = column(reader, first + i, end);
      for (int row = 0; row < count; row++) {
        turned.get(row + 1).add(column[row]);
      }
    }
    ReadOptions options = rows.options();
    List<Heading> headings = new ArrayList<>();
    List<Samples> values = new ArrayList<>();
    // Any unit keeps the clock from being guessed at.
    headings.add(new Heading(1, "time", across.unit().isEmpty() ? "?" : across.unit()));
    values.add(turned.get(0).finish());
    List<String> names = names(reader, from, labels);
    for (int row = 0; row < count; row++) {
      Samples series = turned.get(row + 1).finish();
      if (!isEmpty(series) && !names.get(row).matches("(?i)temp\\. ?\\[.*C]")) {
        headings.add(Headings.parse(headings.size() + 1, names.get(row)));
        values.add(series);
      } else {
        job.note(
            "Not a channel, as it is empty or holds the temperature: " + reader.place(row) + ".");
      }
    }
    Recording recording = NumberTable.timed(headings, values, options, rows.store(), job);
    return across.unit().isEmpty()
            && options.get(ReadSetting.TIME_UNIT).isEmpty()
            && recording.tracks().get(0).rateHz().isEmpty()
        ? new Recording(
            recording.tracks(),
            null,
            "The times in "
                + rows.lineWord()
                + " "
                + across.line()
                + " have no unit. If they are hours, give --time-unit h.")
        : recording;
  }

  private static boolean isEmpty(Samples series) {
    double[] values = new double[series.size()];
    series.read(0, values, 0, values.length);
    return Arrays.stream(values).allMatch(Double::isNaN);
  }

  private static double[] column(RowReader reader, int cell, int end) {
    double[] column = new double[reader.rows()];
    Samples values = cell < end ? reader.values(cell) : null;
    if (values == null) {
      Arrays.fill(column, Double.NaN);
    } else {
      values.read(0, column, 0, column.length);
    }
    return column;
  }

  /** Joins as many labels as tell the rows apart, and numbers the names that still repeat. */
  private static List<String> names(RowReader reader, int from, List<Map<String, Integer>> labels) {
    String[] names = new String[reader.rows()];
    Arrays.fill(names, "");
    for (int cell = 0;
        cell < labels.size() && (cell == 0 || Stream.of(names).distinct().count() < names.length);
        cell++) {
      List<String> texts = List.copyOf(labels.get(cell).keySet());
      double[] codes = column(reader, from + cell, from + labels.size());
      Arrays.setAll(
          names,
          row ->
              Double.isNaN(codes[row])
                  ? names[row]
                  : Headings.clean(names[row] + " " + texts.get((int) codes[row])));
    }
    Map<String, Long> uses =
        Stream.of(names).collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    Map<String, Integer> seen = new HashMap<>();
    return IntStream.range(0, names.length)
        .mapToObj(
            row ->
                names[row].isEmpty()
                    ? "row " + (row + 1)
                    : uses.getOrDefault(names[row], 0L) > 1
                        ? names[row] + " #" + seen.merge(names[row], 1, Integer::sum)
                        : names[row])
        .toList();
  }
}
