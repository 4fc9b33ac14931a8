package org.undula.tf.bmflc;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The weights of the fused lasso (Wang and Veluvolu 2017, eq. 5), which minimises {@code
 * |residual|^2 / 2 + size * sum |x| + change * sum |x[n] - x[n-1]|}.
 *
 * @param size the paper's lambda 1
 * @param change the paper's lambda 2
 */
record Penalties(double size, double change) {
  private static final double RELATIVE_RIDGE = 1e-10;

  /**
   * The weights at which, with the other one at zero, all tracks become zero and all tracks become
   * constant. Both follow from the optimality conditions.
   */
  static Penalties largest(Combiner combiner) {
    double[] residual = steadyResidual(combiner);
    double size = 0;
    double change = 0;
    for (double[] wave : combiner.waves) {
      double sum = 0;
      for (int n = 0; n < wave.length; n++) {
        size = Math.max(size, Math.abs(wave[n] * combiner.samples[n]));
        sum += wave[n] * residual[n];
        change = Math.max(change, Math.abs(sum));
      }
    }
    return new Penalties(size, change);
  }

  /** The proximal operator of {@code threshold * |value|}. */
  static double shrink(double value, double threshold) {
    return value > threshold ? value - threshold : value < -threshold ? value + threshold : 0;
  }

  /** What least squares with constant coefficients leaves. The ridge serves short stretches. */
  private static double[] steadyResidual(Combiner combiner) {
    int size = combiner.size();
    DMatrixRMaj waves = new DMatrixRMaj(combiner.waves);
    DMatrixRMaj residual = new DMatrixRMaj(combiner.samples);
    DMatrixRMaj gram = new DMatrixRMaj(size, size);
    CommonOps_DDRM.multOuter(waves, gram);
    for (int j = 0; j < size; j++) {
      gram.add(j, j, RELATIVE_RIDGE * combiner.length());
    }
    DMatrixRMaj coefficients = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solveSPD(gram, CommonOps_DDRM.mult(waves, residual, null), coefficients);
    CommonOps_DDRM.multAddTransA(-1, waves, coefficients, residual);
    return residual.getData();
  }
}
