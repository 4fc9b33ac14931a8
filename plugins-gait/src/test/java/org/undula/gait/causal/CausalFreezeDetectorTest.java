package org.undula.gait.causal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.UndulaException;
import org.undula.gait.Wearer;
import org.undula.testkit.TestUndula;

class CausalFreezeDetectorTest {
  @ParameterizedTest
  @ValueSource(doubles = {32, 64, 100, 256})
  void anAbruptFreezeIsSignalledWithinTwoSecondsAndStandingIsNot(double rate) {
    double[] edges =
        Wearer.edges(
            TestUndula.run(
                    "causal-freezing",
                    new Wearer(rate).rest(10).walk(20).tremble(8).walk(10).rest(10).signal())
                .episodes());
    assertArrayEquals(new double[] {31, 39}, edges, 1);
  }

  @Test
  void laterSamplesChangeNoEarlierIndex() {
    double[] first =
        TestUndula.run("causal-freezing", new Wearer(64).walk(10).tremble(5).signal())
            .index()
            .only()
            .toArray(0, 40);
    assertArrayEquals(
        first,
        TestUndula.run("causal-freezing", new Wearer(64).walk(10).rest(5).signal())
            .index()
            .only()
            .toArray(0, 40));
  }

  @Test
  void aMissingSampleEndsAFreezeAndDoesNotSpread() {
    CausalFreezeDetector detector = new CausalFreezeDetector(64);
    double[] trembling = new Wearer(64).tremble(5).axis(0).only().toArray();
    Arrays.stream(trembling).forEach(detector::accept);
    assertFalse(detector.accept(Double.NaN));
    Arrays.stream(trembling).forEach(detector::accept);
    assertTrue(detector.accept(trembling[0]));
  }

  @Test
  void anHourOfConstantInputLeavesItWorking() {
    CausalFreezeDetector detector = new CausalFreezeDetector(32);
    IntStream.range(0, 32 * 3600).forEach(i -> detector.accept(1));
    Arrays.stream(new Wearer(32).tremble(4).axis(1).only().toArray()).forEach(detector::accept);
    assertTrue(detector.index() > 5, "index " + detector.index());
  }

  @Test
  void theNumberOfAxesCannotChange() {
    CausalFreezeDetector detector = new CausalFreezeDetector(64);
    detector.accept(0, 1, 0);
    assertThrows(UndulaException.class, () -> detector.accept(1));
  }
}
