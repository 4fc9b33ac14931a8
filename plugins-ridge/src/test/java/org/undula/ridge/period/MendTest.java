package org.undula.ridge.period;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.undula.Result;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class MendTest {
  private static double[] wave() {
    return TestSignals.withNoise(TestSignals.tones(1, 300, 1 / 30.0), 0.05, 1).only().toArray();
  }

  @Test
  void badFramesAStepAndAFillingAreUndoneAndNamed() {
    double[] spoilt = wave();
    spoilt[40] = spoilt[41] = -20;
    Arrays.setAll(spoilt, i -> spoilt[i] + (i >= 150 ? 5 : 0));
    Arrays.fill(spoilt, 200, 230, 5);
    Result result = TestUndula.run("mend", Signal.of(spoilt, 1));
    double[] expected = wave();
    Arrays.fill(expected, 200, 230, Double.NaN);
    assertArrayEquals(expected, result.signal().only().toArray(), 0.25);
    assertArrayEquals(
        new double[] {201, 41, 151}, result.table("set-aside").column("first_frame").toArray());
    assertTrue(result.warnings().get(0).contains("bad frames 41 to 42"));
  }

  @Test
  void regularSpikesAndRestsStay() {
    double[] spikes =
        TestSignals.withNoise(TestSignals.sampled(1, 600, t -> Math.exp(-(t % 50) / 2)), 0.01, 2)
            .only()
            .toArray();
    assertArrayEquals(spikes, Mending.of(spikes).samples);
    double[] bouts = Arrays.stream(wave()).map(value -> Math.max(0, value)).toArray();
    assertArrayEquals(bouts, Mending.of(bouts).samples);
  }

  @Test
  void boutsOfActivityAndRandomSpikesAreNoFaults() {
    Random random = new Random(9);
    double[] counts = new double[1000];
    double[] calcium = new double[counts.length];
    double level = 0;
    for (int i = 0; i < counts.length; i++) {
      counts[i] = random.nextDouble() < 0.15 ? Math.ceil(-8 * Math.log(random.nextDouble())) : 0;
      level = 0.97 * level + (random.nextDouble() < 0.01 ? 1 : 0);
      calcium[i] = level + 0.02 * random.nextGaussian();
    }
    assertArrayEquals(counts, Mending.of(counts).samples);
    assertArrayEquals(calcium, Mending.of(calcium).samples);
  }

  @Test
  void theFewEdgesOfASawtoothStayWhileItsDarkFrameGoes() {
    Random random = new Random(2);
    double[] saw = new double[80];
    Arrays.setAll(saw, i -> 100 - 40 * ((i + 10) % 24) / 24.0 + 1.5 * random.nextGaussian());
    assertArrayEquals(saw, Mending.of(saw).samples);
    saw[50] = 0;
    assertEquals(
        List.of(new Mending.Fault(Mending.Kind.BAD_FRAMES, new Span(50, 51))),
        Mending.of(saw).faults);
  }

  @Test
  void zerosAfterACellWasLostAreNoMeasurement() {
    double[] lost = Arrays.stream(wave()).map(value -> value + 10).toArray();
    Arrays.fill(lost, 200, lost.length, 0);
    assertEquals(
        List.of(new Mending.Fault(Mending.Kind.FILLING, new Span(200, lost.length))),
        Mending.of(lost).faults);
  }

  @Test
  void theNoisyPeaksOfAGeneThatIsOffForHalfTheDayStay() {
    Random random = new Random(4);
    for (int gene = 0; gene < 20; gene++) {
      double[] levels = new double[48];
      Arrays.setAll(
          levels,
          hour ->
              Math.exp(
                  1.5 * Math.cos(2 * Math.PI * (hour - 18) / 24) + 0.15 * random.nextGaussian()));
      assertEquals(List.of(), Mending.of(levels).faults);
    }
  }

  @Test
  void regularBadFramesDoNotHideTheRhythmBeneath() {
    double[] spoilt = wave();
    for (int i = 20; i < spoilt.length; i += 47) {
      spoilt[i] = -30;
    }
    assertEquals(
        List.of(20, 67, 114, 161, 208, 255),
        Mending.of(spoilt).faults.stream().map(Mending.Fault::span).map(Span::from).toList());
  }
}
