package org.undula.io.read.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undula.Job;
import org.undula.data.Samples;
import org.undula.read.Heading;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.read.SampleStore;

/** Reads a table whose columns are already numbers, as those of MAT and NumPy files are. */
public final class NumberTable {
  private static final int FIRST_ROWS = 1000;

  private NumberTable() {}

  /**
   * Finds the time column, if any, and returns the chosen channels. The columns must be equally
   * long.
   */
  public static Recording recording(
      List<Heading> headings,
      List<Samples> values,
      double statedRateHz,
      ReadOptions options,
      SampleStore store,
      Job job) {
    List<Heading> distinct = Heading.distinct(headings);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      double[] first = new double[Math.min(FIRST_ROWS, values.get(i).size())];
      values.get(i).read(0, first, 0, first.length);
      columns.add(new Column(distinct.get(i), Column.Content.NUMBERS, first));
    }
    ColumnRoles roles = new ColumnRoles(columns, statedRateHz, options);
    Map<Heading, Samples> channels = new LinkedHashMap<>();
    roles.channels().forEach(heading -> channels.put(heading, values.get(heading.column() - 1)));
    Samples times =
        roles.timeColumn().map(heading -> values.get(heading.column() - 1)).orElse(null);
    return Timing.recording(
        new Rows(channels, times, null, statedRateHz, row -> "sample " + (row + 1)),
        roles,
        options,
        store,
        job);
  }

  /** Returns the chosen channels of a table whose first column is the time, and no other is. */
  public static Recording timed(
      List<Heading> headings,
      List<Samples> values,
      ReadOptions options,
      SampleStore store,
      Job job) {
    List<Heading> distinct = Heading.distinct(headings);
    Map<Heading, Samples> channels = new LinkedHashMap<>();
    options
        .choose(distinct.subList(1, distinct.size()))
        .forEach(heading -> channels.put(heading, values.get(heading.column() - 1)));
    double[] times = new double[values.get(0).size()];
    values.get(0).read(0, times, 0, times.length);
    return Timing.recording(
        new Rows(channels, values.get(0), null, Double.NaN, row -> "time " + (row + 1)),
        new ColumnRoles.Clock(
            new Column(distinct.get(0), Column.Content.NUMBERS, times), ColumnRoles.Evidence.NAME),
        options,
        store,
        job);
  }
}
