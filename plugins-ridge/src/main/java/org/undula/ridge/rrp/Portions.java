package org.undula.ridge.rrp;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undula.Job;

/**
 * The peaks of each frame, chained into ridge portions. Two peaks of neighbouring frames are linked
 * if each is the one nearest to where the other's chirp rate points.
 */
final class Portions {
  static final int NONE = -1;

  /**
   * A local maximum along frequency.
   *
   * @param position the fractional bin of its top
   * @param portion the number of its chain
   */
  record Peak(int bin, double position, double amplitude, int portion) {}

  private final List<List<Peak>> byFrame = new ArrayList<>();
  private int count;

  /**
   * Finds and links the peaks.
   *
   * @param least the amplitude that a peak must exceed
   * @param reachBins how far from its predicted place a peak may lie and still be linked
   */
  Portions(Plane plane, double least, double reachBins, Job job) {
    List<Peak> previous = List.of();
    for (int frame = 0; frame < plane.frames; frame++) {
      job.checkCancelled();
      List<Peak> found = peaksOf(plane, frame, least);
      List<Peak> linked = new ArrayList<>(found.size());
      for (Peak peak : found) {
        Peak before =
            nearest(
                previous, peak.position - plane.slope[frame * plane.bins + peak.bin], reachBins);
        boolean mutual =
            before != null
                && peak.equals(
                    nearest(
                        found,
                        before.position + plane.slope[(frame - 1) * plane.bins + before.bin],
                        reachBins));
        linked.add(
            new Peak(
                peak.bin,
                peak.position,
                peak.amplitude,
                before != null && mutual ? before.portion : count++));
      }
      byFrame.add(linked);
      previous = linked;
    }
  }

  /** The number of portions. */
  int count() {
    return count;
  }

  /** The peaks of a frame, from low to high. */
  List<Peak> at(int frame) {
    return byFrame.get(frame);
  }

  /** The place in a frame's list of the first peak at or above a bin. */
  static int firstFrom(List<Peak> peaks, double bin) {
    int low = 0;
    int high = peaks.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (peaks.get(middle).position < bin) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static List<Peak> peaksOf(Plane plane, int frame, double least) {
    List<Peak> peaks = new ArrayList<>();
    for (int bin = 1, cell = frame * plane.bins + 1; bin < plane.bins - 1; bin++, cell++) {
      double top = plane.amplitude[cell];
      double below = plane.amplitude[cell - 1];
      double above = plane.amplitude[cell + 1];
      // A tone halfway between two bins gives them equal heights, and is still one peak.
      if (top > least && top > below && top >= above) {
        // Under a Gaussian window the logarithm of a peak is a parabola.
        double rise = Math.log(top / below);
        double fall = Math.log(top / above);
        double offset = Double.isFinite(rise + fall) ? (rise - fall) / (2 * (rise + fall)) : 0;
        peaks.add(new Peak(bin, bin + offset, top, NONE));
      }
    }
    return peaks;
  }

  private static @Nullable Peak nearest(List<Peak> peaks, double position, double reachBins) {
    int above = firstFrom(peaks, position);
    Peak best = null;
    double distance = reachBins;
    for (int i = Math.max(0, above - 1); i <= above && i < peaks.size(); i++) {
      if (Math.abs(peaks.get(i).position - position) <= distance) {
        best = peaks.get(i);
        distance = Math.abs(best.position - position);
      }
    }
    return best;
  }
}
