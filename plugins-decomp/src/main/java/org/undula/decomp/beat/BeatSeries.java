package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.undula.data.Table;
import org.undula.dsp.Statistics;

/**
 * Beats in time, each trusted or doubtful. An interval is <em>normal</em> if it joins two trusted
 * beats with no gap between them, and only normal intervals enter any measure.
 */
public final class BeatSeries {
  /** Why a beat is doubtful. */
  public enum Doubt {
    /** It is not. */
    NONE,
    /** It does not look like the others. */
    SHAPE,
    /** It hardly stands out from the noise. */
    FAINT,
    /** The interval before it is far shorter than those around it. */
    EARLY,
    /** The interval before it is far longer, as after a pause or a missed beat. */
    LATE
  }

  /** An odd interval is this many robust deviations off the median of its neighbours. */
  private static final double ODD_DEVIATIONS = 4;

  /** As shares of that median, less is never odd, and more always is. */
  private static final double NEVER_ODD = 0.15;

  private static final double ALWAYS_ODD = 0.45;

  private final double[] seconds;
  private final double[] intervals;
  private final Doubt[] doubts;

  /**
   * Adds the doubts that the timing raises to those given.
   *
   * @param afterGap whether samples are missing between a beat and the one before
   */
  public BeatSeries(double[] seconds, boolean[] afterGap, Doubt[] given) {
    this.seconds = seconds.clone();
    doubts = given.clone();
    intervals = new double[seconds.length];
    Arrays.setAll(intervals, b -> b == 0 || afterGap[b] ? Double.NaN : seconds[b] - seconds[b - 1]);
    double[] usual = Statistics.runningMedian(intervals, 5);
    double[] off = new double[seconds.length];
    Arrays.setAll(off, b -> intervals[b] / usual[b] - 1);
    double[] scatter = Statistics.runningMedian(Arrays.stream(off).map(Math::abs).toArray(), 45);
    for (int b = 1; b < seconds.length; b++) {
      double limit =
          Math.min(ALWAYS_ODD, Math.max(NEVER_ODD, ODD_DEVIATIONS * scatter[b] / 0.6745));
      // The pause after an early beat casts no doubt on the beat that ends it.
      boolean late = off[b] > limit && doubts[b - 1] == Doubt.NONE && !isTrend(b, limit);
      // A slightly early beat still shows by the leap from its short interval to the pause.
      boolean leap =
          b + 1 < off.length
              && off[b] < -limit / 3
              && off[b + 1] > 0
              && off[b + 1] - off[b] > 1.3 * limit;
      if (doubts[b] == Doubt.NONE && (late || leap || (off[b] < -limit && !isTrend(b, limit)))) {
        doubts[b] = late ? Doubt.LATE : Doubt.EARLY;
      }
    }
  }

  /** A deep breath swings the intervals far, but in steps, which an ectopic beat does not. */
  private boolean isTrend(int b, double limit) {
    return doubts[b - 1] == Doubt.NONE
        && b + 1 < intervals.length
        && Math.abs(intervals[b] / intervals[b - 1] - 1) < limit
        && Math.abs(intervals[b + 1] / intervals[b] - 1) < 1.5 * limit;
  }

  /** Returns beats about which nothing is known but their times. */
  public static BeatSeries at(double[] seconds) {
    Doubt[] doubts = new Doubt[seconds.length];
    Arrays.fill(doubts, Doubt.NONE);
    return new BeatSeries(seconds, new boolean[seconds.length], doubts);
  }

  /** Returns the number of beats. */
  public int size() {
    return seconds.length;
  }

  /** Returns the times of all beats. */
  public double[] seconds() {
    return seconds.clone();
  }

  /** Returns the times of the doubtful beats, or of the others. */
  public double[] seconds(boolean doubtful) {
    return IntStream.range(0, size())
        .filter(b -> (doubts[b] != Doubt.NONE) == doubtful)
        .mapToDouble(b -> seconds[b])
        .toArray();
  }

  /** Returns for each beat the interval before it in seconds if that is normal, and else NaN. */
  public double[] normalIntervals() {
    double[] normal = new double[size()];
    Arrays.setAll(
        normal,
        b ->
            b > 0 && doubts[b] == Doubt.NONE && doubts[b - 1] == Doubt.NONE
                ? intervals[b]
                : Double.NaN);
    return normal;
  }

  /** Returns the share of the intervals that are normal, or 0 if there are none. */
  public double normalShare() {
    return (double) Arrays.stream(normalIntervals()).filter(Double::isFinite).count()
        / Math.max(1, Arrays.stream(intervals).filter(Double::isFinite).count());
  }

  /** Returns 60 over the mean normal interval. */
  public double perMinute() {
    return 60 / Statistics.mean(normalIntervals());
  }

  /** Returns a row for each beat. */
  public Table table(String name) {
    return Table.of(
        name,
        List.of(
            Table.Column.ofNumbers("time_s", seconds),
            Table.Column.ofNumbers("interval_s", intervals),
            Table.Column.ofNumbers("normal_interval_s", normalIntervals()),
            Table.Column.ofNumbers(
                "doubtful",
                Arrays.stream(doubts).mapToDouble(d -> d == Doubt.NONE ? 0 : 1).toArray()),
            Table.Column.ofText(
                "doubt",
                Arrays.stream(doubts)
                    .map(d -> d == Doubt.NONE ? "" : d.name().toLowerCase(Locale.ROOT))
                    .toList())));
  }
}
