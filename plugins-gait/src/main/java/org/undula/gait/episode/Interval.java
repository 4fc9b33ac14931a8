package org.undula.gait.episode;

import org.undula.data.Span;

/**
 * A stretch of time, and the frames of an index that lie in it.
 *
 * @param frames the frames
 * @param startSeconds when it starts
 * @param endSeconds when it ends
 */
public record Interval(Span frames, double startSeconds, double endSeconds) {
  /** Returns the duration. */
  public double seconds() {
    return endSeconds - startSeconds;
  }
}
