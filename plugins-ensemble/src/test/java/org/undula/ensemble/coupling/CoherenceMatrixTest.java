package org.undula.ensemble.coupling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class CoherenceMatrixTest {
  /**
   * Three channels share a rhythm of 2.2 Hz, each 40 ms after the last. Two are noise, and one is
   * flat.
   */
  private static Signal six() {
    return Signal.of(
        25,
        IntStream.range(0, 6)
            .mapToObj(
                k ->
                    TestSignals.withNoise(
                            TestSignals.sampled(
                                25, 120, t -> k < 3 ? Math.cos(4.4 * Math.PI * (t - 0.04 * k)) : 0),
                            k < 5 ? 0.5 : 0,
                            k)
                        .only()
                        .withName("c" + k))
            .toList());
  }

  @Test
  void pairsAtDifferentFrequenciesAreWarnedOf() {
    Signal two =
        Signal.of(
            25,
            IntStream.range(0, 4)
                .mapToObj(
                    k ->
                        TestSignals.withNoise(TestSignals.tones(25, 120, k < 2 ? 1 : 5), 0.5, k)
                            .only()
                            .withName("c" + k))
                .toList());
    assertTrue(
        TestUndula.run("coherence-matrix", two)
            .warnings()
            .toString()
            .contains("different frequencies"));
  }

  @Test
  void aWeekOfADailyRhythmHasALeadButNoVerdict() {
    Signal cells =
        Signal.of(
            1 / 3600.0,
            IntStream.range(0, 2)
                .mapToObj(
                    k ->
                        TestSignals.withNoise(
                                TestSignals.sampled(
                                    1, 168, hour -> Math.cos(Math.PI * (hour - 3 * k) / 12)),
                                0.1,
                                k)
                            .only()
                            .withName("c" + k))
                .toList());
    Table pairs = TestUndula.run("coherence-matrix", cells).table("pairs");
    assertEquals(3 * 3600, pairs.column("lead_s").number(0), 900);
    assertEquals(Double.NaN, pairs.column("coherent").number(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"coherence-matrix", "coherence", "phase-difference"})
  void onlyTheChannelsThatShareARhythmAreCoherentAndTheirLagsAreRight(String step) {
    Result result = TestUndula.run(step, six());
    Table pairs = result.table("pairs");
    assertEquals(15, pairs.rows());
    for (int row = 0; row < 15; row++) {
      int a = pairs.column("a").text(row).charAt(1) - '0';
      int b = pairs.column("b").text(row).charAt(1) - '0';
      assertEquals(
          b == 5 ? Double.NaN : b < 3 ? 1 : 0,
          pairs.column("coherent").number(row),
          a + " and " + b);
      if (b < 3) {
        assertEquals(2.2, pairs.column("frequency_hz").number(row), 0.02);
        assertEquals(0.04 * (b - a), pairs.column("lead_s").number(row), 0.005);
      }
    }
    Table lead = result.table("lead-matrix");
    assertEquals(0.08, lead.column("c2").number(0), 0.005);
    assertEquals(-0.08, lead.column("c0").number(2), 0.005);
    assertEquals(
        pairs.column("coherence").number(0),
        result.table("coherence-matrix").column("c0").number(1));
    assertTrue(result.warnings().toString().contains("5 of 15 pairs cannot be tested"));
  }
}
