package org.undula.tf.bmflc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.undula.Job;

/**
 * Solves the fused lasso by accelerated proximal gradient steps with restarts.
 *
 * <p>Most tracks are zero at the optimum, so the steps run on a working set of tracks. That makes
 * them cheaper, and also longer, since the step is one over the largest sum of squared waves in the
 * set. Tracks join the set while any fails the exact test for staying at zero, so the optimum is
 * that of the whole problem.
 *
 * @param mostIterations the limit on the number of steps
 * @param tolerance the gradient at which to stop, relative to the largest sample
 */
record ProximalSolver(Penalties penalties, int mostIterations, double tolerance)
    implements TrackSolver {
  /** While the set still changes, solving it roughly is enough. */
  private static final double ROUGH_TOLERANCE = 1e-3;

  private static final int LEAST_NEWCOMERS = 4;

  @Override
  public long bytes(int length, int size) {
    return Double.BYTES * (long) length * (2 * size + 10);
  }

  @Override
  public Solution solve(Combiner combiner, Job job) {
    Descent descent = new Descent(combiner, penalties);
    double peak = combiner.peak();
    double goal = Math.max(tolerance, ROUGH_TOLERANCE);
    descent.admitTracks(tolerance * peak);
    for (int iteration = 0; iteration < mostIterations; iteration++) {
      job.checkCancelled();
      double gradient = descent.step();
      if (gradient <= goal * peak && !descent.admitTracks(goal * peak)) {
        if (goal <= tolerance) {
          return new Solution(descent.tracks, true);
        }
        goal = tolerance;
      }
    }
    return new Solution(descent.tracks, false);
  }

  private static final class Descent {
    private final Combiner combiner;
    private final Penalties penalties;
    private final TotalVariation totalVariation;
    private final double[][] tracks;

    /** The point ahead of the tracks from which the next step starts. */
    private final double[][] ahead;

    private final double[] residual;
    private double[] spare;
    private int[] working = {};
    private double curvature;
    private double momentum = 1;

    Descent(Combiner combiner, Penalties penalties) {
      this.combiner = combiner;
      this.penalties = penalties;
      totalVariation = new TotalVariation(combiner.length());
      tracks = new double[combiner.size()][combiner.length()];
      ahead = new double[combiner.size()][combiner.length()];
      residual = new double[combiner.length()];
      spare = new double[combiner.length()];
    }

    /** Takes one step, and returns the largest entry of the generalised gradient. */
    double step() {
      combiner.residual(ahead, working, residual);
      double largest = 0;
      double uphill = 0;
      double threshold = penalties.size() / curvature;
      for (int j : working) {
        double[] wave = combiner.waves[j];
        double[] start = ahead[j];
        double[] previous = tracks[j];
        double[] next = spare;
        double stride = 1 / curvature;
        for (int n = 0; n < next.length; n++) {
          next[n] = start[n] + wave[n] * residual[n] * stride;
        }
        // Shrinking after denoising is the exact proximal operator (Friedman et al. 2007).
        totalVariation.denoise(next, penalties.change() * stride);
        for (int n = 0; n < next.length; n++) {
          next[n] = Penalties.shrink(next[n], threshold);
          double back = start[n] - next[n];
          start[n] = next[n] - previous[n];
          uphill += back * start[n];
          if (Math.abs(back) > largest) {
            largest = Math.abs(back);
          }
        }
        tracks[j] = next;
        spare = previous;
      }
      double before = uphill > 0 ? 1 : momentum;
      momentum = (1 + Math.sqrt(1 + 4 * before * before)) / 2;
      double carry = (before - 1) / momentum;
      for (int j : working) {
        double[] move = ahead[j];
        double[] track = tracks[j];
        for (int n = 0; n < move.length; n++) {
          move[n] = track[n] + carry * move[n];
        }
      }
      return largest * curvature;
    }

    /**
     * Replaces the set's zero tracks by those that most need to leave zero. Returns false, and
     * changes nothing, if none outside the set does.
     */
    boolean admitTracks(double slack) {
      combiner.residual(tracks, working, residual);
      double[] pulls = new double[tracks.length];
      Arrays.setAll(pulls, j -> pull(combiner.waves[j], slack));
      for (int j : working) {
        pulls[j] = 0;
      }
      int[] staying =
          Arrays.stream(working)
              .filter(j -> Arrays.stream(tracks[j]).anyMatch(x -> x != 0))
              .toArray();
      int[] joining =
          IntStream.range(0, tracks.length)
              .filter(j -> pulls[j] > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(j -> -pulls[j]))
              .limit(Math.max(LEAST_NEWCOMERS, staying.length))
              .mapToInt(j -> j)
              .toArray();
      if (joining.length > 0) {
        restart(IntStream.concat(Arrays.stream(staying), Arrays.stream(joining)).toArray());
      }
      return joining.length > 0;
    }

    /**
     * How fast the cost falls when a zero track is raised or lowered over the best single interval.
     * Every track is a sum of such intervals, so zero is optimal exactly if this is not positive.
     */
    private double pull(double[] wave, double slack) {
      double size = penalties.size() + slack;
      double edge = penalties.change();
      double up = 0;
      double down = 0;
      double best = Double.NEGATIVE_INFINITY;
      for (int n = 0; n < wave.length; n++) {
        double gradient = wave[n] * residual[n];
        up = Math.max(up, -edge) + gradient - size;
        down = Math.max(down, -edge) - gradient - size;
        best = Math.max(best, Math.max(up, down) - (n == wave.length - 1 ? 0 : edge));
      }
      return best;
    }

    private void restart(int[] set) {
      working = set;
      momentum = 1;
      double[] squares = new double[residual.length];
      for (int j : working) {
        System.arraycopy(tracks[j], 0, ahead[j], 0, squares.length);
        for (int n = 0; n < squares.length; n++) {
          squares[n] += combiner.waves[j][n] * combiner.waves[j][n];
        }
      }
      curvature = Arrays.stream(squares).max().orElseThrow();
    }
  }
}
