package org.undula.ridge.fm;

import org.undula.Job;
import org.undula.data.Span;

/**
 * Seeks the path with the most energy among those whose every step lies within a tolerance of the
 * step that the chirp rate predicts (Su, Liu, Sheu and Wu 2023, section 2, after Colominas et al.).
 * Cell {@code frame * bins + bin} has an amplitude, and a slope in bins per frame.
 */
final class GuidedSearch {
  private static final int MOST_STARTS = 60;
  private static final int FRAMES_PER_START = 8;

  private final float[] amplitude;
  private final float[] slope;
  private final int bins;
  private final int tolerance;

  GuidedSearch(float[] amplitude, float[] slope, int bins, int tolerance) {
    this.amplitude = amplitude;
    this.slope = slope;
    this.bins = bins;
    this.tolerance = Math.min(tolerance, bins);
  }

  /**
   * From the strongest bin of evenly spaced frames, takes the best step forwards and backwards, and
   * keeps the best of those paths. The true optimum is no better a ridge: it wanders through the
   * noise to reach a stronger neighbour.
   */
  int[] path(Span frames, Job job) {
    int starts = Math.max(1, Math.min(MOST_STARTS, frames.size() / FRAMES_PER_START));
    int[] best = new int[0];
    double most = -1;
    for (int i = 0; i < starts; i++) {
      job.checkCancelled();
      int start = (int) ((i + 0.5) * frames.size() / starts);
      int[] path = new int[frames.size()];
      path[start] = strongest(frames.from() + start, 0, bins);
      for (int n = start + 1; n < path.length; n++) {
        path[n] =
            strongest(
                frames.from() + n, predicted(frames.from() + n - 1, path[n - 1], 1), tolerance);
      }
      for (int n = start - 1; n >= 0; n--) {
        path[n] =
            strongest(
                frames.from() + n, predicted(frames.from() + n + 1, path[n + 1], -1), tolerance);
      }
      double energy = energy(frames, path);
      if (energy > most) {
        most = energy;
        best = path;
      }
    }
    return best;
  }

  /** The sum of the squared amplitudes along a path through some frames. */
  double energy(Span frames, int[] path) {
    double sum = 0;
    for (int n = 0; n < path.length; n++) {
      sum += energy(frames.from() + n, path[n]);
    }
    return sum;
  }

  /** Takes some bins of a frame out of later searches. They may reach beyond the band. */
  void clear(int frame, int fromBin, int toBin) {
    for (int bin = Math.max(0, fromBin); bin < Math.min(bins, toBin); bin++) {
      amplitude[frame * bins + bin] = 0;
    }
  }

  private double energy(int frame, int bin) {
    return (double) amplitude[frame * bins + bin] * amplitude[frame * bins + bin];
  }

  private int predicted(int frame, int bin, int direction) {
    return (int)
        Math.max(0, Math.min(bins - 1, bin + direction * Math.rint(slope[frame * bins + bin])));
  }

  /** The strongest bin within reach of a centre, which wins a tie. */
  private int strongest(int frame, int centre, int reach) {
    int best = centre;
    for (int bin = Math.max(0, centre - reach); bin <= Math.min(bins - 1, centre + reach); bin++) {
      best = amplitude[frame * bins + bin] > amplitude[frame * bins + best] ? bin : best;
    }
    return best;
  }
}
