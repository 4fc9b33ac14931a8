package org.undula.tf.bmflc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Job;

class TrackSolverTest {
  private static final Job JOB = Job.create();
  private static final Penalties SMALL_PENALTIES = new Penalties(0.05, 0.5);

  /** Found by two solvers of a separate implementation, which agreed to 6e-12. */
  private static final double SMALL_MINIMUM = 4.225646297256;

  private static double[] smallSamples() {
    return IntStream.rangeClosed(1, 40)
        .mapToDouble(
            n -> n <= 20 ? Math.sin(4 * Math.PI * n / 20) : 2 * Math.cos(8 * Math.PI * n / 20))
        .toArray();
  }

  private static Combiner small(double[] samples) {
    return new Combiner(samples, 0.05, 20, new double[] {2, 3, 4});
  }

  private static double[][] solved(TrackSolver solver, Combiner combiner) {
    TrackSolver.Solution solution = solver.solve(combiner, JOB);
    assertTrue(solution.converged);
    return solution.tracks;
  }

  private static double[][] smallOptimum(Penalties penalties) {
    return solved(new ProximalSolver(penalties, 100_000, 1e-13), small(smallSamples()));
  }

  private static double largestChange(double[][] tracks) {
    return Arrays.stream(tracks)
        .flatMapToDouble(track -> Arrays.stream(track).map(x -> Math.abs(x - track[0])))
        .max()
        .orElseThrow();
  }

  private static double largestValue(double[][] tracks) {
    return Arrays.stream(tracks).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
  }

  @Test
  void denoisingMovesEachSideOfAStepByTheWeightOverItsLength() {
    double[] step = {0, 0, 0, 0, 3, 3};
    new TotalVariation(6).denoise(step, 1);
    assertArrayEquals(new double[] {0.25, 0.25, 0.25, 0.25, 2.5, 2.5}, step, 1e-14);
    double[] single = {7};
    new TotalVariation(1).denoise(single, 1);
    assertEquals(7, single[0]);
  }

  @Test
  void theProximalSolverReachesTheKnownMinimumAndMeetsTheOptimalityConditions() {
    FusedLasso problem = new FusedLasso(small(smallSamples()), SMALL_PENALTIES);
    double[][] tracks = smallOptimum(SMALL_PENALTIES);
    assertEquals(SMALL_MINIMUM, problem.cost(tracks), 1e-10);
    assertEquals(0, problem.optimalityGap(tracks), 1e-10);
    assertTrue(
        problem.optimalityGap(smallOptimum(new Penalties(0.06, 0.5))) > 0.01,
        "the conditions reject another problem's optimum");
  }

  @Test
  void admmReachesTheSameMinimum() {
    Combiner combiner = small(smallSamples());
    double[][] tracks = solved(new AdmmSolver(SMALL_PENALTIES, 1, 100_000, 1e-13), combiner);
    assertEquals(SMALL_MINIMUM, new FusedLasso(combiner, SMALL_PENALTIES).cost(tracks), 1e-10);
  }

  @Test
  void theSolversAgreeWhenSamplesAreMissing() {
    double[] samples = smallSamples();
    Arrays.fill(samples, 8, 14, Double.NaN);
    FusedLasso problem = new FusedLasso(small(samples), SMALL_PENALTIES);
    assertEquals(
        problem.cost(
            solved(new AdmmSolver(SMALL_PENALTIES, 1, 100_000, 1e-12), problem.combiner())),
        problem.cost(
            solved(new ProximalSolver(SMALL_PENALTIES, 100_000, 1e-12), problem.combiner())),
        1e-9);
  }

  @Test
  void theLargestPenaltiesAreWhereTracksBecomeZeroAndConstant() {
    Penalties largest = Penalties.largest(small(smallSamples()));
    assertEquals(2, largest.size(), 1e-12);
    assertEquals(10, largest.change(), 1e-7);
    assertEquals(0, largestValue(smallOptimum(new Penalties(2.02, 0))));
    assertTrue(largestValue(smallOptimum(new Penalties(1.98, 0))) > 1e-3);
    assertEquals(0, largestChange(smallOptimum(new Penalties(0, 10.1))), 1e-12);
    assertTrue(largestChange(smallOptimum(new Penalties(0, 9.9))) > 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"1, 9.991, 393.67, 886.828", "2, 5.797, 133.33, 212.113"})
  void thePapersSignalsReachTheirKnownMinima(
      int signal, double size, double change, double minimum) {
    Combiner combiner =
        PaperSignals.onPaperGrid(signal == 1 ? PaperSignals.s1() : PaperSignals.s2());
    Penalties largest = Penalties.largest(combiner);
    assertEquals(size, largest.size(), 1e-3);
    assertEquals(change, largest.change(), 1e-2);
    FusedLasso problem =
        new FusedLasso(combiner, new Penalties(0.01 * largest.size(), 0.05 * largest.change()));
    double[][] tracks = solved(new ProximalSolver(problem.penalties(), 5000, 1e-5), combiner);
    assertEquals(minimum, problem.cost(tracks), 1e-3);
    assertEquals(0, problem.optimalityGap(tracks), 4e-3);
  }

  @Test
  void theKalmanSmootherEqualsTheDenseMinimiser() {
    double[] samples = smallSamples();
    samples[11] = Double.NaN;
    Combiner combiner = small(samples);
    double drift = 0.1;
    // The minimiser of |residual|^2 + |changes|^2 / drift + |first values|^2 / 10, by least
    // squares.
    DMatrixRMaj design = new DMatrixRMaj(40 + 240, 240);
    DMatrixRMaj target = new DMatrixRMaj(40 + 240, 1);
    for (int n = 0; n < 40; n++) {
      target.set(n, combiner.samples[n]);
      for (int j = 0; j < 6; j++) {
        int unknown = 6 * n + j;
        design.set(n, unknown, combiner.waves[j][n]);
        design.set(40 + unknown, unknown, 1 / Math.sqrt(n == 0 ? 10 : drift));
        if (n > 0) {
          design.set(40 + unknown, unknown - 6, -1 / Math.sqrt(drift));
        }
      }
    }
    DMatrixRMaj expected = new DMatrixRMaj(240, 1);
    assertTrue(CommonOps_DDRM.solve(design, target, expected));
    double[][] tracks = solved(new KalmanSmoother(drift), combiner);
    for (int unknown = 0; unknown < 240; unknown++) {
      assertEquals(expected.get(unknown), tracks[unknown % 6][unknown / 6], 1e-11);
    }
  }
}
