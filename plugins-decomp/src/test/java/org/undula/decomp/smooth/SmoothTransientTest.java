package org.undula.decomp.smooth;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.testkit.DecomposerContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class SmoothTransientTest extends DecomposerContract {
  @Override
  protected String steps() {
    return "smooth-transient";
  }

  private static double pulses(double t) {
    return 0.1 * Math.exp(-Math.pow((t % 0.83 - 0.4) / 0.05, 2)) - 0.05;
  }

  private static double breath(double t) {
    return Math.cos(2 * Math.PI * t / 4 + 0.3 * Math.sin(t / 3));
  }

  private static Signal chest(double rateHz, double seconds) {
    return TestSignals.sampled(rateHz, seconds, t -> breath(t) + pulses(t));
  }

  private static double[] transients(String steps, Signal signal) {
    return TestUndula.run(steps, signal).components().channel("transient").toArray();
  }

  @Test
  void signalAndSmoothPartLieBetweenTheEnvelopes() {
    Signal signal = chest(50, 40);
    Components parts = TestUndula.run("smooth-transient", signal).components();
    assertEquals(List.of("smooth", "transient"), parts.names());
    for (Channel inner : List.of(signal.only(), parts.channel("smooth"))) {
      for (int n = 0; n < signal.size(); n++) {
        assertTrue(
            parts.detail("lower_envelope").get(n) <= inner.get(n)
                && inner.get(n) <= parts.detail("upper_envelope").get(n));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {29.97, 200})
  void periodIsEstimatedInSecondsDespiteADrift(double rateHz) {
    Signal drifting = TestSignals.sampled(rateHz, 60, t -> breath(t) + pulses(t) + 0.01 * t * t);
    assertEquals(
        4,
        Double.parseDouble(
            TestUndula.run("smooth-transient", drifting)
                .pipelineAsUsed()
                .steps()
                .get(0)
                .settings()
                .get("period")),
        0.2);
  }

  @Test
  void pulsesOnABreathEndInTheTransientPart() {
    double[] found = transients("smooth-transient", chest(100, 40));
    for (int beat = 5; beat < 43; beat++) {
      int peak = 83 * beat + 40;
      assertEquals(0.1, found[peak] - 0.5 * (found[peak - 12] + found[peak + 12]), 0.015);
    }
  }

  @Test
  void offsetAndDriftLeaveTheTransientsAlone() {
    double[] plain = transients("smooth-transient period=4", chest(25, 120));
    double[] moved =
        transients(
            "smooth-transient period=4",
            TestSignals.sampled(25, 120, t -> breath(t) + pulses(t) + 1000 + 0.2 * t));
    assertArrayEquals(
        Arrays.copyOfRange(plain, 1000, 2000), Arrays.copyOfRange(moved, 1000, 2000), 1e-3);
  }

  @Test
  void reversingTheSignalReversesTheResult() {
    double[] x = chest(25, 30).only().toArray();
    double[] forwards = transients("smooth-transient period=4", Signal.of(x, 25));
    double[] backwards =
        transients(
            "smooth-transient period=4",
            Signal.of(
                IntStream.range(0, x.length).mapToDouble(n -> x[x.length - 1 - n]).toArray(), 25));
    for (int n = 0; n < x.length; n++) {
      assertEquals(forwards[n], backwards[x.length - 1 - n], 1e-6);
    }
  }

  @Test
  void douglasRachfordApproachesNewtonAndStatesItsResidual() {
    Result result =
        TestUndula.run("smooth-transient period=4 solver=douglas-rachford", chest(15, 16));
    assertArrayEquals(
        transients("smooth-transient period=4", chest(15, 16)),
        result.components().channel("transient").toArray(),
        0.02);
    assertTrue(result.notes().toString().contains("residual"));
    assertTrue(
        TestUndula.run("smooth-transient solver=douglas-rachford iterations=1", chest(15, 16))
            .warnings()
            .toString()
            .contains("Raise iterations"));
  }

  @Test
  void periodOfAFewSamplesIsRefusedAndOneBeyondTheRecordWarns() {
    assertTrue(
        TestUndula.refusal("smooth-transient period=0.1", chest(25, 30)).contains("at least 0.32"));
    assertTrue(
        TestUndula.run("smooth-transient period=1e308", chest(25, 30))
            .warnings()
            .toString()
            .contains("in seconds"));
  }
}
