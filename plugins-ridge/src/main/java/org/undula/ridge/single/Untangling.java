package org.undula.ridge.single;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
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
 *
 * <p>Sweeps of like strength have the opposite fault: each path turns back where they meet. There,
 * crossing is tried, and kept if the paths were heading that way and its cells are stronger.
 */
final class Untangling {
  /** How far to look to either side of a crossing, in the window's time spreads. */
  private static final double[] REACHES = {1, 2, 4, 8};

  /** Paths meet within this many frequency spreads, which is more than peeling keeps them apart. */
  private static final int MEETING = 10;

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
    for (int i = 0; i < paths.size() && penalty > 0; i++) {
      for (int j = 0; j < i; j++) {
        untangling.crossWhereTheyBounce(paths.get(i), paths.get(j));
      }
    }
  }

  /** Returns the window's frequency spread in bins. */
  private int slack(int bin) {
    return (int)
        Math.min(tfr.bins(), Math.ceil(tfr.frequencySpreadHz(bin) / tfr.frequency().widthHz(bin)));
  }

  private void crossWhereTheyBounce(int[] one, int[] other) {
    for (Span near :
        Span.where(one.length, n -> Math.abs(one[n] - other[n]) <= MEETING * slack(one[n]))) {
      int first = near.from() - 1;
      int last = near.to();
      if (first < 0
          || last == one.length
          || (one[first] < other[first]) != (one[last] < other[last])) {
        continue;
      }
      int run = Math.min((last - first) / 2, Math.min(first, one.length - 1 - last));
      // The gap between the paths must close, pass through and open again at about one speed.
      int side = Integer.signum(one[first] - other[first]);
      IntUnaryOperator gap = n -> side * (one[n] - other[n]);
      double through = (gap.applyAsInt(first) + gap.applyAsInt(last)) / (double) (last - first);
      double closing = (gap.applyAsInt(first - run) - gap.applyAsInt(first)) / (double) run;
      double opening = (gap.applyAsInt(last + run) - gap.applyAsInt(last)) / (double) run;
      if (Math.abs(closing / through - 1) < 0.5 && Math.abs(opening / through - 1) < 0.5) {
        swapIfStronger(
            one,
            other,
            new Span(first, last + 1),
            slack(one[first]),
            total(one, other, first, last));
      }
    }
  }

  private void reconsider(int[] one, int[] other, int crossing) {
    int bin = one[crossing];
    int slack = slack(bin);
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
      // Peeling bends the second path around the first, so the crossing is also tried afresh.
      double crossed =
          Math.min(
              total(one, other, first, last),
              total(along(frames, one[first], one[last], slack), first)
                  + total(along(frames, other[first], other[last], slack), first));
      if (swapIfStronger(one, other, frames, slack, crossed)) {
        return;
      }
    }
  }

  /** Leads each path straight into the other's sequel, if that costs less than the given total. */
  private boolean swapIfStronger(int[] one, int[] other, Span frames, int slack, double toBeat) {
    int first = frames.from();
    int last = frames.to() - 1;
    int[] oneStraight = along(frames, one[first], other[last], slack);
    int[] otherStraight = along(frames, other[first], one[last], slack);
    if (total(oneStraight, first) + total(otherStraight, first) >= toBeat) {
      return false;
    }
    int[] tail = Arrays.copyOfRange(one, last, one.length);
    System.arraycopy(other, last, one, last, tail.length);
    System.arraycopy(tail, 0, other, last, tail.length);
    System.arraycopy(oneStraight, 0, one, first, frames.size());
    System.arraycopy(otherStraight, 0, other, first, frames.size());
    return true;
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

  private double total(int[] one, int[] other, int first, int last) {
    return total(Arrays.copyOfRange(one, first, last + 1), first)
        + total(Arrays.copyOfRange(other, first, last + 1), first);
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
