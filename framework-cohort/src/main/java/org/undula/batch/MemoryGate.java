package org.undula.batch;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.Components;
import org.undula.data.Data;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TimeSeries;

/**
 * Lets files start while their results together are expected to fit the memory budget. A file is
 * expected to take as much for each sample as the most demanding one so far. One file alone may
 * always start.
 */
final class MemoryGate {
  /** What the picture of a figure and the buffers of the writers take for any file. */
  private static final long BYTES_FOR_WRITING = 24L << 20;

  private final long budget;
  private double bytesPerValue = Double.NaN;
  private long largest;
  private long granted;

  MemoryGate(long budget) {
    this.budget = budget;
  }

  /** Returns whether a result has been seen, so that there is something to go by. */
  synchronized boolean hasLearnt() {
    return !Double.isNaN(bytesPerValue);
  }

  /** Returns how many files like the largest so far fit at once. */
  synchronized int room() {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, budget / (largest + BYTES_FOR_WRITING)));
  }

  synchronized void learn(Signal input, Result result) {
    long bytes = 8 * values(input) + result.all(Data.class).stream().mapToLong(this::bytes).sum();
    largest = Math.max(largest, bytes);
    bytesPerValue = Math.max(hasLearnt() ? bytesPerValue : 0, bytes / (double) values(input));
  }

  private long bytes(Data data) {
    if (data instanceof Tfr tfr) {
      return Math.min(budget, tfr.bytes());
    }
    if (data instanceof Components parts) {
      return 8 * (values(parts) + (long) parts.size() * parts.details().size());
    }
    if (data instanceof Ridges ridges) {
      return 16L * ridges.size() * ridges.time().size();
    }
    return data instanceof TimeSeries series ? 8 * values(series) : 0;
  }

  private static long values(TimeSeries series) {
    return (long) series.size() * series.channels().size();
  }

  /**
   * Waits until there is room for a signal's results, and returns the bytes to {@link #leave} with.
   */
  synchronized long enter(@Nullable Signal input, Job job) {
    long bytes =
        input != null && hasLearnt()
            ? (long) Math.min((double) budget, BYTES_FOR_WRITING + bytesPerValue * values(input))
            : budget;
    while (granted > budget - bytes) {
      job.checkCancelled();
      try {
        wait(100);
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new CancellationException("Interrupted.");
      }
    }
    granted += bytes;
    return bytes;
  }

  synchronized void leave(long bytes) {
    granted -= bytes;
    notifyAll();
  }
}
