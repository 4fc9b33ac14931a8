package org.undula.vital.breath;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Ridge;
import org.undula.data.Signal;
import org.undula.testkit.TestUndula;
import org.undula.vital.Waves;

class BreathingRateTest {
  /** From 12 to 21 a minute. */
  private static double breath(double t) {
    return Math.cos(2 * Math.PI * (0.2 * t + t * t / 2400));
  }

  private static Result run(
      String settings, String name, double rateHz, double noise, DoubleUnaryOperator function) {
    return TestUndula.run(
        "breathing-rate " + settings,
        Signal.of(rateHz, List.of(Waves.channel(name, rateHz, 180, noise, function))));
  }

  @ParameterizedTest
  @CsvSource({
    "ppg, 125, 0.1, 0, 0",
    "ppg, 125, 0, 0.1, 0",
    "ppg, 125, 0, 0, 0.04",
    "x, 25, 0.1, 0.1, 0.04",
    "x, 50, 0.4, 0, 0"
  })
  void eachModulationOfAPulseWaveGivesTheRate(
      String name, double rateHz, double baseline, double amplitude, double timing) {
    IndexSeries index =
        run(
                "",
                name,
                rateHz,
                0.01,
                t ->
                    baseline * breath(t)
                        + (1 + amplitude * breath(t)) * Waves.beat(1.3 * t + timing * breath(t)))
            .index();
    assertEquals(List.of("breaths_per_min", "quality"), index.names());
    Waves.assertRate(t -> 12 + t / 20, index, 12, 168, 0.5);
  }

  @ParameterizedTest
  @CsvSource({"RESP, 10, 0", "x, 50, 0", "x, 50, 0.2"})
  void aTraceGivesItsRateWhateverItIsCalled(String name, double rateHz, double heart) {
    Result result = run("", name, rateHz, 0.01, t -> breath(t) + heart * Waves.beat(1.3 * t));
    Waves.assertRate(t -> 12 + t / 20, result.index(), 12, 168, 0.2);
    assertEquals("respiration", result.pipelineAsUsed().steps().get(0).settings().get("source"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 6, 8, 45})
  void slowAndFastBreathsWithASharpInhalationKeepTheirOctave(double rate) {
    Waves.assertRate(
        t -> rate,
        run("", "resp", 25, 0.01, t -> Waves.beat(t * rate / 60, 0, 0, 0.13)).index(),
        16,
        164,
        0.5);
  }

  @ParameterizedTest
  @CsvSource({"10, 0.5", "8, 0.27", "16, 0.4", "24, 0.5"})
  void aFlowThatPausesAfterEachBreathKeepsItsRate(double rate, double active) {
    DoubleUnaryOperator flow =
        t -> {
          double cycle = (t * rate / 60 + 0.1 * Math.sin(t / 15)) % 1;
          return cycle < active ? Math.sin(2 * Math.PI * cycle / active) : 0;
        };
    Result result = run("", "flow", 25, 0.02, flow);
    Waves.assertRate(t -> rate + 0.4 * Math.cos(t / 15), result.index(), 16, 164, 0.3);
    assertTrue(result.notes().toString().contains("moved down"));
  }

  @Test
  void aWaveOfBloodPressureAtHalfTheBreathingIsNotTakenForIt() {
    DoubleUnaryOperator wave =
        t ->
            Waves.beat(1.25 * t)
                + 0.1 * Math.sin(0.4 * Math.PI * t)
                + 0.1 * Math.sin(0.2 * Math.PI * t);
    Waves.assertRate(t -> 12, run("", "ppg", 25, 0.02, wave).index(), 16, 164, 0.5);
  }

  @Test
  void aRatsBreathingIsNamedWithTheSettingThatFollowsIt() {
    DoubleUnaryOperator rat = t -> Math.sin(3 * Math.PI * t) + 0.3 * Math.sin(Math.PI * t / 6);
    Result result = run("", "resp", 50, 0.05, rat);
    assertEquals(0, Waves.coverage(result.index(), 0, 180));
    Waves.assertWarns("near 90 a minute", result);
    Waves.assertWarns("fastest=180", result);
    Waves.assertWarns("source=respiration and fastest=180", run("", "x", 50, 0.05, rat));
    Waves.assertRate(t -> 90, run("fastest=180", "resp", 50, 0.05, rat).index(), 6, 174, 0.5);
  }

  @Test
  void aDriftingSensorHasNoRate() {
    Random random = new Random(1);
    double[] walk = new double[6000];
    Arrays.setAll(walk, i -> (i > 0 ? walk[i - 1] : 0) + random.nextGaussian());
    IndexSeries index =
        TestUndula.run("breathing-rate source=respiration", Signal.of(walk, 10)).index();
    assertTrue(Waves.coverage(index, 0, 600) <= 0.05);
  }

  @Test
  void oneMeasureIsTheQualityTheConfidenceAndTheBlank() {
    Result result =
        run("", "resp", 25, 0.5, t -> t > 60 && t < 120 ? 0 : Math.sin(Math.PI * t / 2));
    IndexSeries index = result.index();
    Channel confidence = result.ridges().get(0).confidence().orElseThrow();
    assertEquals(0, Waves.coverage(index, 75, 105));
    assertEquals(1, Waves.coverage(index, 0, 50));
    for (int i = 0; i < index.size(); i++) {
      double quality = index.channel("quality").get(i);
      assertEquals(quality >= Ridge.DOUBTFUL, index.channel(0).get(i) > 0);
      assertEquals(quality >= Ridge.DOUBTFUL ? quality : Double.NaN, confidence.get(i));
    }
  }

  @Test
  void aPauseInBreathingHasNoRate() {
    IndexSeries index =
        run("", "resp", 25, 0.02, t -> t > 60 && t < 100 ? 0 : Math.sin(Math.PI * t / 2)).index();
    assertEquals(0, Waves.coverage(index, 65, 95));
    Waves.assertRate(t -> 15, index, 115, 168, 0.3);
  }

  @Test
  void oneSettingServesAMouse() {
    Waves.assertRate(
        t -> 170,
        run("breathing-tfr.fastest=300", "resp", 50, 0.1, t -> Math.cos(2 * Math.PI * 170 * t / 60))
            .index(),
        5,
        175,
        2);
  }

  @ParameterizedTest
  @CsvSource({"ppg, 1, 0", "ppg, 0, 0", "resp, 0, 0", "resp, 1, 0", "ppg, 0.02, 1"})
  void whatHoldsNoBreathingHasLittleOrNoRate(String name, double noise, double pulse) {
    double share =
        Waves.coverage(run("", name, 50, noise, t -> pulse * Waves.beat(1.25 * t)).index(), 0, 180);
    assertTrue(share <= 0.2, "share " + share);
  }

  @Test
  void pacedSlowBreathingIsFoundInAPulseWave() {
    DoubleUnaryOperator slow =
        t -> Math.cos(0.2 * Math.PI * t) + 0.25 * Math.cos(0.4 * Math.PI * t);
    Waves.assertRate(
        t -> 6,
        run(
                "",
                "ppg",
                50,
                0.01,
                t ->
                    0.1 * slow.applyAsDouble(t) + Waves.beat(1.1 * t + 0.2 * slow.applyAsDouble(t)))
            .index(),
        16,
        164,
        0.3);
  }
}
