package org.undula.gait.harmonic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.gait.Wearer;
import org.undula.testkit.TestUndula;

class HarmonicIndexTest {
  private static final TimeAxis TIME = new TimeAxis(0, 1, 1);

  /** Ridges at 1 and 2 Hz, which are bins 10 and 20 of 30. */
  private static double index(
      String step, Map<Integer, Float> real, Map<Integer, Float> imaginary) {
    Tfr tfr =
        Tfr.builder(TIME, FrequencyAxis.linear(0, 0.1, 30))
            .complex()
            .fromRows(rows(real), rows(imaginary));
    Ridges ridges =
        Ridges.of(
            TIME,
            IntStream.of(1, 2)
                .mapToObj(k -> Ridge.ofHarmonic(1, k, new double[] {k}, new double[] {1}, ""))
                .toList());
    return TestUndula.run(step, tfr, ridges).index().only().get(0);
  }

  private static float[][] rows(Map<Integer, Float> cells) {
    return IntStream.range(0, 30)
        .mapToObj(bin -> new float[] {cells.getOrDefault(bin, 0f)})
        .toArray(float[][]::new);
  }

  @Test
  void theWalkingStrengthSumsEachBandWithItsPhases() {
    // The first band sums to 3 + 4i, and the second to 2 - 1.
    assertEquals(
        (5.0 + 1) / (3 + 4 + 2 + 1 + 5),
        index("sst-wsi width=0.1", Map.of(10, 3f, 20, 2f, 21, -1f, 25, 5f), Map.of(11, 4f)),
        1e-7);
  }

  @Test
  void overlappingBandsCountNoCellTwice() {
    assertEquals(1, index("sst-wsi width=0.9", Map.of(15, 1f), Map.of()), 1e-7);
  }

  @Test
  void theEntropyRatioOfEqualCellsIsThatOfTheLogarithmsOfTheirCounts() {
    assertEquals(
        Math.log(5) / Math.log(3),
        index("entropy-ratio", Map.of(3, 2f, 5, 2f, 10, 2f, 20, 2f, 25, 2f), Map.of()),
        1e-7);
  }

  @Test
  void theEntropyIsOfOrderTwoPointFour() {
    double whole = Math.log(Math.pow(0.8, 2.4) + 2 * Math.pow(0.1, 2.4)) / (1 - 2.4);
    assertEquals(
        whole / Math.log(2), index("entropy-ratio", Map.of(3, 1f, 5, 1f, 10, 8f), Map.of()), 1e-7);
  }

  @Test
  void anEmptyFrameIsNotWalking() {
    assertEquals(0, index("sst-wsi", Map.of(), Map.of()));
    assertEquals(1, index("entropy-ratio", Map.of(), Map.of()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sst-wsi",
        "entropy-ratio",
        "shw",
        "hilbert-wsi",
        "fog-wsi",
        "freeze-index",
        "walking-score",
        "freezing-score"
      })
  void everyIndexIsBlankInAGapAndNowhereElse(String id) {
    IndexSeries index =
        TestUndula.run(id, new Wearer(32).walk(12).gap(3).walk(12).signal()).index();
    List<Span> stretches = index.channel(0).stretches();
    assertArrayEquals(
        new double[] {0, 12, 15, 27},
        stretches.stream()
            .flatMapToDouble(s -> Arrays.stream(new double[] {s.from(), s.to()}))
            .map(index.time()::seconds)
            .toArray(),
        0.3);
  }
}
