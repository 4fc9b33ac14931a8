package org.undula.io.read.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.data.Samples;
import org.undula.io.read.table.Column;
import org.undula.io.read.table.Headings;
import org.undula.read.Heading;
import org.undula.read.ReadLimits;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.SampleStore;

/**
 * Reads the chosen columns of every row. Lines that are no rows are passed over at the end of the
 * file, and nowhere else.
 */
final class RowReader {
  private static final int FOOTER_LINES = 100;
  private static final int SUMMARY_ROWS = 8;
  private static final int REMEMBERED_SKIPS = 100_000;
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(total|sum|mean|average|median|sd|std|min|max):?");

  private final Layout layout;
  private final List<Heading> headings;
  private final CellFormat[] formats;
  private final int[] labelCells;
  private final SampleStore store;
  private final String lineWord;
  private final boolean lenient;
  private final SampleStore.@Nullable Series[] series;
  private final boolean[] optional;
  private final double[] row;
  private final TreeMap<Integer, Long> lineOfRow = new TreeMap<>();
  private final Map<Integer, String> remarks = new LinkedHashMap<>();
  private int rows;
  private int summaryRows;
  private long skippedLines;
  private long firstSkipped;
  private long badLines;
  private String firstBad = "";

  /**
   * Prepares to read.
   *
   * @param optional the columns that are given up, and not refused, if they turn out to hold text
   * @param labelCells the columns of text, which may mark a row as a summary
   */
  RowReader(
      Layout layout,
      List<Heading> headings,
      List<CellFormat> formats,
      Predicate<CellFormat> optional,
      int[] labelCells,
      String lineWord,
      ReadOptions options,
      SampleStore store) {
    this.layout = layout;
    this.headings = headings;
    this.formats = formats.toArray(CellFormat[]::new);
    this.labelCells = labelCells;
    this.lineWord = lineWord;
    this.store = store;
    lenient = options.get(ReadSetting.BAD_CELLS).orElse("").equals("missing");
    series = new SampleStore.Series[formats.size()];
    row = new double[formats.size()];
    this.optional = new boolean[formats.size()];
    for (int i = 0; i < row.length; i++) {
      this.optional[i] = optional.test(formats.get(i));
    }
  }

  void read(Lines lines, long firstLine, boolean timed, Job job) throws IOException {
    Cells cells = new Cells(layout.delimiter);
    String fault = "";
    long faultLine = 0;
    int footer = 0;
    long expectedLine = 0;
    long lastRowLine = 0;
    while (lines.advance()) {
      if (lines.number < firstLine || Line.isComment(lines.bytes(), lines.from, lines.to)) {
        continue;
      }
      cells.split(lines.bytes(), lines.from, lines.to);
      // A table of one column writes a missing value as "".
      if (cells.filled() == 0
          && !(layout.width == 1
              && lines.to - lines.from == 2
              && lines.bytes()[lines.from] == '"')) {
        continue;
      }
      if (!lines.ended && cells.count < Math.min(layout.width, layout.filledWidth) && footer == 0) {
        job.warn(
            "The last "
                + lineWord
                + " ("
                + lines.number
                + ") is cut short, and was left out. The file may be truncated.");
        break;
      }
      String flaw = parse(cells, lines.number);
      if (rows > 0
          && cells.filled() <= 2
          && !cells.isEmpty(0)
          && cells.bytes[cells.from[0]] > '9'
          && Exports.opensTable(Cells.decode(lines.bytes(), lines.from, lines.to))) {
        job.warn(
            "Another table starts at "
                + lineWord
                + " "
                + lines.number
                + ", and was left out with all that follows. Split the file there to read it.");
        break;
      }
      if (!flaw.isEmpty() && (!lenient || isSummary(cells))) {
        fault = footer == 0 ? flaw : fault;
        faultLine = footer++ == 0 ? lines.number : faultLine;
        if (footer > FOOTER_LINES) {
          throw refusal(fault);
        }
        continue;
      }
      if (footer > 0) {
        throw refusal(fault);
      }
      if (!flaw.isEmpty() && badLines++ == 0) {
        firstBad = flaw;
      }
      if (lines.number != expectedLine) {
        if (lineOfRow.size() < REMEMBERED_SKIPS) {
          lineOfRow.put(rows, lines.number);
        }
        if (rows > 0 && skippedLines++ == 0) {
          firstSkipped = expectedLine;
        }
      }
      expectedLine = lines.number + 1;
      lastRowLine = lines.number;
      summaryRows = labelCells.length > 0 && isSummary(cells) ? summaryRows + 1 : 0;
      if (cells.count > layout.width
          && remarks.size() < ReadLimits.EVENTS
          && cells.text(cells.count - 1).startsWith("#")) {
        remarks.put(rows, cells.text(cells.count - 1));
      }
      keep();
    }
    // A few numbers between a long title and a footer are a list in a text, and not a recording.
    if (footer > 0 && rows <= layout.above.size()) {
      throw refusal(fault);
    }
    if (summaryRows > 0 && summaryRows <= SUMMARY_ROWS && summaryRows < rows) {
      rows -= summaryRows;
      job.warn(
          "The "
              + (summaryRows == 1 ? "summary row" : summaryRows + " summary rows")
              + " at the end, up to "
              + lineWord
              + " "
              + lastRowLine
              + (summaryRows == 1 ? ", was left out." : ", were left out."));
    }
    if (footer > 0) {
      job.warn(
          "The table ends before "
              + lineWord
              + " "
              + faultLine
              + ", and what follows was left out. "
              + fault);
    }
    if (badLines > 0) {
      job.warn(
          "Unreadable cells in "
              + badLines
              + " "
              + lineWord
              + (badLines == 1 ? "" : "s")
              + " count as missing. "
              + firstBad);
    }
    if (skippedLines > 0 && !timed && skippedLines < rows - 1) {
      job.warn(
          "Empty "
              + lineWord
              + "s or comments between the rows were passed over, first at "
              + lineWord
              + " "
              + firstSkipped
              + ". If they stand for missing samples, write NaN there.");
    }
  }

  /** Returns a column's values, or null if it has none. */
  @Nullable Samples values(int index) {
    SampleStore.Series values = series[index];
    return values == null ? null : values.finish(rows);
  }

  int rows() {
    return rows;
  }

  /** Returns the comments that follow rows, by the index of the row. */
  Map<Integer, String> remarks() {
    return remarks;
  }

  String place(int index) {
    Map.Entry<Integer, Long> known = lineOfRow.floorEntry(index);
    return known == null || (lineOfRow.size() == REMEMBERED_SKIPS && index > lineOfRow.lastKey())
        ? "sample " + (index + 1)
        : lineWord + " " + (known.getValue() + index - known.getKey());
  }

  /** Fills the row, and returns what is wrong with the line, or "". */
  private String parse(Cells cells, long line) {
    String flaw = cells.count == layout.width ? "" : miscount(cells, line);
    if (!flaw.isEmpty()) {
      Arrays.fill(row, Double.NaN);
      return flaw;
    }
    for (int i = 0; i < row.length; i++) {
      try {
        row[i] = formats[i].value(cells);
      } catch (UndulaException e) {
        throw new UndulaException("In " + lineWord + " " + line + ", " + e.getMessage(), e);
      }
      if (row[i] == CellFormat.UNREADABLE) {
        row[i] = Double.NaN;
        if (flaw.isEmpty() && !(optional[i] && series[i] == null)) {
          String text = Headings.clean(cells.text(formats[i].cell));
          flaw =
              "In "
                  + lineWord
                  + " "
                  + line
                  + ", "
                  + headings.get(formats[i].cell).mention()
                  + " holds '"
                  + text.substring(0, Math.min(40, text.length()))
                  + "', which is no "
                  + (formats[i].content() == Column.Content.STAMPS ? "date or time" : "number")
                  + " like those around it"
                  + (text.matches("[-+]?[\\d.,]*[.,]\\d+")
                      ? " (--decimal sets the decimal mark)."
                      : ".");
        }
      }
    }
    return flaw;
  }

  /**
   * Missing cells at the end are missing values, and a remark after the last is harmless. Anything
   * else shifts the columns.
   */
  private String miscount(Cells cells, long line) {
    // A lone word is no row, even in a column that is not read.
    boolean remark =
        cells.count == 1
            && (labelCells.length == 0 || labelCells[0] > 0)
            && Line.holds(cells, 0, new Stamps("")) == Line.Holds.TEXT
            && Stream.of(formats).noneMatch(format -> format.cell == 0);
    boolean shifted =
        remark
            || (layout.delimiter == ' '
                && cells.count < layout.filledWidth
                && labelCells.length == 0);
    for (int cell = headings.size(); cell < cells.count && !shifted; cell++) {
      shifted = Line.holds(cells, cell, new Stamps("")).isValue();
    }
    return shifted
        ? "There are "
            + cells.count
            + " cells in "
            + lineWord
            + " "
            + line
            + ", where the other rows have "
            + layout.width
            + "."
        : "";
  }

  private boolean isSummary(Cells cells) {
    for (int cell : labelCells) {
      if (!cells.isEmpty(cell)
          && cells.to[cell] - cells.from[cell] <= 8
          && "tsma".indexOf(cells.bytes[cells.from[cell]] | 0x20) >= 0
          && SUMMARY.matcher(cells.text(cell)).matches()) {
        return true;
      }
    }
    return lenient && SUMMARY.matcher(cells.text(0)).matches();
  }

  private void keep() {
    for (int i = 0; i < row.length; i++) {
      SampleStore.Series values = series[i];
      if (values == null) {
        if (Double.isNaN(row[i])) {
          continue;
        }
        values = store.newSeries();
        values.padTo(rows);
        series[i] = values;
      }
      values.add(row[i]);
    }
    rows++;
  }

  private static UndulaException refusal(String fault) {
    return UndulaException.of(
        fault + " Correct it, or give ",
        new Remedy("bad-cells", "missing"),
        " to count such cells as missing.");
  }
}
