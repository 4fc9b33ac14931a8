package org.undula.data;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Evenly sampled channels. A gap is a run of NaN, and stays blank in every result. */
@DataNames.Called("a signal")
public final class Signal extends TimeSeries implements Recorded {
  /**
   * Where a signal came from. A run copies it into its record.
   *
   * @param file the file, unless the samples were handed over directly
   * @param warnings reasons to doubt how the samples were read
   * @param notes what was done in reading them
   */
  public record Origin(Optional<Path> file, List<String> warnings, List<String> notes) {
    /** Copies the lists. */
    public Origin {
      warnings = List.copyOf(warnings);
      notes = List.copyOf(notes);
    }
  }

  private final @Nullable LocalDateTime clockStart;
  private final @Nullable Origin origin;
  private final List<Event> events;
  private final Labels labels;

  private Signal(
      TimeAxis time,
      List<Channel> channels,
      @Nullable LocalDateTime clockStart,
      @Nullable Origin origin,
      List<Event> events,
      Labels labels) {
    super(time, channels);
    this.labels = labels;
    this.clockStart = clockStart;
    this.origin = origin;
    this.events = events;
  }

  /** Creates a signal of one channel, named "signal", from a copy of the samples. */
  public static Signal of(double[] samples, double rateHz) {
    return of(rateHz, List.of(Channel.of("signal", "", samples)));
  }

  /** Creates a signal that starts at 0 s. */
  public static Signal of(double rateHz, List<Channel> channels) {
    return of(new TimeAxis(0, rateHz, channels.isEmpty() ? 1 : channels.get(0).size()), channels);
  }

  /** Creates a signal on the given times. */
  public static Signal of(TimeAxis time, List<Channel> channels) {
    return new Signal(time, channels, null, null, List.of(), Labels.NONE);
  }

  /** Returns a signal of the same recording and times with other channels. */
  public Signal withChannels(List<Channel> newChannels) {
    return withChannels(time(), newChannels);
  }

  /** Returns a signal of the same recording with other times and channels. */
  public Signal withChannels(TimeAxis newTime, List<Channel> newChannels) {
    return new Signal(newTime, newChannels, clockStart, origin, events, labels);
  }

  /** Returns this signal with the date and time of day at 0 s. */
  public Signal withClockStart(LocalDateTime start) {
    return new Signal(time(), channels(), start, origin, events, labels);
  }

  /** Returns this signal, marked with where it came from. */
  public Signal withOrigin(Origin newOrigin) {
    return new Signal(time(), channels(), clockStart, newOrigin, events, labels);
  }

  /** Returns this signal with the given events in place of its own. */
  public Signal withEvents(List<Event> newEvents) {
    return new Signal(
        time(),
        channels(),
        clockStart,
        origin,
        newEvents.stream().sorted(Comparator.comparingDouble(Event::onsetSeconds)).toList(),
        labels);
  }

  /**
   * Returns the events of the recording, in the order of their onsets. A slice keeps them all, so
   * some may lie outside its times.
   */
  public List<Event> events() {
    return events;
  }

  /** Returns the date and time of day at 0 s, if the recording states it. */
  public Optional<LocalDateTime> clockStart() {
    return Optional.ofNullable(clockStart);
  }

  /** Returns this signal with more labels of its channels. */
  public Signal withLabels(Labels more) {
    return new Signal(time(), channels(), clockStart, origin, events, labels.and(more));
  }

  /** Returns what is known of the channels, such as their conditions or places. */
  public Labels labels() {
    return labels;
  }

  @Override
  public Optional<Origin> origin() {
    return Optional.ofNullable(origin);
  }

  /**
   * Returns a view of the samples from {@code from} up to, but not including, {@code to}. Times
   * keep their values.
   */
  public Signal slice(int from, int to) {
    return withChannels(
        time().slice(from, to), channels().stream().map(c -> c.slice(from, to)).toList());
  }

  /** Returns the runs of samples in which no channel is missing, in order. */
  public List<Span> stretches() {
    List<Span> common = List.of(new Span(0, size()));
    for (Channel channel : channels()) {
      List<Span> narrowed = new ArrayList<>();
      for (Span outer : common) {
        for (Span inner : channel.slice(outer.from(), outer.to()).stretches()) {
          narrowed.add(new Span(outer.from() + inner.from(), outer.from() + inner.to()));
        }
      }
      common = narrowed;
    }
    return List.copyOf(common);
  }
}
