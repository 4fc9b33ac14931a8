package org.undula.tf.tvarma;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.undula.Job;

class LrofrTest {
  private static final Job JOB = Job.create();

  private static double bump(double u) {
    return u < 0 || u >= 1 ? 0 : Math.pow(u / 0.25, 2) * Math.pow((1 - u) / 0.75, 6);
  }

  private static double[] lagged(double[] series, int lag, int firstRow) {
    return IntStream.range(0, series.length)
        .mapToDouble(k -> k < firstRow ? 0 : series[k - lag])
        .toArray();
  }

  private static double[] column(double[] regressor, int start, int width) {
    return IntStream.range(0, regressor.length)
        .mapToDouble(k -> regressor[k] * bump((k - start) / (double) width))
        .toArray();
  }

  private static double leastSquaresRss(List<double[]> columns, double[] target) {
    DMatrixRMaj design =
        CommonOps_DDRM.transpose(new DMatrixRMaj(columns.toArray(double[][]::new)), null);
    DMatrixRMaj residual = new DMatrixRMaj(target);
    DMatrixRMaj weights = new DMatrixRMaj(columns.size(), 1);
    assertTrue(CommonOps_DDRM.solve(design, residual, weights));
    CommonOps_DDRM.multAdd(-1, design, weights, residual);
    return CommonOps_DDRM.dot(residual, residual);
  }

  @Test
  void fftCorrelationsEqualDirectSums() {
    double[] a = new Random(1).doubles(97, -1, 1).toArray();
    double[] b = new Random(2).doubles(97, -1, 1).toArray();
    BumpBasis basis = new BumpBasis(97, 32);
    double[] products = basis.correlate(a, b).clone();
    double[] energies = basis.energies(a);
    assertEquals(128, basis.shifts());
    for (int shift = 0; shift < basis.shifts(); shift++) {
      double[] column = column(a, shift - 31, 32);
      assertEquals(
          IntStream.range(0, 97).mapToDouble(k -> column[k] * b[k]).sum(), products[shift], 1e-12);
      assertEquals(Arrays.stream(column).map(v -> v * v).sum(), energies[shift], 1e-12);
    }
  }

  @Test
  void selectionEqualsRefittingEveryCandidateAtEveryStep() {
    double[] samples = Resonances.series(120, k -> k / 20 % 2 == 0 ? 3 : 14, 3);
    double[] target = lagged(samples, 0, 2);
    double[][] regressors = {lagged(samples, 1, 2), lagged(samples, 2, 2)};
    ForwardSelection.Model model =
        new ForwardSelection(new BumpBasis(120, 32), regressors, target, 2).select(10, JOB);
    assertEquals(10, model.terms().size());

    double[] ones = new double[120];
    Arrays.fill(ones, 2, 120, 1);
    double whole = Arrays.stream(column(ones, 40, 32)).map(v -> v * v).sum();
    List<double[]> candidates = new ArrayList<>();
    for (int start = -31; start < 120; start++) {
      if (Arrays.stream(column(ones, start, 32)).map(v -> v * v).sum() >= 0.05 * whole) {
        candidates.add(column(regressors[0], start, 32));
        candidates.add(column(regressors[1], start, 32));
      }
    }
    List<double[]> chosen = new ArrayList<>(List.of(regressors));
    while (chosen.size() < 10) {
      double[] rss =
          candidates.stream()
              .mapToDouble(
                  c ->
                      leastSquaresRss(
                          Stream.concat(chosen.stream(), Stream.of(c)).toList(), target))
              .toArray();
      int best =
          IntStream.range(0, rss.length)
              .boxed()
              .min(Comparator.comparingDouble(i -> rss[i]))
              .orElseThrow();
      chosen.add(candidates.remove(best));
    }
    assertEquals(1, model.unexplained() / leastSquaresRss(chosen, target), 1e-10);
  }

  @Test
  void oneTermIsShrunkToTheFixedPointOfTheEvidence() {
    // The evidence for one weight peaks at (1 - noise / g^2) times its least-squares value, g being
    // its coordinate. Here the noise variance is 1 and g is 2.
    ForwardSelection.Model model =
        new ForwardSelection.Model(
            List.of(new ForwardSelection.Term(0, 5)),
            List.of(new double[] {4}),
            List.of(2.0),
            1e6,
            1_000_000);
    assertEquals(0.75 * 2 / 4, LocalRegularisation.weights(model)[0], 1e-5);
  }

  @Test
  void termsFarAboveTheNoiseKeepTheirWeightsAndOneWithinItIsPruned() {
    List<ForwardSelection.Term> terms =
        IntStream.range(0, 4).mapToObj(s -> new ForwardSelection.Term(0, s)).toList();
    List<double[]> columns =
        List.of(
            new double[] {1},
            new double[] {0, 1},
            new double[] {1, 0, 1},
            new double[] {2, 0, 1, 3});
    // The columns times (300, 0.3, -200, 500), in noise of variance 1.
    List<Double> target = List.of(1100.0, 0.3, 300.0, 1500.0);
    double[] weights =
        LocalRegularisation.weights(new ForwardSelection.Model(terms, columns, target, 1000, 1000));
    assertArrayEquals(new double[] {300, 0, -200, 500}, weights, 0.02);
    assertEquals(0, weights[1]);
  }

  @Test
  void followsAJumpOfTheResonanceFromTwoToSixHertz() {
    IntToDoubleFunction hz = k -> k < 640 ? 2 : 6;
    for (int seed = 0; seed < 5; seed++) {
      double[] track =
          new Lrofr(512, 120, 1).fit(Resonances.series(1280, hz, seed), 2, 0, JOB).tracks[0];
      double meanSquare =
          IntStream.range(0, 1280)
              .mapToDouble(k -> Math.pow(track[k] - Resonances.a1(hz.applyAsDouble(k)), 2))
              .average()
              .orElseThrow();
      assertEquals(0, Math.sqrt(meanSquare), 0.08, "seed " + seed);
    }
  }

  @Test
  void apressKeepsAStationaryModelSmall() {
    double[] samples = Resonances.series(1280, k -> 4, 1);
    double[][] regressors = {lagged(samples, 1, 2), lagged(samples, 2, 2)};
    int terms =
        new ForwardSelection(new BumpBasis(1280, 512), regressors, lagged(samples, 0, 2), 2)
            .select(120, JOB)
            .terms()
            .size();
    assertTrue(terms <= 8, terms + " terms");
  }

  @Test
  void movingAveragePassesFindTheNoiseCoefficient() {
    Random random = new Random(4);
    double[] samples = new double[4000];
    double previous = 0;
    for (int k = 1; k < samples.length; k++) {
      double noise = 0.5 * random.nextGaussian();
      samples[k] = 0.7 * samples[k - 1] + noise + 0.5 * previous;
      previous = noise;
    }
    ArmaFit fit = new Lrofr(1600, 120, 4).fit(samples, 1, 1, JOB);
    assertEquals(0.7, Arrays.stream(fit.tracks[0]).average().orElseThrow(), 0.04);
    assertEquals(0.5, Arrays.stream(fit.tracks[1]).average().orElseThrow(), 0.04);
    assertEquals(0.25, fit.errorVariance(1), 0.02);
  }
}
