package org.undula.fiji.window;

import ij.IJ;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Ridges;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.data.TimeSeries;
import org.undula.report.ShownColumn;

/** Shows data as ImageJ tables. */
public final class Tables {
  /** ImageJ keeps every row as text too, so a longer table takes gigabytes. */
  private static final int MAX_CELLS = 5_000_000;

  private Tables() {}

  /**
   * Returns the values of ridges, a signal, components or an index, with the columns of their CSV
   * file.
   */
  public static Table valuesOf(Data data) {
    List<Channel> channels = new ArrayList<>();
    TimeAxis time;
    if (data instanceof Ridges ridges) {
      time = ridges.time();
      channels.addAll(ridges.channels());
    } else {
      time = ((TimeSeries) data).time();
      channels.addAll(((TimeSeries) data).channels());
    }
    if ((long) time.size() * (channels.size() + 1) > MAX_CELLS) {
      throw new UndulaException(
          "A table of "
              + time.size()
              + " rows is too long for a window. Write it to a file with Plugins > Undula > Results > Save Results.");
    }
    List<Table.Column> columns = new ArrayList<>();
    columns.add(
        Table.Column.ofNumbers(
            "time_s", IntStream.range(0, time.size()).mapToDouble(time::seconds).toArray()));
    channels.forEach(
        channel -> columns.add(Table.Column.ofNumbers(channel.name(), channel.toArray())));
    return Table.of("values", columns);
  }

  /**
   * Shows a table, in place of one with the same title. Without a display it becomes the Results
   * table, which macros can read. A column in seconds or Hz that another unit suits better, such as
   * {@code period_s}, is there in both.
   */
  public static void show(String title, Table table) {
    Presenter.announce();
    ResultsTable shown = new ResultsTable();
    shown.setPrecision(6);
    shown.setNaNEmptyCells(true);
    Set<String> headings = new HashSet<>();
    List<ShownColumn> columns = ShownColumn.of(table);
    List<ShownColumn> converted = columns.stream().filter(ShownColumn::isConverted).toList();
    // A macro may count on the columns of the CSV file, and on their order.
    boolean forPeople = !GraphicsEnvironment.isHeadless() && !IJ.isMacro();
    columns.forEach(column -> add(shown, headings, column, forPeople));
    converted.forEach(column -> add(shown, headings, column, !forPeople));
    if (GraphicsEnvironment.isHeadless()) {
      Analyzer.setResultsTable(shown);
    } else {
      shown.show(title);
    }
  }

  private static void add(
      ResultsTable to, Set<String> headings, ShownColumn from, boolean readable) {
    Table.Column column = from.column();
    String name = readable ? from.name() : column.name();
    String heading = name;
    for (int copy = 2; !headings.add(heading); copy++) {
      heading = name + "_" + copy;
    }
    int index = to.getFreeColumn(heading);
    for (int row = 0; row < column.size(); row++) {
      if (column.isText()) {
        to.setValue(index, row, column.text(row).replaceAll("[\\t\\r\\n]", " "));
      } else {
        to.setValue(index, row, readable ? from.number(row) : column.number(row));
      }
    }
    // ImageJ saves a table as it shows it, so a series over time keeps its digits.
    if (readable && !column.isText() && !to.getColumnHeading(0).startsWith("time_")) {
      // A negative count gives an exponent.
      to.setDecimalPlaces(index, from.decimals() < 0 ? -2 : from.decimals());
    }
  }
}
