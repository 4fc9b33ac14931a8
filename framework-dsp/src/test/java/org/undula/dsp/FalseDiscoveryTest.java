package org.undula.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class FalseDiscoveryTest {
  /** Of four tests, the one of rank k has the least 4 p / k from its rank on. */
  @Test
  void qIsTheLeastScaledPOfItsRankAndAbove() {
    assertArrayEquals(
        new double[] {0.04, Double.NaN, 0.004, 0.8, 0.04},
        FalseDiscovery.q(new double[] {0.03, Double.NaN, 0.001, 0.8, 0.025}),
        1e-12);
  }
}
