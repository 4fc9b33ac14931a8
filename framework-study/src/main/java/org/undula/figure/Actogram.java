package org.undula.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;

/** Folds a channel into the rows of a double-plotted actogram. */
public final class Actogram {
  /** The bars of one cycle, which in a day makes them 15 minutes wide. */
  public static final int BINS = 96;

  /** The share of the bars that fit their rows. A few bursts would otherwise flatten the rest. */
  private static final double UNCLIPPED = 0.99;

  private Actogram() {}

  /** Returns a signal's times counted from the midnight before it, if it states its clock. */
  public static TimeAxis fromMidnight(Signal signal) {
    TimeAxis time = signal.time();
    double offset = signal.clockStart().map(start -> start.toLocalTime().toSecondOfDay()).orElse(0);
    return new TimeAxis(time.startSeconds() + offset, time.rateHz(), time.size());
  }

  /** Returns the panel. Its rows start at whole multiples of the cycle. */
  public static Panel of(String title, TimeAxis time, Channel activity, double cycleSeconds) {
    int bins = (int) Math.max(1, Math.min(BINS, Math.floor(cycleSeconds * time.rateHz() + 1e-6)));
    long first = (long) Math.floor(time.startSeconds() / cycleSeconds + 1e-9);
    int cycles =
        (int) (Math.floor(time.seconds(time.size() - 1) / cycleSeconds + 1e-9) - first + 1);
    double[] bars = new double[(cycles + 1) * bins];
    Arrays.setAll(
        bars,
        bar -> {
          int from = edge(time, (first + bar / (double) bins) * cycleSeconds);
          int to = edge(time, (first + (bar + 1.0) / bins) * cycleSeconds);
          return from < to ? activity.slice(from, to).mean() : Double.NaN;
        });
    List<Channel> rows = new ArrayList<>();
    for (int row = 0; row < cycles; row++) {
      rows.add(
          Channel.of(
              Integer.toString(row + 1),
              activity.unit(),
              Arrays.copyOfRange(bars, row * bins, (row + 2) * bins)));
    }
    double[] ends = Channel.of("", "", bars).quantiles(0, UNCLIPPED, 1);
    double low = ends[0] < 0 ? ends[0] : 0;
    return Panel.actogram(title, cycleSeconds, rows)
        .withRange(low, ends[1] > low ? ends[1] : ends[2] > low ? ends[2] : low + 1);
  }

  private static int edge(TimeAxis time, double seconds) {
    return (int) Math.max(0, Math.min(time.size(), Math.ceil(time.indexOf(seconds) - 1e-6)));
  }

  /** Returns actograms in which bars of one height mean the same. */
  public static List<Panel> onOneScale(List<Panel> panels) {
    List<Panel.Range> ranges = panels.stream().flatMap(panel -> panel.range().stream()).toList();
    double low = ranges.stream().mapToDouble(Panel.Range::low).min().orElse(0);
    double high = ranges.stream().mapToDouble(Panel.Range::high).max().orElse(1);
    return panels.stream().map(panel -> panel.withRange(low, high)).toList();
  }
}
