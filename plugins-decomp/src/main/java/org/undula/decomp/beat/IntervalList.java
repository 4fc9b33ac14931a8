package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

  private IntervalList() {}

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
