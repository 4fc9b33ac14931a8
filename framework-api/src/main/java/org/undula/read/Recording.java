package org.undula.read;

import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.undula.data.Channel;
import org.undula.data.Event;
import org.undula.data.Labels;
import org.undula.data.Samples;

/**
 * The channels of a file, each at its own rate, with missing samples not yet filled.
 *
 * @param tracks the channels
 * @param clockStart the date and time of the first sample, if the file states it
 * @param whyNoRate a sentence on why the rate is unknown, or ""
 * @param events what was marked during the recording, in the order of the onsets
 * @param labels what the file says of its channels, such as their conditions or places
 * @param usual the channels that a run takes, or none for all
 */
public record Recording(
    List<Track> tracks,
    @Nullable LocalDateTime clockStart,
    String whyNoRate,
    List<Event> events,
    Labels labels,
    List<String> usual) {
  /** Copies the lists, and sorts the events. */
  public Recording {
    tracks = List.copyOf(tracks);
    usual = List.copyOf(usual);
    events = events.stream().sorted(Comparator.comparingDouble(Event::onsetSeconds)).toList();
  }

  /** Creates a recording without labels. */
  public Recording(
      List<Track> tracks,
      @Nullable LocalDateTime clockStart,
      String whyNoRate,
      List<Event> events) {
    this(tracks, clockStart, whyNoRate, events, Labels.NONE, List.of());
  }

  /** Returns this recording with the names of the channels that a run takes if none is chosen. */
  public Recording withUsual(List<String> names) {
    return new Recording(tracks, clockStart, whyNoRate, events, labels, names);
  }

  /** Returns this recording with more labels. */
  public Recording withLabels(Labels more) {
    return new Recording(tracks, clockStart, whyNoRate, events, labels.and(more), usual);
  }

  /** Creates a recording without events. */
  public Recording(List<Track> tracks, @Nullable LocalDateTime clockStart, String whyNoRate) {
    this(tracks, clockStart, whyNoRate, List.of());
  }

  /** Returns this recording with other events. */
  public Recording withEvents(List<Event> newEvents) {
    return new Recording(tracks, clockStart, whyNoRate, newEvents, labels, usual);
  }

  /** Creates a recording whose start is unknown. */
  public Recording(List<Track> tracks) {
    this(tracks, null, "");
  }

  /**
   * A channel of a file.
   *
   * @param column its column or position in the file, counted from 1
   * @param channel its name, unit and values
   * @param rateHz its rate, if that is known
   */
  public record Track(int column, Channel channel, OptionalDouble rateHz) {
    /** Creates a track whose rate is unknown unless it is positive and finite. */
    public Track(Heading heading, Samples samples, double rateHz) {
      this(
          heading.column(),
          Channel.wrap(heading.name(), heading.unit(), samples),
          rateHz > 0 && Double.isFinite(rateHz)
              ? OptionalDouble.of(rateHz)
              : OptionalDouble.empty());
    }
  }
}
