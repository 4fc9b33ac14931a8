package org.undula.ridge.single;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.ridge.path.CellCosts;
import org.undula.ridge.path.CheapestPath;
import org.undula.ridge.path.Corridor;

/**
 * Undoes swaps between ridges. When one oscillation overtakes another in strength, the first path
 * hops over to it and the second hops the other way. Wherever two paths cross, going straight on is
 * tried instead, and kept if its cells are stronger. Sweeps that truly cross have nothing straight
 * ahead, and stay as they are.
 */
final class Untangling {
  /** How far to look to either side of a crossing, in the window's time spreads. */
  private static final double[] REACHES = {1, 2, 4, 8};

  private final Tfr tfr;
  private final CellCosts costs;
  private final double penalty;
  private final Job job;

  private Untangling(Tfr tfr, CellCosts costs, double penalty, Job job) {
    this.tfr = tfr;
    this.costs = costs;
    this.penalty = penalty;
    this.job = job;
  }

  /** Changes the paths in place. */
  static void apply(List<int[]> paths, Tfr tfr, CellCosts costs, double penalty, Job job) {
    Untangling untangling = new Untangling(tfr, costs, penalty, job.silent());
    for (int frame = 1; frame < tfr.frames() && penalty > 0; frame++) {
      for (int i = 0; i < paths.size(); i++) {
        for (int j = 0; j < i; j++) {
          int[] one = paths.get(i);
          int[] other = paths.get(j);
          if ((one[frame - 1] < other[frame - 1]) != (one[frame] < other[frame])) {
            untangling.reconsider(one, other, frame);
          }
        }
      }
    }
  }

  private void reconsider(int[] one, int[] other, int crossing) {
    int bin = one[crossing];
    int slack =
        (int)
            Math.min(
                tfr.bins(), Math.ceil(tfr.frequencySpreadHz(bin) / tfr.frequency().widthHz(bin)));
    for (double spreads : REACHES) {
      double reach = Math.max(spreads, spreads * tfr.timeSpreadSeconds(bin) * tfr.time().rateHz());
      int first = (int) Math.max(0, crossing - 1 - reach);
      int last = (int) Math.min(one.length - 1, crossing + reach);
      int before = one[first] - other[first];
      int after = other[last] - one[last];
      if (Integer.signum(before) != Integer.signum(after)
          || Math.min(Math.abs(before), Math.abs(after)) <= 3 * slack) {
        continue;
      }
      Span frames = new Span(first, last + 1);
      int[] oneStraight = along(frames, one[first], other[last], slack);
      int[] otherStraight = along(frames, other[first], one[last], slack);
      // Peeling bends the second path around the first, so the crossing is also tried afresh.
      double crossed =
          Math.min(
              total(Arrays.copyOfRange(one, first, last + 1), first)
                  + total(Arrays.copyOfRange(other, first, last + 1), first),
              total(along(frames, one[first], one[last], slack), first)
                  + total(along(frames, other[first], other[last], slack), first));
      if (total(oneStraight, first) + total(otherStraight, first) < crossed) {
        int[] tail = Arrays.copyOfRange(one, last, one.length);
        System.arraycopy(other, last, one, last, tail.length);
        System.arraycopy(tail, 0, other, last, tail.length);
        System.arraycopy(oneStraight, 0, one, first, frames.size());
        System.arraycopy(otherStraight, 0, other, first, frames.size());
        return;
      }
    }
  }

  private int[] along(Span frames, int startBin, int endBin, int slack) {
    return CheapestPath.through(
        new Lane(costs, frames, startBin, endBin, slack), frames, penalty, job);
  }

  /** Steps are not counted, since they would favour going straight whatever the cells hold. */
  private double total(int[] piece, int firstFrame) {
    return IntStream.range(0, piece.length)
        .mapToDouble(n -> costs.at(firstFrame + n, piece[n]))
        .sum();
  }

  /** The bins near a straight line between two cells. */
  private record Lane(CellCosts cells, Span frames, int startBin, int endBin, int slack)
      implements Corridor {
    @Override
    public int width() {
      return 2 * slack + 1;
    }

    @Override
    public Span bins(int frame) {
      int centre =
          (int)
              Math.round(
                  startBin + (endBin - startBin) * (frame - frames.from()) / (frames.size() - 1.0));
      int room = frame == frames.from() || frame == frames.to() - 1 ? 0 : slack;
      return new Span(
          Math.max(cells.bins(frame).from(), centre - room),
          Math.min(cells.bins(frame).to(), centre + room + 1));
    }

    @Override
    public void costs(int frame, Span bins, float[] into) {
      cells.costs(frame, bins, into);
    }
  }
}
