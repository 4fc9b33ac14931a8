package org.undula.decomp.samd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.testkit.DecomposerContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class SamdMhrdTest extends DecomposerContract {
  @Override
  protected String steps() {
    return "samd-mhrd modes=2 rounds=1";
  }

  private static Signal wave(double hz, double sweep, double size) {
    return TestSignals.sampled(
        80,
        30,
        t -> {
          double phase = 2 * Math.PI * (hz * t + sweep * t * t);
          return size
              * (Math.cos(phase) + 0.7 * Math.sin(2 * phase) + 0.4 * Math.cos(3 * phase + 1));
        });
  }

  private static void assertSeparated(String steps, List<Signal> truths) {
    double[] sum =
        IntStream.range(0, 2400)
            .mapToDouble(n -> truths.stream().mapToDouble(truth -> truth.only().get(n)).sum())
            .toArray();
    Components found =
        TestUndula.run(steps, TestSignals.withNoise(Signal.of(sum, 80), 0.1, 1)).components();
    for (int i = 0; i < truths.size(); i++) {
      assertEquals(
          0,
          TestSignals.relativeError(
              truths.get(i).only().toArray(), found.channel(i).toArray(), 0, 2400),
          0.1,
          "mode " + (i + 1));
    }
  }

  @Test
  void threeModesWithCrossingHarmonicsComeOutLowestFirst() {
    assertSeparated(
        "samd-mhrd modes=3",
        List.of(wave(1.1, 0.005, 0.7), wave(2.6, 0.025, 1), wave(6.3, -0.01, 0.6)));
  }

  @Test
  void modesAreCountedWhenNoNumberIsGiven() {
    assertSeparated("samd-mhrd", List.of(wave(1.1, 0.005, 0.7), wave(2.6, 0.025, 1)));
    Result lone = TestUndula.run("samd-mhrd", TestSignals.withNoise(wave(2, 0, 1), 0.5, 1));
    assertEquals(List.of("mode1", "residue"), lone.components().names());
  }

  @Test
  void anyTransformAndDetectorCanBeNamed() {
    assertSeparated(
        "samd-mhrd modes=2 transform=cwt-sst detector=ridge",
        List.of(wave(1.1, 0.005, 2), wave(4, 0.025, 1)));
    assertTrue(TestUndula.refusal("samd-mhrd detector=mhdr", wave(1, 0, 1)).contains("mhrd"));
  }

  @Test
  void subharmonicFromTheDetectorIsCorrected() {
    Result result =
        TestUndula.run(
            "samd-mhrd rounds=0 detector='mhrd harmonics=6 fmin=0.9 fmax=1.1'",
            TestSignals.withNoise(wave(2, 0, 1), 0.1, 1));
    assertEquals(2, result.ridges().get(0).frequency().mean(), 0.005);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void surplusModeIsFlaggedAndLeavesTheRealOneWhole(int seed) {
    Result result =
        TestUndula.run("samd-mhrd modes=2 fmax=5", TestSignals.withNoise(wave(2, 0, 1), 0.3, seed));
    assertTrue(result.warnings().toString().contains("may be noise"));
    assertTrue(
        result.components().channels().stream()
            .anyMatch(
                part ->
                    TestSignals.relativeError(
                            wave(2, 0, 1).only().toArray(), part.toArray(), 0, 2400)
                        < 0.05));
  }

  @Test
  void bandAboveHalfTheRateIsRefused() {
    assertTrue(
        TestUndula.refusal("samd-mhrd fmin=50 fmax=60", wave(1, 0, 1)).contains("below 40 Hz"));
  }

  @Test
  void bandChoosesTheMode() {
    Signal both =
        TestSignals.sampled(
            80, 30, t -> 3 * Math.cos(2 * Math.PI * 0.7 * t) + Math.cos(2 * Math.PI * 5.2 * t));
    assertEquals(
        5.2,
        TestUndula.run("samd-mhrd fmin=4 fmax=7", both).ridges().get(0).frequency().mean(),
        0.01);
  }
}
