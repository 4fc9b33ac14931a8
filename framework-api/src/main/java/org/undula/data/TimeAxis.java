package org.undula.data;

import java.util.Objects;
import java.util.stream.IntStream;
import org.undula.UndulaException;
import org.undula.Words;

/**
 * Evenly spaced times.
 *
 * @param startSeconds the first time, in seconds from the first sample of the recording
 * @param rateHz samples or frames per second
 * @param size the number of samples or frames
 */
public record TimeAxis(double startSeconds, double rateHz, int size) {
  /** Checks that the rate is positive and the axis not empty. */
  public TimeAxis {
    if (!(rateHz > 0) || Double.isInfinite(rateHz)) {
      throw new UndulaException(
          "The sample rate is " + Words.number(rateHz) + " Hz. Give a positive rate in Hz.");
    }
    if (size < 1) {
      throw new UndulaException("There are no samples. Give a signal with at least one.");
    }
    if (!Double.isFinite(startSeconds)) {
      throw new IllegalArgumentException("The start time must be finite.");
    }
  }

  /** Returns the time of a sample or frame, which may be fractional. */
  public double seconds(double index) {
    return startSeconds + index / rateHz;
  }

  /** Returns every time in seconds. */
  public double[] toArray() {
    return IntStream.range(0, size).mapToDouble(this::seconds).toArray();
  }

  /** Returns the fractional index of a time, which may lie outside the axis. */
  public double indexOf(double seconds) {
    return (seconds - startSeconds) * rateHz;
  }

  /** Returns the index on the axis that is nearest to a time. */
  public int nearest(double seconds) {
    return (int) Math.max(0, Math.min(size - 1, Math.round(indexOf(seconds))));
  }

  /** Returns the seconds between neighbours. */
  public double stepSeconds() {
    return 1 / rateHz;
  }

  /** Returns the time covered, counting a whole step for each sample. */
  public double durationSeconds() {
    return size / rateHz;
  }

  /** Returns the axis of the indices from {@code from} up to, but not including, {@code to}. */
  public TimeAxis slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size);
    return new TimeAxis(seconds(from), rateHz, to - from);
  }

  /** Returns the axis of the indices 0, {@code hop}, 2 {@code hop} and so on. */
  public TimeAxis every(int hop) {
    return new TimeAxis(startSeconds, rateHz / hop, (size - 1) / hop + 1);
  }
}
