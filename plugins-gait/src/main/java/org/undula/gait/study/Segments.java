package org.undula.gait.study;

import java.util.BitSet;
import java.util.function.Function;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.Span;
import org.undula.data.TimeAxis;

/** Cuts a signal's time into equal segments, and brings indices and episodes onto them. */
public final class Segments {
  private final TimeAxis samples;
  private final int length;
  private final int count;

  /**
   * Makes segments of the whole number of samples nearest to a duration. A last one of under half
   * that is dropped, unless it is the only one.
   */
  public Segments(TimeAxis samples, double seconds) {
    this.samples = samples;
    length = (int) Math.max(1, Math.min(samples.size(), Math.round(seconds * samples.rateHz())));
    count = (int) Math.round(samples.size() / (double) length);
  }

  /** Returns the times of the segments' centres. */
  public TimeAxis time() {
    return new TimeAxis(samples.seconds((length - 1) / 2.0), samples.rateHz() / length, count);
  }

  /** Returns the samples of a segment. */
  Span span(int segment) {
    return new Span(segment * length, (int) Math.min(samples.size(), (segment + 1L) * length));
  }

  /**
   * Returns the mean of an index's frames in each segment, or the nearest frame where a segment
   * holds none.
   */
  double[] means(TimeAxis time, Channel index) {
    double[] means = new double[count];
    for (int segment = 0; segment < count; segment++) {
      Span span = span(segment);
      double start = time.indexOf(samples.seconds(span.from() - 0.5));
      double end = time.indexOf(samples.seconds(span.to() - 0.5));
      int from = (int) Math.max(0, Math.ceil(start));
      int to = (int) Math.min(time.size(), Math.ceil(end));
      if (from < to) {
        means[segment] = index.slice(from, to).mean();
      } else {
        means[segment] =
            end < -1 || start > time.size()
                ? Double.NaN
                : index.get(time.nearest(time.seconds((start + end) / 2)));
      }
    }
    return means;
  }

  /** Returns whether episodes cover at least half of each segment. */
  boolean[] covered(Episodes episodes) {
    BitSet inside = new BitSet();
    for (int episode = 0; episode < episodes.size(); episode++) {
      Span span = between(episodes.startSeconds(episode), episodes.endSeconds(episode));
      inside.set(span.from(), span.to());
    }
    boolean[] covered = new boolean[count];
    for (int segment = 0; segment < count; segment++) {
      Span span = span(segment);
      covered[segment] = 2L * inside.get(span.from(), span.to()).cardinality() >= span.size();
    }
    return covered;
  }

  /** Returns the samples from one time up to another. */
  Span between(double startSeconds, double endSeconds) {
    return new Span(firstFrom(startSeconds), firstFrom(endSeconds));
  }

  private int firstFrom(double seconds) {
    return (int) Math.max(0, Math.min(samples.size(), Math.ceil(samples.indexOf(seconds) - 1e-6)));
  }

  /**
   * Returns the commoner truth of each segment, or {@link Truth#IGNORED} if most of it is not
   * scored.
   */
  Truth[] majority(Function<Span, Truth[]> truthOfSamples) {
    Truth[] majority = new Truth[count];
    for (int segment = 0; segment < count; segment++) {
      int[] votes = new int[3];
      for (Truth truth : truthOfSamples.apply(span(segment))) {
        votes[truth == Truth.POSITIVE ? 0 : truth == Truth.NEGATIVE ? 1 : 2]++;
      }
      majority[segment] =
          votes[2] > votes[0] + votes[1]
              ? Truth.IGNORED
              : votes[0] >= votes[1] ? Truth.POSITIVE : Truth.NEGATIVE;
    }
    return majority;
  }
}
