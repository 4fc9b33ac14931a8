package org.undula.decomp.samd;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.undula.dsp.Statistics;

/** Weights that keep artefacts from bending a fit. Samples that are not present weigh nothing. */
record CauchyWeights(IntPredicate present) {
  /** Cauchy's scale for 95% efficiency in Gaussian noise, per median absolute residual. */
  private static final double SCALE = 2.385 / 0.6745;

  /**
   * A misfit under this share of the wave's peak is never an outlier, or a sharp wave would lose
   * its spike.
   */
  private static final double FLOOR = 0.25;

  private static final int PROBES = 2048;
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** For the residual of a fitted wave. */
  double[] around(double[] wave, double[] residual) {
    return atScale(residual, Math.max(FLOOR * size(wave, 0.99), SCALE * size(residual, 0.5)));
  }

  /**
   * For a residual that may still hold a wave, so that only the grossest values count as outliers.
   */
  double[] lenient(double[] residual) {
    return atScale(residual, SCALE * size(residual, 0.95));
  }

  /** For a residual in which nothing counts as an outlier. */
  double[] equal(int length) {
    return atScale(new double[length], 0);
  }

  private double[] atScale(double[] residual, double scale) {
    double[] weight = new double[residual.length];
    for (int n = 0; n < weight.length; n++) {
      double size = scale > 0 ? residual[n] / scale : 0;
      weight[n] = present.test(n) ? 1 / (1 + size * size) : 0;
    }
    return weight;
  }

  /** A quantile of the magnitudes, from samples spread so that no period can alias them. */
  private double size(double[] series, double share) {
    double[] sizes =
        IntStream.range(0, Math.min(series.length, PROBES))
            .map(i -> (int) (series.length * ((i * GOLDEN_RATIO) % 1)))
            .filter(present)
            .mapToDouble(n -> Math.abs(series[n]))
            .toArray();
    return sizes.length == 0 ? 0 : Statistics.quantile(sizes, share);
  }
}
