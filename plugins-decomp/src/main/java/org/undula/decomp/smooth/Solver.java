package org.undula.decomp.smooth;

import java.util.Locale;
import org.undula.Job;

/** One of the two solvers of the constrained filter, which remembers its worst residual. */
final class Solver {
  static final String NEWTON = "newton";
  static final String DOUGLAS_RACHFORD = "douglas-rachford";
  static final String CHOICE =
      "Banded Newton is exact and linear in the length. Douglas-Rachford is the paper's, and converges slowly.";
  static final String ITERATIONS = "The cap on the iterations of each Douglas-Rachford solve.";

  private static final double TOLERANCE = 1e-8;
  private static final double DOUBTFUL = 0.05;

  private final boolean newton;
  private final int maxIterations;
  private double residual;

  Solver(String name, int maxIterations) {
    newton = name.equals(NEWTON);
    this.maxIterations = maxIterations;
  }

  /** Returns the minimiser; {@code alpha} is the step of Douglas-Rachford. */
  double[] solve(FilterProblem problem, double alpha, Job job) {
    if (problem.scale() == 0) {
      return new double[problem.length()];
    }
    Solution solution =
        newton
            ? BandedNewton.solve(problem, job)
            : DouglasRachford.solve(problem, alpha, maxIterations, TOLERANCE, job);
    residual = Math.max(residual, solution.residual());
    return solution.x();
  }

  /** Tells the user if a solve stopped short of the optimum. */
  void report(Job job) {
    String message =
        "The solver stopped with a residual of "
            + String.format(Locale.ROOT, "%.1e", residual)
            + " of the signal's peak.";
    if (residual > DOUBTFUL) {
      job.warn(
          message
              + (newton
                  ? " Check the signal for spikes."
                  : " Raise iterations, or use solver=newton."));
    } else if (residual > TOLERANCE) {
      job.note(message);
    }
  }
}
