package org.undula.gait.episode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.TimeAxis;

/**
 * Finds episodes in an index: by threshold with hysteresis, then merging, then least duration. Each
 * frame stands for the half step on either side of it.
 *
 * @param threshold the level that an episode must pass
 * @param above whether episodes lie above the threshold rather than below it
 * @param hysteresis how far short of the threshold the index may be, before and after passing it,
 *     within an episode
 * @param mergeSeconds the longest pause between two episodes that are joined
 * @param leastSeconds the shortest episode that is kept
 */
record EpisodeRule(
    double threshold, boolean above, double hysteresis, double mergeSeconds, double leastSeconds) {
  private static final double ROUNDING_SECONDS = 1e-9;

  /** Returns the episodes, each of which lies within one of the recorded intervals. */
  List<Interval> apply(double[] index, TimeAxis time, List<Interval> recorded) {
    List<Interval> episodes = new ArrayList<>();
    for (Interval stretch : recorded) {
      for (Span run :
          EpisodeRuns.merged(runs(index, stretch.frames()), mergeSeconds * time.rateHz())) {
        Interval episode =
            new Interval(
                run,
                Math.max(stretch.startSeconds(), time.seconds(run.from() - 0.5)),
                run.to() == stretch.frames().to()
                    ? stretch.endSeconds()
                    : time.seconds(run.to() - 0.5));
        if (episode.seconds() >= leastSeconds - ROUNDING_SECONDS) {
          episodes.add(episode);
        }
      }
    }
    return episodes;
  }

  private List<Span> runs(double[] index, Span frames) {
    IntToDoubleFunction excess =
        frame -> above ? index[frame] - threshold : threshold - index[frame];
    return Span.where(frames.size(), i -> excess.applyAsDouble(frames.from() + i) > -hysteresis)
        .stream()
        .map(run -> new Span(frames.from() + run.from(), frames.from() + run.to()))
        .filter(
            run ->
                IntStream.range(run.from(), run.to())
                    .anyMatch(frame -> excess.applyAsDouble(frame) > 0))
        .toList();
  }

  /**
   * Returns the intervals in which the index has values and the signal, if there is one, has no gap
   * however short.
   */
  static List<Interval> recorded(Channel index, TimeAxis time, @Nullable Signal signal) {
    List<Span> valued = index.stretches();
    TimeAxis samples = signal == null ? time : signal.time();
    List<Span> sampled = signal == null ? List.of(new Span(0, time.size())) : signal.stretches();
    List<Interval> recorded = new ArrayList<>();
    int next = 0;
    for (Span stretch : sampled) {
      double start = samples.seconds(stretch.from());
      double end = samples.seconds(stretch.to());
      int from = (int) Math.ceil(time.indexOf(start) - 1e-6);
      int to = (int) Math.ceil(time.indexOf(end) - 1e-6);
      while (next < valued.size() && valued.get(next).to() <= from) {
        next++;
      }
      for (int i = next; i < valued.size() && valued.get(i).from() < to && from < to; i++) {
        Span frames =
            new Span(Math.max(from, valued.get(i).from()), Math.min(to, valued.get(i).to()));
        // The last frame also stands for the samples after it, which are fewer than a step.
        double last =
            time.seconds(
                frames.to() == to || frames.to() == time.size() ? frames.to() : frames.to() - 0.5);
        recorded.add(
            new Interval(
                frames, Math.max(start, time.seconds(frames.from() - 0.5)), Math.min(end, last)));
      }
    }
    return recorded;
  }
}
