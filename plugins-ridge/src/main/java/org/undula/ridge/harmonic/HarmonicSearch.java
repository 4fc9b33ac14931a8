package org.undula.ridge.harmonic;

import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.ridge.path.CellCosts;
import org.undula.ridge.path.CheapestPath;
import org.undula.ridge.path.Corridor;

/**
 * Lowers E = the sum over harmonics k and frames of C(c_k) + penalty_k (step of c_k)^2 + coupling
 * (c_k - k c_1)^2, with each c_k within its limit of k c_1 (eqs. 8 to 10). The paper searches the
 * joint states of all harmonics, whose number grows exponentially. Here the fundamental is found on
 * the comb's costs, and then the harmonics and the fundamental are re-solved exactly in turn, which
 * is linear in their number and never raises E. Paths are indexed by harmonic - 1; a fundamental of
 * -1 marks a frame without one.
 */
final class HarmonicSearch {
  private static final int MOST_SWEEPS = 10;

  /**
   * The weights of E.
   *
   * @param penalty that of the fundamental's squared steps, in bins
   * @param delta the share by which each higher harmonic's penalty falls (eq. 15)
   * @param coupling that of a harmonic's squared distance from its place, in bins
   * @param emphasis that of the fundamental's own cell in the first search, where a harmonic's is 1
   */
  record Weights(double penalty, double delta, double coupling, double emphasis) {
    double penalty(int harmonic) {
      return penalty * (1 - (harmonic - 1) * delta);
    }
  }

  private final Tfr tfr;
  private final CellCosts cells;
  private final Comb comb;
  private final Weights weights;
  private final Span frames;

  HarmonicSearch(Tfr tfr, CellCosts cells, Comb comb, Weights weights) {
    this.tfr = tfr;
    this.cells = cells;
    this.comb = comb;
    this.weights = weights;
    this.frames = new Span(0, tfr.frames());
  }

  /** Searches the whole record at once, or else by {@link Tracking}. */
  int[][] solve(boolean tracking, Job job) {
    Corridor costs = new CombCosts(cells, comb, weights);
    int[] fundamental =
        tracking
            ? Tracking.follow(tfr, costs, combPenalty(), job.part(0, 0.7))
            : CheapestPath.through(costs, frames, combPenalty(), job.part(0, 0.7));
    Job quiet = job.silent();
    int[][] paths = around(fundamental, quiet);
    for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      int[][] next = around(fundamentalAmong(paths, quiet), quiet);
      if (!(energy(next) < energy(paths) - 1e-6 * frames.size())) {
        break;
      }
      paths = next;
      job.progress(0.7 + 0.3 * sweep / MOST_SWEEPS);
    }
    return paths;
  }

  /**
   * When the fundamental moves one bin, harmonic k moves k on a linear axis and one on a
   * logarithmic axis.
   */
  private double combPenalty() {
    FrequencyAxis axis = tfr.frequency();
    double middle = (comb.fundamentals().from() + comb.fundamentals().to() - 1) / 2.0;
    return IntStream.rangeClosed(1, comb.harmonics())
        .mapToDouble(
            k ->
                weights.penalty(k)
                    * Math.pow(
                        axis.binOf(k * axis.hz(middle + 1)) - axis.binOf(k * axis.hz(middle)), 2))
        .sum();
  }

  /** Returns the best harmonics for a known fundamental (eqs. 11 to 14), which is exact. */
  int[][] around(int[] fundamental, Job job) {
    int[][] paths = new int[comb.harmonics()][];
    paths[0] = fundamental;
    job.forEach(
        comb.harmonics() - 1,
        index -> {
          int k = index + 2;
          paths[k - 1] = new int[fundamental.length];
          for (Span known : Span.where(fundamental.length, frame -> fundamental[frame] >= 0)) {
            System.arraycopy(
                CheapestPath.through(
                    harmonicCorridor(k, fundamental), known, weights.penalty(k), job.silent()),
                0,
                paths[k - 1],
                known.from(),
                known.size());
          }
        });
    return paths;
  }

  private Corridor harmonicCorridor(int k, int[] fundamental) {
    return new Corridor() {
      @Override
      public int width() {
        return comb.widest(k);
      }

      @Override
      public Span bins(int frame) {
        return comb.allowed(k, fundamental[frame]);
      }

      @Override
      public void costs(int frame, Span bins, float[] into) {
        cells.costs(frame, bins, into);
        for (int i = 0; i < bins.size(); i++) {
          into[i] += (float) pull(k, fundamental[frame], bins.from() + i);
        }
      }
    };
  }

  /**
   * Returns the best fundamental for fixed harmonics. The bins that keep every limit lie side by
   * side around the present one.
   */
  private int[] fundamentalAmong(int[][] paths, Job job) {
    Span[] allowed = new Span[frames.size()];
    int widest = 1;
    for (int frame = 0; frame < allowed.length; frame++) {
      int from = paths[0][frame];
      int to = from + 1;
      while (from > comb.fundamentals().from() && keepsLimits(paths, frame, from - 1)) {
        from--;
      }
      while (to < comb.fundamentals().to() && keepsLimits(paths, frame, to)) {
        to++;
      }
      allowed[frame] = new Span(from, to);
      widest = Math.max(widest, to - from);
    }
    int width = widest;
    return CheapestPath.through(
        new Corridor() {
          @Override
          public int width() {
            return width;
          }

          @Override
          public Span bins(int frame) {
            return allowed[frame];
          }

          @Override
          public void costs(int frame, Span bins, float[] into) {
            cells.costs(frame, bins, into);
            for (int k = 2; k <= paths.length; k++) {
              for (int i = 0; i < bins.size(); i++) {
                into[i] += (float) pull(k, bins.from() + i, paths[k - 1][frame]);
              }
            }
          }
        },
        frames,
        weights.penalty(1),
        job);
  }

  private boolean keepsLimits(int[][] paths, int frame, int fundamental) {
    for (int k = 2; k <= paths.length; k++) {
      boolean onAxis = comb.isOnAxis(k, fundamental);
      if (onAxis != comb.isOnAxis(k, paths[0][frame])
          || (onAxis
              && Math.abs(paths[k - 1][frame] - comb.centre(k, fundamental))
                  > comb.reach(k, fundamental))) {
        return false;
      }
    }
    return true;
  }

  private double pull(int k, int fundamental, int bin) {
    double distance = comb.isOnAxis(k, fundamental) ? bin - comb.centre(k, fundamental) : 0;
    return weights.coupling() * distance * distance;
  }

  /** Returns E. */
  double energy(int[][] paths) {
    double energy = 0;
    for (int k = 1; k <= paths.length; k++) {
      int[] path = paths[k - 1];
      for (int frame = 0; frame < path.length; frame++) {
        double step = frame == 0 ? 0 : path[frame] - path[frame - 1];
        energy +=
            cells.at(frame, path[frame])
                + weights.penalty(k) * step * step
                + pull(k, paths[0][frame], path[frame]);
      }
    }
    return energy;
  }
}
