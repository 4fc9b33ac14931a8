package org.undula.decomp.samd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Components;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

/** Fits along ridges that are given, so that no detector is involved. */
class WaveShapeFitTest {
  private static final double RATE = 100;
  private static final double SECONDS = 40;

  static double phase(double t) {
    return 2 * Math.PI * (1.5 * t + 0.02 * t * t) + 1.5 * Math.sin(0.5 * t);
  }

  private static double hz(double t) {
    return 1.5 + 0.04 * t + 0.75 * Math.cos(0.5 * t) / (2 * Math.PI);
  }

  private static double amplitude(double t) {
    return 1 + 0.3 * Math.sin(0.2 * t);
  }

  private static double shape(double fundamental, double p) {
    return fundamental * Math.cos(p) + 0.8 * Math.cos(2 * p + 1) + 0.5 * Math.cos(3 * p - 2);
  }

  static Signal mode(double fundamental) {
    return TestSignals.sampled(RATE, SECONDS, t -> amplitude(t) * shape(fundamental, phase(t)));
  }

  /**
   * The true frequency on a grid of 0.05 Hz and half a step too high, as a detector might give it.
   */
  private static Ridges ridge(DoubleUnaryOperator frequency) {
    Signal track =
        TestSignals.sampled(10, SECONDS, t -> Math.ceil(20 * frequency.applyAsDouble(t)) / 20);
    return Ridges.of(
        track.time(), List.of(Ridge.of(1, track.only().toArray(), track.only().toArray(), "")));
  }

  private static Result fit(String steps, Signal signal) {
    return TestUndula.run(steps, signal, ridge(WaveShapeFitTest::hz));
  }

  private static double error(Signal truth, Result result) {
    return TestSignals.relativeError(
        truth.only().toArray(), result.components().channel("mode1").toArray(), 0, truth.size());
  }

  @Test
  void cleanModeIsRecoveredUpToBothEndsWithItsThreeHarmonics() {
    Result result = fit("samd", mode(1));
    assertEquals(0, error(mode(1), result), 0.005);
    double[] amplitudes = result.table("harmonics").column("mean_amplitude").toArray();
    assertArrayEquals(
        new double[] {1, 0.8, 0.5},
        Arrays.stream(amplitudes).map(a -> a / amplitudes[0]).toArray(),
        0.005);
  }

  @Test
  void waveShapeIsOneCycleFromItsPeakAtTheRmsOfACosine() {
    Table shapes = fit("samd", mode(1)).table("wave-shapes");
    double peak =
        IntStream.range(0, 6284)
            .mapToObj(i -> i / 1000.0)
            .max(Comparator.comparingDouble(p -> shape(1, p)))
            .orElseThrow();
    for (int row = 0; row < shapes.rows(); row++) {
      assertEquals(
          shape(1, peak + 2 * Math.PI * shapes.column("cycle").number(row))
              / Math.sqrt(1 + 0.64 + 0.25),
          shapes.column("mode1").number(row),
          0.02);
    }
  }

  @Test
  void harmonicsSumToTheModeAndItsPhaseGivesItsFrequency() {
    Result result = fit("samd | instantaneous", mode(1));
    Components parts = result.components();
    for (int n = 100; n < 3900; n += 37) {
      assertEquals(
          parts.channel("mode1").get(n),
          parts.detail("mode1_h1").get(n)
              + parts.detail("mode1_h2").get(n)
              + parts.detail("mode1_h3").get(n),
          1e-12);
      assertEquals(hz(n / RATE), result.index().channel("mode1_hz").get(n), 0.003);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcv", "wang"})
  void orderIsFoundInNoise(String criterion) {
    double[] orders =
        IntStream.range(0, 5)
            .mapToDouble(
                seed ->
                    fit("samd criterion=" + criterion, TestSignals.withNoise(mode(1), 0.5, seed))
                        .table("harmonics")
                        .rows())
            .toArray();
    assertEquals(3, Statistics.median(orders));
  }

  @Test
  void phaseFromAllHarmonicsSurvivesAWeakFundamental() {
    Signal noisy = TestSignals.withNoise(mode(0.1), 0.7, 1);
    assertEquals(0, error(mode(0.1), fit("samd", noisy)), 0.2);
    assertTrue(error(mode(0.1), fit("samd phase=fundamental", noisy)) > 0.5);
  }

  @Test
  void papersPhaseServesAStrongFundamental() {
    assertEquals(0, error(mode(2), fit("samd phase=fundamental", mode(2))), 0.1);
  }

  @Test
  void polynomialDriftFollowsAChangingWaveShape() {
    Signal changing =
        TestSignals.sampled(
            RATE,
            SECONDS,
            t ->
                Math.cos(phase(t))
                    + 0.7 * Math.cos(2 * phase(t) + 2 * Math.pow(phase(t) / phase(SECONDS), 2)));
    assertEquals(0, error(changing, fit("samd", changing)), 0.02);
    assertTrue(error(changing, fit("samd degree=0", changing)) > 0.1);
  }

  @Test
  void trendAndSpikesStayInTheResidue() {
    double[] x = TestSignals.withNoise(mode(1), 0.05, 1).only().toArray();
    Arrays.setAll(x, n -> x[n] + 20 + 5 * Math.sin(n / 500.0) + (n % 701 == 350 ? 100 : 0));
    assertEquals(0, error(mode(1), fit("samd", Signal.of(x, RATE))), 0.03);
  }

  @Test
  void fitGoesOnInPhaseAfterAGap() {
    double[] found =
        fit("samd", TestSignals.withGap(mode(1), 15, 22.3)).components().channel("mode1").toArray();
    assertEquals(0, TestSignals.relativeError(mode(1).only().toArray(), found, 0, 1500), 0.02);
    assertEquals(0, TestSignals.relativeError(mode(1).only().toArray(), found, 2230, 4000), 0.02);
  }

  @Test
  void tooManyHarmonicsForTheRateWarn() {
    assertTrue(
        fit("samd harmonics=40", mode(1))
            .warnings()
            .toString()
            .contains("below half the sample rate"));
  }

  @Test
  void ridgeAtZeroHzIsRefused() {
    assertTrue(TestUndula.refusal("samd", mode(1), ridge(t -> 0)).contains("fmin above 0"));
  }

  @Test
  void phasorMatchesTheLibraryAtAnyAngle() {
    Phasor phasor = new Phasor();
    for (double angle = -5000; angle < 5000; angle += 0.777) {
      phasor.set(angle);
      assertEquals(Math.cos(angle), phasor.cos, 1e-11);
      assertEquals(Math.sin(angle), phasor.sin, 1e-11);
    }
  }
}
