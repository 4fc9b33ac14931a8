package org.undula.fiji.window;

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
   * table, which macros can read.
   */
  public static void show(String title, Table table) {
    Presenter.announce();
    ResultsTable shown = new ResultsTable();
    shown.setPrecision(6);
    shown.setNaNEmptyCells(true);
    Set<String> headings = new HashSet<>();
    for (Table.Column column : table.columns()) {
      String heading = column.name();
      for (int copy = 2; !headings.add(heading); copy++) {
        heading = column.name() + "_" + copy;
      }
      int index = shown.getFreeColumn(heading);
      for (int row = 0; row < column.size(); row++) {
        if (column.isText()) {
          shown.setValue(index, row, column.text(row).replaceAll("[\\t\\r\\n]", " "));
        } else {
          shown.setValue(index, row, column.number(row));
        }
      }
    }
    if (GraphicsEnvironment.isHeadless()) {
      Analyzer.setResultsTable(shown);
    } else {
      shown.show(title);
    }
  }
}
