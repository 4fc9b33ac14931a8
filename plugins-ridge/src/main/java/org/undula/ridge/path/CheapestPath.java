package org.undula.ridge.path;

import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Span;

/**
 * Minimises the sum of cell costs plus a penalty times the squared steps, exactly, by dynamic
 * programming (Su, Liu, Sheu and Wu 2023, eq. 7).
 *
 * <p>The way back is kept for as many frames as the memory budget allows. Best paths never cross,
 * so once those of the lowest and the highest bin meet, all before is settled and its memory is
 * used again.
 */
public final class CheapestPath {
  private final Corridor corridor;
  private final int width;
  private final int capacity;
  private final int[] back;
  private final int[] origin;
  private final int[] path;
  private final int first;
  private double[] totals;
  private int settled;

  private CheapestPath(Corridor corridor, Span frames, Job job) {
    this.corridor = corridor;
    this.width = corridor.width();
    this.capacity =
        (int)
            Math.min(
                frames.size(),
                Math.max(256, Math.min(job.memoryBudget() / 2, 1L << 30) / (4L * width)));
    this.back = new int[capacity * width];
    this.origin = new int[capacity];
    this.path = new int[frames.size()];
    this.first = frames.from();
    this.totals = new double[width];
  }

  /** Returns the bin of the cheapest path in each of the frames. */
  public static int[] through(Corridor corridor, Span frames, double penalty, Job job) {
    return new CheapestPath(corridor, frames, job).solve(penalty, job);
  }

  private int[] solve(double penalty, Job job) {
    Envelope envelope = new Envelope(width, penalty);
    float[] costs = new float[width];
    double[] next = new double[width];
    Span previous = new Span(0, 0);
    for (int n = 0; n < path.length; n++) {
      if (n - settled == capacity) {
        settle(n - 1, previous.size(), job);
      }
      Span bins = corridor.bins(first + n);
      corridor.costs(first + n, bins, costs);
      origin[n % capacity] = bins.from();
      if (n == 0) {
        for (int i = 0; i < bins.size(); i++) {
          next[i] = costs[i];
        }
      } else {
        int shift = bins.from() - previous.from();
        envelope.solve(totals, previous.size(), shift, bins.size(), back, n % capacity * width);
        advance(costs, bins.size(), shift, n % capacity * width, penalty, next);
      }
      double[] spare = totals;
      totals = next;
      next = spare;
      previous = bins;
      if (n % 256 == 0) {
        job.progress(n / (double) path.length);
      }
    }
    trace(path.length - 1, Envelope.cheapest(totals, previous.size()));
    return path;
  }

  private void advance(
      float[] costs, int count, int shift, int row, double penalty, double[] next) {
    for (int i = 0; i < count; i++) {
      int from = back[row + i];
      double step = shift + i - from;
      next[i] = totals[from] + penalty * step * step + costs[i];
    }
  }

  private int before(int frame, int index) {
    return back[frame % capacity * width + index];
  }

  /** Fixes the path up to a frame, in which it has the given index. */
  private void trace(int frame, int index) {
    for (int n = frame, at = index; n >= settled; n--) {
      path[n] = origin[n % capacity] + at;
      at = before(n, at);
    }
    settled = frame + 1;
  }

  private void settle(int last, int size, Job job) {
    int low = 0;
    int high = size - 1;
    int frame = last;
    int limit = settled + capacity / 8;
    for (; frame > limit && low != high; frame--) {
      low = before(frame, low);
      high = before(frame, high);
    }
    if (low == high) {
      trace(frame, low);
      return;
    }
    job.warn(
        "Two paths stayed equally good for longer than the memory budget can hold, so the ridge may not be the very best one. Narrow the band, or give more memory.");
    int[] ancestors = IntStream.range(0, size).toArray();
    for (int n = last; n > limit; n--) {
      for (int i = 0; i < size; i++) {
        ancestors[i] = before(n, ancestors[i]);
      }
    }
    int chosen = ancestors[Envelope.cheapest(totals, size)];
    for (int i = 0; i < size; i++) {
      totals[i] = ancestors[i] == chosen ? totals[i] : Double.POSITIVE_INFINITY;
    }
    trace(limit, chosen);
  }
}
