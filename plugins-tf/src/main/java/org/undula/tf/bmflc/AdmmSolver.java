package org.undula.tf.bmflc;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.undula.Job;

/**
 * Solves the fused lasso by the alternating direction method of multipliers (Wang and Veluvolu
 * 2017, eqs. 9-13).
 *
 * <p>The paper inverts the whole matrix of eq. 9. That matrix is block tridiagonal, so here it is
 * factored sample by sample, and time and memory are linear in the length. The letters are the
 * paper's: {@code z} copies the tracks {@code x}, {@code u} copies their changes, and {@code e} and
 * {@code m} are the multipliers of those two constraints, here divided by {@code rho}.
 *
 * @param rho the weight of the constraints in the augmented Lagrangian
 * @param mostIterations the limit on the number of iterations
 * @param tolerance the primal and dual residual at which to stop, relative to the largest sample
 */
record AdmmSolver(Penalties penalties, double rho, int mostIterations, double tolerance)
    implements TrackSolver {
  @Override
  public long bytes(int length, int size) {
    return Double.BYTES * (long) length * size * (size + 10);
  }

  @Override
  public Solution solve(Combiner combiner, Job job) {
    int length = combiner.length();
    int size = combiner.size();
    double[][][] inverses = factor(combiner, job);
    double[][] x = new double[length][size];
    double[][] z = new double[length][size];
    double[][] e = new double[length][size];
    // Row n is the change into sample n. The first and last rows stay zero.
    double[][] u = new double[length + 1][size];
    double[][] m = new double[length + 1][size];
    double goal = tolerance * combiner.peak();
    boolean converged = false;
    for (int iteration = 0; iteration < mostIterations && !converged; iteration++) {
      job.checkCancelled();
      for (int n = 0; n < length; n++) {
        for (int j = 0; j < size; j++) {
          double changes = u[n][j] - m[n][j] - u[n + 1][j] + m[n + 1][j];
          x[n][j] = combiner.waves[j][n] * combiner.samples[n] / rho + z[n][j] - e[n][j] + changes;
        }
      }
      substitute(inverses, x);
      double largest = 0;
      double[] change = new double[size];
      // Small errors in the changes add up along a track, so it is their running sum that must be
      // small.
      double[] rebuilt = x[0].clone();
      for (int n = 0; n < length; n++) {
        largest = Math.max(largest, project(x[n], z[n], e[n], penalties.size()));
        if (n > 0) {
          for (int j = 0; j < size; j++) {
            change[j] = x[n][j] - x[n - 1][j];
          }
          largest = Math.max(largest, project(change, u[n], m[n], penalties.change()));
          for (int j = 0; j < size; j++) {
            rebuilt[j] += u[n][j];
            largest = Math.max(largest, Math.abs(rebuilt[j] - x[n][j]));
          }
        }
      }
      converged = largest <= goal;
    }
    double[][] tracks = new double[size][length];
    for (int n = 0; n < length; n++) {
      for (int j = 0; j < size; j++) {
        tracks[j][n] = z[n][j];
      }
    }
    return new Solution(tracks, converged);
  }

  /** Updates a copy and its multiplier. Returns the largest primal or dual residual. */
  private double project(double[] values, double[] copy, double[] multiplier, double weight) {
    double largest = 0;
    double threshold = weight / rho;
    for (int j = 0; j < values.length; j++) {
      double shrunk = Penalties.shrink(values[j] + multiplier[j], threshold);
      double primal = values[j] - shrunk;
      double both = Math.max(Math.abs(primal), rho * Math.abs(shrunk - copy[j]));
      if (both > largest) {
        largest = both;
      }
      multiplier[j] += primal;
      copy[j] = shrunk;
    }
    return largest;
  }

  /** The inverse Schur complements of the matrix over rho, whose off-diagonal blocks are -I. */
  private double[][][] factor(Combiner combiner, Job job) {
    int size = combiner.size();
    double[][][] inverses = new double[combiner.length()][size][];
    double[] waves = new double[size];
    DMatrixRMaj inverse = new DMatrixRMaj(size, size);
    DMatrixRMaj block = new DMatrixRMaj(size, size);
    for (int n = 0; n < inverses.length; n++) {
      job.checkCancelled();
      combiner.wavesAt(n, waves);
      int diagonal = 1 + (n > 0 ? 1 : 0) + (n < inverses.length - 1 ? 1 : 0);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          block.set(i, j, waves[i] * waves[j] / rho - inverse.get(i, j) + (i == j ? diagonal : 0));
        }
      }
      CommonOps_DDRM.invertSPD(block, inverse);
      for (int i = 0; i < size; i++) {
        inverses[n][i] = Arrays.copyOfRange(inverse.getData(), i * size, (i + 1) * size);
      }
    }
    return inverses;
  }

  /** Replaces the right-hand side by the solution. */
  private static void substitute(double[][][] inverses, double[][] x) {
    double[] sum = new double[x[0].length];
    for (int n = 1; n < x.length; n++) {
      addProduct(inverses[n - 1], x[n - 1], x[n]);
    }
    for (int n = x.length - 1; n >= 0; n--) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] = x[n][j] + (n + 1 < x.length ? x[n + 1][j] : 0);
      }
      Arrays.fill(x[n], 0);
      addProduct(inverses[n], sum, x[n]);
    }
  }

  /** The matrix is symmetric, so its rows serve as columns and the inner loop vectorises. */
  private static void addProduct(double[][] matrix, double[] vector, double[] sum) {
    for (int i = 0; i < vector.length; i++) {
      double[] column = matrix[i];
      double factor = vector[i];
      for (int j = 0; j < sum.length; j++) {
        sum[j] += factor * column[j];
      }
    }
  }
}
