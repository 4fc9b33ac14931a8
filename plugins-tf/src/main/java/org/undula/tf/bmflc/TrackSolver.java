package org.undula.tf.bmflc;

import org.undula.Job;

/** A way to estimate the coefficient of every wave at every sample. */
interface TrackSolver {
  /** The tracks, laid out as the combiner's waves are. */
  final class Solution {
    final double[][] tracks;

    /** False if the solver reached its iteration limit first. */
    final boolean converged;

    Solution(double[][] tracks, boolean converged) {
      this.tracks = tracks;
      this.converged = converged;
    }
  }

  Solution solve(Combiner combiner, Job job);

  /** The working memory for a combiner of this length and size. */
  long bytes(int length, int size);
}
