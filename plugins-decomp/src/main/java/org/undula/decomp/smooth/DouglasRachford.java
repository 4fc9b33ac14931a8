package org.undula.decomp.smooth;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.dsp.Fourier;

/**
 * Solves the constrained filter by Douglas-Rachford splitting on its dual (Bayram 2020, Algorithm
 * 2). The covariance is embedded in a circulant matrix, so an iteration costs two FFTs.
 */
final class DouglasRachford {
  private static final double GAMMA = 0.25;
  private static final double KERNEL_FLOOR = 1e-10;
  private static final int CHECK_EVERY = 50;

  private final FilterProblem problem;
  private final double alpha;
  private final double[] eigenvalues;
  private final double[] u;
  private final double[] work;

  private DouglasRachford(FilterProblem problem, double alpha, int reach) {
    this.problem = problem;
    this.alpha = alpha;
    int ring = Fourier.fastLength(Math.max(problem.length() + reach, 2 * reach + 1));
    double[] kernel = new double[ring];
    for (int lag = 0; lag <= reach; lag++) {
      kernel[lag] = Math.exp(-0.5 * Math.pow(lag / problem.width(), 2));
      kernel[(ring - lag) % ring] = kernel[lag];
    }
    work = Fourier.spectrum(kernel, ring);
    eigenvalues = new double[ring];
    Arrays.setAll(eigenvalues, m -> Math.max(0, work[2 * m]));
    u = new double[ring];
  }

  /**
   * Iterates until the residual {@code max |C z - x| / max |y|} is within the tolerance, or up to
   * the cap.
   */
  static Solution solve(
      FilterProblem problem, double alpha, int maxIterations, double tolerance, Job job) {
    double reach = Math.floor(problem.width() * Math.sqrt(-2 * Math.log(KERNEL_FLOOR)));
    job.requireMemory(
        64 * (problem.length() + 2 * reach),
        "The Douglas-Rachford solver",
        "Use solver=newton, or resample the signal to a lower rate");
    DouglasRachford solver = new DouglasRachford(problem, alpha, Math.toIntExact((long) reach));
    for (int done = 1; ; done++) {
      solver.iterate();
      if (done % CHECK_EVERY == 0 || done >= maxIterations) {
        job.progress(done / (double) maxIterations);
        Solution solution = solver.solution();
        if (solution.residual() <= tolerance || done >= maxIterations) {
          return solution;
        }
      }
    }
  }

  private void iterate() {
    filter(u, h -> 2 / (1 + alpha * h) - 1);
    double lambda = problem.lambda();
    for (int n = 0; n < u.length; n++) {
      double t = work[2 * n];
      double reflected =
          n < problem.length()
              ? t + 2 * alpha * problem.clip(n, (lambda * problem.y()[n] - t) / (lambda + alpha))
              : -t;
      u[n] = GAMMA * u[n] + (1 - GAMMA) * reflected;
    }
  }

  private Solution solution() {
    filter(u, h -> 1 / (1 + alpha * h));
    double[] z = new double[problem.length()];
    Arrays.setAll(z, n -> work[2 * n]);
    double[] x = new double[z.length];
    Arrays.setAll(x, n -> problem.clip(n, problem.y()[n] - z[n] / problem.lambda()));
    filter(z, h -> h);
    double worst =
        IntStream.range(0, x.length)
            .mapToDouble(n -> Math.abs(work[2 * n] - x[n]))
            .max()
            .orElseThrow();
    return new Solution(x, worst / problem.scale());
  }

  /**
   * Applies a function of the circulant covariance, leaving the result in the real parts of the
   * work array.
   */
  private void filter(double[] values, DoubleUnaryOperator gainAtEigenvalue) {
    Arrays.fill(work, 0);
    for (int n = 0; n < values.length; n++) {
      work[2 * n] = values[n];
    }
    Fourier.forwardInPlace(work);
    for (int m = 0; m < eigenvalues.length; m++) {
      double gain = gainAtEigenvalue.applyAsDouble(eigenvalues[m]);
      work[2 * m] *= gain;
      work[2 * m + 1] *= gain;
    }
    Fourier.inverseInPlace(work);
  }
}
