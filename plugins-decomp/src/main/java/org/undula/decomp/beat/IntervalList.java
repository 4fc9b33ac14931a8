package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.undula.data.Channel;
import org.undula.data.Event;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;

/**
 * How a signal stands for a list of intervals: its channel holds them at even times, for any
 * transform, and its events are the beats themselves.
 */
final class IntervalList {
  static final String CHANNEL = "rr_interval";
  private static final String LABEL = "beat";
  private static final double SHORTEST_SECONDS = 0.05;

  private static final Pattern RATE =
      Pattern.compile("(?i)(f?hr|bpm|(heart|pulse)[ _-]?rate)(?![a-z]).*");

  private IntervalList() {}

  static boolean namesARate(String name) {
    return RATE.matcher(name).matches();
  }

  /** Whether a channel's name and size are those of a heart's rate in 1/min. */
  static boolean isRate(Channel channel) {
    return namesARate(channel.name()) && channel.median() > 20 && channel.median() < 1000;
  }

  /** Returns beats that follow intervals, in s or ms, which were sampled at even times. */
  static double[] rebuilt(Channel intervals, TimeAxis time) {
    double unit = intervals.median() > 20 ? 1e-3 : 1;
    DoubleStream.Builder beats = DoubleStream.builder();
    double next = time.startSeconds();
    while (next <= time.seconds(time.size() - 1)) {
      double interval = unit * intervals.get(time.nearest(next));
      if (interval >= SHORTEST_SECONDS) {
        beats.add(next);
      }
      next += interval >= SHORTEST_SECONDS ? interval : time.stepSeconds();
    }
    return beats.build().toArray();
  }

  static Channel channel(String name, BeatSeries beats, TimeAxis time) {
    return Channel.of(
        name, "ms", Arrays.stream(EvenIntervals.seconds(beats, time)).map(s -> 1e3 * s).toArray());
  }

  static List<Event> events(BeatSeries beats) {
    return Arrays.stream(beats.seconds()).mapToObj(t -> new Event(t, 0, LABEL)).toList();
  }

  /** Returns the times of the beats within the signal, if it stands for such a list. */
  static Optional<double[]> beatsOf(Signal signal) {
    double[] seconds =
        signal.events().stream()
            .filter(event -> event.label().equals(LABEL))
            .mapToDouble(Event::onsetSeconds)
            .filter(
                t -> t >= signal.time().startSeconds() && t <= signal.time().seconds(signal.size()))
            .toArray();
    return signal.only().name().equals(CHANNEL) && seconds.length > 0
        ? Optional.of(seconds)
        : Optional.empty();
  }
}
