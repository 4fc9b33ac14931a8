package org.undula.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignedRankTestTest {
  @Test
  void theSignedRankTestEqualsAnEnumerationOfAllSignsWithTiesAndZeros() {
    double[] ranks = {1.5, 1.5, 3, 5, 5, 5, 7};
    long asExtreme =
        IntStream.range(0, 128)
            .filter(
                signs ->
                    IntStream.range(0, 7)
                            .filter(i -> (signs >> i & 1) == 1)
                            .mapToDouble(i -> ranks[i])
                            .sum()
                        <= 1.5 + 5)
            .count();
    assertEquals(
        new SignedRankTest(7, 2 * asExtreme / 128.0),
        SignedRankTest.of(new double[] {0.1, -0.1, 0, 0.2, 0.3, 0.1 + 0.2, -0.3, 0.9, Double.NaN}));
  }

  @Test
  void pairsThatAllFavourOneSideGiveTwoChancesInAllSigns() {
    assertEquals(
        Math.pow(2, -39),
        SignedRankTest.of(IntStream.rangeClosed(1, 40).asDoubleStream().toArray()).p());
    assertEquals(1, SignedRankTest.of(new double[] {0, 0}).p());
  }
}
