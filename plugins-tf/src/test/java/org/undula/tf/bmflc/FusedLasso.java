package org.undula.tf.bmflc;

import java.util.stream.IntStream;

/**
 * The cost and the optimality conditions of the fused lasso, written out apart from the solvers.
 */
record FusedLasso(Combiner combiner, Penalties penalties) {
  private double residual(double[][] tracks, int n) {
    return combiner.samples[n]
        - IntStream.range(0, tracks.length)
            .mapToDouble(j -> combiner.waves[j][n] * tracks[j][n])
            .sum();
  }

  double cost(double[][] tracks) {
    double cost = 0;
    for (int n = 0; n < combiner.length(); n++) {
      cost += Math.pow(residual(tracks, n), 2) / 2;
      for (double[] track : tracks) {
        cost +=
            penalties.size() * Math.abs(track[n])
                + (n == 0 ? 0 : penalties.change() * Math.abs(track[n] - track[n - 1]));
      }
    }
    return cost;
  }

  /**
   * The largest violation of the Karush-Kuhn-Tucker conditions, relative to the change weight.
   * Along each track it carries the interval in which the multiplier of the next change can lie.
   */
  double optimalityGap(double[][] tracks) {
    double[] residual =
        IntStream.range(0, combiner.length()).mapToDouble(n -> residual(tracks, n)).toArray();
    double gap = 0;
    for (int j = 0; j < tracks.length; j++) {
      double low = 0;
      double high = 0;
      for (int n = 0; n < residual.length; n++) {
        double gradient = -combiner.waves[j][n] * residual[n];
        low += gradient + penalties.size() * (tracks[j][n] > 0 ? 1 : -1);
        high += gradient + penalties.size() * (tracks[j][n] < 0 ? -1 : 1);
        boolean last = n == residual.length - 1;
        double least = last ? 0 : penalties.change() * (tracks[j][n + 1] > tracks[j][n] ? 1 : -1);
        double most = last ? 0 : penalties.change() * (tracks[j][n + 1] < tracks[j][n] ? -1 : 1);
        gap = Math.max(gap, Math.max(least - high, low - most));
        low = Math.max(least, Math.min(most, low));
        high = Math.max(least, Math.min(most, high));
      }
    }
    return gap / penalties.change();
  }
}
