package org.undula.ensemble.coupling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class PhaseAmplitudeTest {
  private static final String NARROW =
      " phasemin=4 phasemax=12 amplitudemin=40 amplitudemax=120 surrogates=199";

  /** A rhythm of 6 Hz, and one of 70 Hz whose amplitude peaks 1 rad after each slow peak. */
  private static Signal nested(double seconds, double noise, DoubleUnaryOperator depth) {
    return TestSignals.withNoise(
        TestSignals.sampled(
            500,
            seconds,
            t ->
                Math.cos(12 * Math.PI * t)
                    + 0.3
                        * (1 + depth.applyAsDouble(t) * Math.cos(12 * Math.PI * t - 1))
                        * Math.cos(140 * Math.PI * t)),
        noise,
        1);
  }

  private static double of(Result result, String column) {
    return result.table("summary").column(column).number(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.5})
  void aStrictlyPeriodicCouplingIsFoundAtItsFrequenciesAndPhase(double noise) {
    Result result = TestUndula.run("comodulogram" + NARROW, nested(20, noise, t -> 0.8));
    assertEquals(6, of(result, "phase_hz"), 0.2);
    assertEquals(70, of(result, "amplitude_hz"), 2.5);
    assertEquals(1 / 200.0, of(result, "p"));
    assertEquals(1, of(result, "preferred_phase_rad"), 0.15);
  }

  /** The filter passes each side band at exp(-1/2), and a depth m has the index m^2 / (4 ln 18). */
  @Test
  void theIndexAndTheDepthAreThoseOfTheClosedForm() {
    Signal signal = nested(20, 0, t -> 0.4);
    double depth = 0.4 * Math.exp(-0.5);
    Result one =
        TestUndula.run(
            "comodulogram phasemin=6 phasemax=6 amplitudemin=70 amplitudemax=70", signal);
    assertEquals(depth * depth / (4 * Math.log(18)), of(one, "modulation_index"), 1e-4);
    assertEquals(
        depth, of(TestUndula.run("phase-amplitude phase=6 amplitude=70", signal), "depth"), 0.002);
  }

  @Test
  void twoRhythmsSideBySideAreNotCoupled() {
    Result result = TestUndula.run("comodulogram" + NARROW, nested(20, 0.3, t -> 0));
    assertEquals(0, of(result, "coupled"));
    assertTrue(result.warnings().toString().contains("No coupling"));
  }

  @Test
  void aGapAndAnOffsetChangeNothing() {
    double[] values = TestSignals.withGap(nested(20, 0.3, t -> 0.8), 8, 11).only().toArray();
    Arrays.setAll(values, i -> values[i] + (i < 4500 ? 1000 : -1000));
    Result result = TestUndula.run("comodulogram" + NARROW, Signal.of(values, 500));
    assertEquals(6, of(result, "phase_hz"), 0.2);
    assertEquals(70, of(result, "amplitude_hz"), 2.5);
  }

  @Test
  void aCouplingThatBeginsHalfwayIsFoundInTheWholeRecord() {
    Result result =
        TestUndula.run("comodulogram" + NARROW, nested(30, 0.05, t -> t < 15 ? 0 : 0.8));
    assertEquals(1 / 200.0, of(result, "p"));
    assertEquals(6, of(result, "phase_hz"), 0.2);
    assertEquals(70, of(result, "amplitude_hz"), 2.5);
  }

  @Test
  void couplingOverTimeShowsWhenItBegins() {
    IndexSeries index =
        TestUndula.run(
                "phase-amplitude phase=6 amplitude=70", nested(60, 0.2, t -> t < 30 ? 0 : 0.8))
            .index();
    int middle = index.time().nearest(30);
    Channel p = index.channel("p");
    assertTrue(p.slice(0, middle - 4).median() > 0.2);
    assertTrue(p.slice(middle + 4, index.size()).quantiles(1)[0] <= 0.05);
    assertEquals(
        0.8 * Math.exp(-0.5),
        index.channel("depth").slice(middle + 4, index.size()).median(),
        0.05);
  }

  @Test
  void whatCannotBeTestedIsRefusedWithTheRemedy() {
    assertTrue(
        TestUndula.refusal("comodulogram" + NARROW, nested(0.5, 0.1, t -> 1))
            .contains("longer record"));
    assertTrue(
        TestUndula.refusal("comodulogram", TestSignals.sampled(500, 5, t -> 0.1)).contains("flat"));
    assertTrue(
        TestUndula.refusal("phase-amplitude phase=30 amplitude=70", nested(5, 0.1, t -> 1))
            .contains("four times"));
    assertTrue(
        TestUndula.refusal("comodulogram level=0.001 surrogates=99", nested(5, 0.1, t -> 1))
            .contains("at least 1000"));
  }
}
