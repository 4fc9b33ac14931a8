package org.undula.io.read.text;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.data.Samples;
import org.undula.io.read.table.Column;
import org.undula.io.read.table.Headings;
import org.undula.io.read.table.LongTable;
import org.undula.io.read.table.TrackColumns;
import org.undula.read.Heading;
import org.undula.read.ReadLimits;
import org.undula.read.ReadOptions;
import org.undula.read.SampleStore;

/** The rows of a text whose layout is known, which can be read any number of times. */
record RowSource(
    TextTable.Source source,
    Layout layout,
    List<Heading> headings,
    List<CellFormat> formats,
    String lineWord,
    ReadOptions options,
    SampleStore store) {
  CellFormat format(Heading heading) {
    return formats.get(heading.column() - 1);
  }

  /** Reads some columns, and then the time column if there is one. */
  RowReader read(List<Heading> columns, Optional<Heading> time, Job job) throws IOException {
    List<CellFormat> wanted =
        Stream.concat(columns.stream(), time.stream()).map(this::format).toList();
    int[] labelCells =
        formats.stream().filter(CellFormat::mayNameRows).mapToInt(format -> format.cell).toArray();
    RowReader reader =
        new RowReader(
            layout,
            headings,
            wanted,
            format -> format.content == Column.Content.EMPTY,
            labelCells,
            lineWord,
            options,
            store);
    try (InputStream in = source.open(job)) {
      reader.read(new Lines(in), layout.rows.get(0).number, time.isPresent(), job);
    }
    return reader;
  }

  /**
   * Returns the moment at which the time column has the value 0 if it holds dates, and else the
   * stated start.
   */
  @Nullable LocalDateTime origin(Optional<Heading> time, @Nullable LocalDateTime stated) {
    return time.isPresent() && format(time.get()).content() == Column.Content.STAMPS
        ? format(time.get()).origin()
        : stated;
  }

  /** Reads the columns that may name tracks, and returns the tracks if the table is a long one. */
  Optional<LongTable> tracks(TrackColumns columns, Job job) throws IOException {
    List<Heading> keys = columns.candidates();
    if (keys.isEmpty()) {
      return Optional.empty();
    }
    List<Map<String, Integer>> names =
        keys.stream().map(key -> format(key).readAsLabels()).toList();
    RowReader reader;
    try {
      // What this pass would report is reported when the rows are read in full.
      reader = read(keys, columns.time(), Job.create().withCancelWhen(job::isCancelled));
    } finally {
      formats.forEach(CellFormat::rewind);
    }
    Map<Heading, LongTable.Names> labels = new HashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      Samples codes = reader.values(i);
      if (codes != null && names.get(i).size() <= ReadLimits.COLUMNS) {
        labels.put(
            keys.get(i),
            new LongTable.Names(
                codes, names.get(i).keySet().stream().map(Headings::clean).toList()));
      } else if (codes != null && keys.get(i).name().matches("(?i).*(track|particle).*")) {
        ReadLimits.checkColumns(names.get(i).size());
      }
    }
    Samples times = columns.time().isPresent() ? reader.values(keys.size()) : null;
    return columns.time().isPresent() && times == null
        ? Optional.empty()
        : LongTable.find(columns, labels, times, job);
  }
}
