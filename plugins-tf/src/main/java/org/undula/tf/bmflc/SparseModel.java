package org.undula.tf.bmflc;

import java.util.function.Function;
import org.undula.Job;
import org.undula.tf.layout.Block;

/**
 * Sparse-BMFLC: sets the penalties as shares of the largest useful ones (Wang and Veluvolu 2017,
 * section 3.2), and solves the fused lasso.
 *
 * @param shares the two penalties as shares of their largest values
 * @param beatLength the samples in which neighbouring frequencies drift one cycle apart
 * @param align whether to shift the waves' phases to the signal's first
 * @param solvers makes the solver for given penalties
 */
record SparseModel(
    Penalties shares, int beatLength, boolean align, Function<Penalties, TrackSolver> solvers)
    implements TrackSolver {
  /**
   * The largest change penalty grows with the length, so it is taken over windows as long as the
   * paper's signals.
   */
  private static final int WINDOW_BEATS = 3;

  /**
   * The largest change penalty is zero for a steady tone on the grid. Without a floor, single
   * samples would then be fitted by whichever wave is largest there.
   */
  private static final double LEAST_CHANGE_BEATS = 0.2;

  @Override
  public Solution solve(Combiner combiner, Job job) {
    if (align) {
      combiner.alignPhases(beatLength);
    }
    double size = 0;
    double change = 0;
    for (Block window : Block.cover(combiner.length(), WINDOW_BEATS * beatLength, 0)) {
      job.checkCancelled();
      Penalties largest = Penalties.largest(combiner.slice(window.fitted()));
      size = Math.max(size, shares.size() * largest.size());
      change = Math.max(change, shares.change() * largest.change());
    }
    return solvers
        .apply(new Penalties(size, Math.max(change, LEAST_CHANGE_BEATS * beatLength * size)))
        .solve(combiner, job);
  }

  @Override
  public long bytes(int length, int size) {
    return solvers.apply(shares).bytes(length, size) + 2L * Double.BYTES * size * (length + size);
  }
}
