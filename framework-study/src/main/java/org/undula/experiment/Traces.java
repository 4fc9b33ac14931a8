package org.undula.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Result;
import org.undula.Selection;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.figure.Actogram;
import org.undula.study.Readout;
import org.undula.study.Survey;

/**
 * One quantity over time, in few enough points to draw.
 *
 * @param rows a channel for each member of a recording, or one if it has none
 */
record Traces(String name, TimeAxis time, List<Channel> rows) {
  private static final int MOST_POINTS = 1500;
  private static final int MOST_VALUES = 2_000_000;

  /** A wave needs about this many points to a cycle to look like one. */
  private static final int POINTS_PER_CYCLE = 6;

  private static final double DAY = 86_400;

  /** Counts of activity are 0 during rest, which takes up at least this share of the time. */
  private static final double LEAST_REST = 0.1;

  /** Returns the members' signals as they were analysed or, if those are too fast, a read-out. */
  static Optional<Traces> ofMembers(Result result, List<String> names, Survey survey) {
    double period =
        survey.members().columns().stream()
            .filter(column -> column.name().equals(Readout.PERIOD))
            .mapToDouble(column -> Channel.of("", "", column.toArray()).median())
            .findFirst()
            .orElse(Double.NaN);
    return Selection.of(result)
        .main(Signal.class)
        .filter(signal -> signal.names().equals(names))
        .filter(
            signal ->
                survey.described().isEmpty()
                    || POINTS_PER_CYCLE
                            * (pooled(signal.size(), names.size()) - 1)
                            / signal.rateHz()
                        < period)
        .map(signal -> reduced("Signal", signal.time(), signal.channels()))
        .or(
            () ->
                survey.described().stream()
                    .findFirst()
                    .flatMap(
                        name ->
                            survey
                                .time()
                                .map(
                                    time ->
                                        reduced(
                                            Words.capitalised(Measure.words(name)),
                                            time,
                                            survey.across(name)))));
  }

  /** Returns the first index of a run without members, or else a short signal of one channel. */
  static Optional<Traces> ofWhole(Result result) {
    Selection selection = Selection.of(result);
    return selection
        .main(IndexSeries.class)
        .map(index -> reduced(index.channel(0).label(), index.time(), List.of(index.channel(0))))
        .or(
            () ->
                selection
                    .main(Signal.class)
                    .filter(signal -> signal.channels().size() == 1 && signal.size() <= MOST_POINTS)
                    .map(signal -> reduced("Signal", signal.time(), signal.channels())));
  }

  /** Returns a signal as it was read, if it looks like two days or more of counted activity. */
  static Optional<Traces> ofActivity(Signal signal) {
    if (signal.time().durationSeconds() < 2 * DAY
        || signal.rateHz() > 1
        || signal.time().stepSeconds() > 3601) {
      return Optional.empty();
    }
    long zeros = 0;
    long present = 0;
    for (Channel channel : signal.channels()) {
      for (double value : channel) {
        if (value < 0) {
          return Optional.empty();
        }
        zeros += value == 0 ? 1 : 0;
        present += Double.isNaN(value) ? 0 : 1;
      }
    }
    int count = (int) Math.max(1, Math.round(DAY / Actogram.BINS * signal.rateHz()));
    return zeros < LEAST_REST * present
        ? Optional.empty()
        : Optional.of(means("Activity", Actogram.fromMidnight(signal), signal.channels(), count));
  }

  private static int pooled(int size, int members) {
    return (size - 1) / Math.max(100, Math.min(MOST_POINTS, MOST_VALUES / members)) + 1;
  }

  private static Traces reduced(String name, TimeAxis time, List<Channel> channels) {
    return means(name, time, channels, pooled(time.size(), channels.size()));
  }

  private static Traces means(String name, TimeAxis time, List<Channel> channels, int count) {
    int size = time.size() / count;
    return new Traces(
        name,
        new TimeAxis(time.seconds((count - 1) / 2.0), time.rateHz() / count, size),
        channels.stream()
            .map(
                channel ->
                    Channel.of(
                        "",
                        channel.unit(),
                        count == 1
                            ? channel.toArray()
                            : IntStream.range(0, size)
                                .mapToDouble(i -> channel.slice(i * count, (i + 1) * count).mean())
                                .toArray()))
            .toList());
  }

  /** Returns times that cover all the traces, at the coarsest of their rates. */
  static TimeAxis covering(List<Traces> all) {
    double start = all.stream().mapToDouble(one -> one.time.startSeconds()).min().orElseThrow();
    double end =
        all.stream().mapToDouble(one -> one.time.seconds(one.time.size() - 1)).max().orElseThrow();
    double rate = all.stream().mapToDouble(one -> one.time.rateHz()).min().orElseThrow();
    return new TimeAxis(start, rate, (int) Math.round((end - start) * rate) + 1);
  }

  /** Returns a row's nearest values to other times, with NaN beyond its ends. */
  double[] on(TimeAxis other, int row) {
    double[] values = rows.get(row).toArray();
    double[] placed = new double[other.size()];
    Arrays.setAll(
        placed,
        i -> {
          long at = Math.round(time.indexOf(other.seconds(i)));
          return at < 0 || at >= values.length ? Double.NaN : values[(int) at];
        });
    return placed;
  }

  String unit() {
    return rows.stream().map(Channel::unit).filter(unit -> !unit.isEmpty()).findFirst().orElse("");
  }
}
