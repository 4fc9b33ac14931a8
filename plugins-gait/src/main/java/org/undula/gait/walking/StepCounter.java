package org.undula.gait.walking;

import java.util.Arrays;
import org.undula.data.IndexSeries;
import org.undula.data.TimeAxis;
import org.undula.gait.episode.Interval;

/**
 * Counts the steps in a stretch of time by integrating the cadence. The spectra's window smears a
 * bout by a second at each end and over short halts, so only frames that come near the strength of
 * their neighbours count.
 */
final class StepCounter {
  /** A window centred on the first or last step holds half the power of one within the bout. */
  private static final double EDGE_SHARE = Math.sqrt(0.5);

  private static final double HALT_SHARE = 0.35;
  private static final double REACH_SECONDS = 2;

  /** The steps, not rounded, and the time spent taking them. */
  record Count(double steps, double seconds) {
    long whole() {
      return Math.round(steps);
    }

    double perMinute() {
      return 60 * steps / seconds;
    }

    Count plus(Count other) {
      return new Count(steps + other.steps, seconds + other.seconds);
    }
  }

  private StepCounter() {}

  /** Counts from the channels of {@link StepRhythm}. */
  static Count count(IndexSeries rhythm, Interval interval) {
    TimeAxis time = rhythm.time();
    int from = time.nearest(interval.startSeconds() + 0.01 * time.stepSeconds());
    int to = Math.max(from, time.nearest(interval.endSeconds() - 0.01 * time.stepSeconds())) + 1;
    double[] cadence = rhythm.channel(StepRhythm.CADENCE).toArray(from, to);
    double[] rms =
        Arrays.stream(rhythm.channel(StepRhythm.STEP_RMS).toArray(from, to))
            .map(value -> Double.isNaN(value) ? 0 : value)
            .toArray();
    int reach = (int) Math.round(REACH_SECONDS * time.rateHz());
    int first = 0;
    while (!isStrong(rms, first, reach, EDGE_SHARE)) {
      first++;
    }
    int last = rms.length - 1;
    while (!isStrong(rms, last, reach, EDGE_SHARE)) {
      last--;
    }
    double steps = 0;
    double seconds = 0;
    for (int i = first; i <= last; i++) {
      if (cadence[i] > 0 && isStrong(rms, i, reach, HALT_SHARE)) {
        double start = i == 0 ? interval.startSeconds() : time.seconds(from + i - 0.5);
        double end = i == rms.length - 1 ? interval.endSeconds() : time.seconds(from + i + 0.5);
        steps += cadence[i] / 60 * (end - start);
        seconds += end - start;
      }
    }
    return new Count(steps, seconds);
  }

  private static boolean isStrong(double[] rms, int frame, int reach, double share) {
    return Arrays.stream(rms, Math.max(0, frame - reach), Math.min(rms.length, frame + reach + 1))
        .allMatch(other -> rms[frame] >= share * other);
  }
}
