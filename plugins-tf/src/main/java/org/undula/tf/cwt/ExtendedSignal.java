package org.undula.tf.cwt;

import java.util.Arrays;
import java.util.List;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Span;

/**
 * A channel without its mean, continued beyond its ends and through its gaps.
 *
 * <p>Reflection leaves no step where a drifting signal stops. In a gap, the reflections of the
 * stretches on either side fade into each other, so that a single lost sample becomes the mean of
 * its neighbours.
 */
final class ExtendedSignal {
  private static final int CHUNK = 1 << 14;

  private final Channel channel;
  private final List<Span> stretches;
  private final double mean;
  private final boolean reflect;

  /** Continues the channel by reflection, or else by its mean. */
  ExtendedSignal(Channel channel, boolean reflect) {
    this.channel = channel;
    this.stretches = channel.stretches();
    this.mean = channel.mean();
    this.reflect = reflect;
    if (stretches.isEmpty()) {
      throw new UndulaException(
          "Every sample of '" + channel.name() + "' is missing. Choose another channel.");
    }
  }

  int size() {
    return channel.size();
  }

  boolean reflects() {
    return reflect;
  }

  /** Returns the largest distance of a sample from the mean. */
  double peak() {
    double[] chunk = new double[Math.min(CHUNK, size())];
    double peak = 0;
    for (long from = 0; from < size(); from += CHUNK) {
      int count = (int) Math.min(CHUNK, size() - from);
      channel.read((int) from, chunk, 0, count);
      for (int i = 0; i < count; i++) {
        double distance = Math.abs(chunk[i] - mean);
        peak = distance > peak ? distance : peak;
      }
    }
    return peak;
  }

  /** Fills {@code into[0, count)} with the values from {@code from} on, which may lie anywhere. */
  void read(long from, double[] into, int count) {
    Arrays.fill(into, 0, count, 0);
    long end = from + count;
    int next = firstEndingAfter(from);
    for (long at = from; at < end; next++) {
      long start =
          next == stretches.size() ? end : Math.max(at, Math.min(end, stretches.get(next).from()));
      if (reflect && start > at) {
        fillGap(next, at, into, (int) (at - from), (int) (start - at));
      }
      at = start == end ? end : Math.min(end, stretches.get(next).to());
      if (at > start) {
        int offset = (int) (start - from);
        channel.read((int) start, into, offset, (int) (at - start));
        for (int i = offset, stop = (int) (at - from); i < stop; i++) {
          into[i] -= mean;
        }
      }
    }
  }

  private int firstEndingAfter(long index) {
    int low = 0;
    int high = stretches.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (stretches.get(middle).to() > index) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Fills a part of the gap that comes before the stretch {@code next}. */
  private void fillGap(int next, long from, double[] into, int offset, int count) {
    if (next == 0 || next == stretches.size()) {
      System.arraycopy(
          reflected(stretches.get(Math.max(0, next - 1)), from, count), 0, into, offset, count);
      return;
    }
    Span before = stretches.get(next - 1);
    Span after = stretches.get(next);
    double[] left = reflected(before, from, count);
    double[] right = reflected(after, from, count);
    for (int i = 0; i < count; i++) {
      double x = (from + i - before.to() + 0.5) / (after.from() - before.to());
      into[offset + i] = left[i] + x * x * (3 - 2 * x) * (right[i] - left[i]);
    }
  }

  /** Returns values of a stretch that is mirrored at both its ends again and again. */
  private double[] reflected(Span stretch, long from, int count) {
    double[] values = new double[count];
    long period = 2L * stretch.size();
    int fresh = (int) Math.min(count, period);
    for (int done = 0; done < fresh; ) {
      long phase = Math.floorMod(from + done - stretch.from(), period);
      boolean backwards = phase >= stretch.size();
      int run = (int) Math.min(fresh - done, (backwards ? period : stretch.size()) - phase);
      int first = stretch.from() + (int) (backwards ? period - phase - run : phase);
      double[] part = channel.toArray(first, first + run);
      for (int i = 0; i < run; i++) {
        values[done + i] = part[backwards ? run - 1 - i : i] - mean;
      }
      done += run;
    }
    for (int i = fresh; i < count; i++) {
      values[i] = values[i - fresh];
    }
    return values;
  }
}
