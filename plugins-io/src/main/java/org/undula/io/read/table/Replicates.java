package org.undula.io.read.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Samples;
import org.undula.dsp.Statistics;
import org.undula.read.Heading;
import org.undula.read.ReadOptions;
import org.undula.read.SampleStore;

/**
 * The rows of a time course that share their time, as when three mice are taken every four hours.
 * Each time gets their mean, so that they never pass for further times.
 *
 * @param rows a row for each time
 * @param clock the clock of those rows
 */
record Replicates(Rows rows, ColumnRoles.Clock clock) {
  /** A device that stamps batches of samples does so more often than this. */
  private static final double SHORTEST_STEP_SECONDS = 300;

  private static final int MOST_ROWS = 100_000;

  /** Returns whether times so far apart on this clock are those of an experiment's samples. */
  static boolean mayBeAt(double step, ColumnRoles.Clock clock, ReadOptions options) {
    if (clock.column().content() == Column.Content.STAMPS
        || clock.evidence() != ColumnRoles.Evidence.NAME) {
      return false;
    }
    double stated = ClockUnit.written(clock, options).seconds();
    double rateHz = options.rateHz().orElse(Double.NaN);
    if (Double.isNaN(rateHz)) {
      return step * stated >= SHORTEST_STEP_SECONDS;
    }
    // A rate that is faster than the times says that the rows are consecutive samples.
    return 1 / rateHz >= SHORTEST_STEP_SECONDS
        && TimeUnits.ALL.stream()
            .filter(unit -> Double.isNaN(stated) || unit == stated)
            .anyMatch(unit -> Math.abs(step * unit * rateHz - 1) < 0.05);
  }

  /** Returns the means, or nothing if the rows are no replicates. They may be in any order. */
  static Optional<Replicates> in(
      Rows rows, ColumnRoles.Clock clock, ReadOptions options, SampleStore store, Job job) {
    Samples stamps = rows.times();
    if (stamps == null || stamps.size() > MOST_ROWS) {
      return Optional.empty();
    }
    double[] times = all(stamps);
    double[] ticks =
        Arrays.stream(times)
            .filter(Double::isFinite)
            .map(t -> t + 0.0)
            .sorted()
            .distinct()
            .toArray();
    if (ticks.length < 3 || times.length - ticks.length < Math.max(3, ticks.length / 10)) {
      return Optional.empty();
    }
    int[] tickOfRow =
        Arrays.stream(times).mapToInt(t -> Arrays.binarySearch(ticks, t + 0.0)).toArray();
    int[] counts = new int[ticks.length];
    int[] rowOfTick = new int[ticks.length];
    for (int row = times.length - 1; row >= 0; row--) {
      if (tickOfRow[row] >= 0) {
        counts[tickOfRow[row]]++;
        rowOfTick[tickOfRow[row]] = row;
      }
    }
    double step =
        Statistics.median(
            IntStream.range(1, ticks.length).mapToDouble(i -> ticks[i] - ticks[i - 1]).toArray());
    if (!mayBeAt(step, clock, options)
        || 2L * Arrays.stream(counts).filter(count -> count > 1).count() < ticks.length) {
      return Optional.empty();
    }
    int timed = Arrays.stream(counts).sum();
    job.warn(
        "The "
            + timed
            + " rows have only "
            + ticks.length
            + " different times, so they were taken as replicates, and each time has their mean. If they belong to several series, name the column that tells those apart with --track-column."
            + (timed < times.length ? " The rows without a time were left out." : ""));
    Map<Heading, Samples> means = new LinkedHashMap<>();
    rows.channels()
        .forEach(
            (heading, values) ->
                means.put(heading, stored(means(all(values), tickOfRow, ticks.length), store)));
    return Optional.of(
        new Replicates(
            new Rows(
                means,
                stored(ticks, store),
                rows.timeOrigin(),
                rows.statedRateHz(),
                tick -> rows.place().apply(rowOfTick[tick])),
            new ColumnRoles.Clock(
                new Column(clock.column().heading(), clock.column().content(), ticks),
                clock.evidence())));
  }

  private static double[] means(double[] values, int[] tickOfRow, int ticks) {
    double[] sums = new double[ticks];
    int[] counts = new int[ticks];
    for (int row = 0; row < values.length; row++) {
      if (tickOfRow[row] >= 0 && !Double.isNaN(values[row])) {
        sums[tickOfRow[row]] += values[row];
        counts[tickOfRow[row]]++;
      }
    }
    Arrays.setAll(sums, tick -> sums[tick] / counts[tick]);
    return sums;
  }

  private static double[] all(Samples samples) {
    double[] values = new double[samples.size()];
    samples.read(0, values, 0, values.length);
    return values;
  }

  private static Samples stored(double[] values, SampleStore store) {
    SampleStore.Series series = store.newSeries();
    Arrays.stream(values).forEach(series::add);
    return series.finish();
  }
}
