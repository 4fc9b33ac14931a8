package org.undula.decomp.samd;

/** Chooses how many harmonics a mode has (Ruiz and Colominas 2022). */
enum HarmonicOrder {
  /** Generalised cross-validation. */
  GCV,
  /** Wang's criterion, which asks more of each further harmonic. */
  WANG;

  /**
   * Without noise every harmonic helps a little; a misfit under this share of the energy is none.
   */
  private static final double NEGLIGIBLE = 1e-3;

  /**
   * Returns the best order, at least 1.
   *
   * @param squares the residual sum of squares with 0, 1, 2, ... harmonics
   */
  int choose(double[] squares, double samples) {
    int best = 1;
    double bestScore = Double.POSITIVE_INFINITY;
    for (int order = 1; order < squares.length && 2 * order + 1 < samples; order++) {
      double score =
          Math.log(squares[order] + NEGLIGIBLE * squares[0])
              + (this == GCV
                  ? -2 * Math.log(samples - 2 * order - 1)
                  : 2.1 * order * Math.log(samples) / samples);
      if (score < bestScore) {
        bestScore = score;
        best = order;
      }
    }
    return best;
  }

  static double squares(double[] residual, double[] weight) {
    double sum = 0;
    for (int n = 0; n < residual.length; n++) {
      sum += weight[n] * residual[n] * residual[n];
    }
    return sum;
  }
}
