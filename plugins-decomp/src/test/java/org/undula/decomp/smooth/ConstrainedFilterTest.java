package org.undula.decomp.smooth;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class ConstrainedFilterTest {
  private static final String FILTER = "constrained-filter width=4 lambda=2 centre=false ";

  private static Signal signal(int samples) {
    return TestSignals.sampled(1, samples, n -> Math.sin(n / 6) + 0.3 * Math.sin(1.3 * n));
  }

  /** The values are those of a dense active-set quadratic program. */
  @ParameterizedTest
  @CsvSource({
    "below=auto, 0.163670, -0.179192, 0.352622, -0.198322",
    "below=0, 0.355186, 0.054752, 0.670140, -0.108074",
    "above=0, 0.000000, -0.484914, 0.122786, -0.426905",
    "below=0.35 above=0.35, 0.161831, -0.179142, 0.352621, -0.198322"
  })
  void bothSolversMatchADenseQuadraticProgram(
      String bounds, double x0, double x20, double x40, double x59) {
    Map.of("newton", 1e-5, "douglas-rachford iterations=20000", 1e-6)
        .forEach(
            (solver, tolerance) -> {
              Channel x =
                  TestUndula.run(FILTER + bounds + " solver=" + solver, signal(60)).signal().only();
              assertArrayEquals(
                  new double[] {x0, x20, x40, x59},
                  new double[] {x.get(0), x.get(20), x.get(40), x.get(59)},
                  tolerance,
                  solver);
            });
  }

  @Test
  void withoutBoundsItIsTheDenseLinearSmoother() {
    int size = 80;
    RealMatrix weighted = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size * size; i++) {
      weighted.setEntry(i / size, i % size, 2 * Math.exp(-Math.pow(i / size - i % size, 2) / 32));
    }
    RealVector solved =
        new LUDecomposition(weighted.add(MatrixUtils.createRealIdentityMatrix(size)))
            .getSolver()
            .solve(new ArrayRealVector(signal(size).only().toArray()));
    assertArrayEquals(
        weighted.operate(solved).toArray(),
        TestUndula.run(FILTER, signal(size)).signal().only().toArray(),
        1e-5);
  }

  @Test
  void blocksOfALongSignalJoinWithoutASeam() {
    Signal noisy = TestSignals.withNoise(signal(2000), 0.2, 1);
    double[] twoBlocks =
        TestUndula.run(FILTER + "below=0", noisy).signal().only().toArray(900, 1100);
    double[] oneBlock =
        TestUndula.run(FILTER + "below=0", noisy.slice(500, 1500))
            .signal()
            .only()
            .toArray(400, 600);
    assertArrayEquals(oneBlock, twoBlocks, 1e-6);
  }

  @Test
  void everyChannelIsFilteredAndGapsStay() {
    Channel broken = TestSignals.withGap(signal(200), 90, 100).only().withName("broken");
    Signal out =
        TestUndula.run(
                "constrained-filter above=0", Signal.of(1, List.of(signal(200).only(), broken)))
            .signal();
    assertEquals(broken.stretches(), out.channel("broken").stretches());
    for (int n = 0; n < 90; n++) {
      assertTrue(out.channel("broken").get(n) <= broken.get(n));
    }
  }

  @Test
  void widthUnderHalfASampleIsRefused() {
    assertTrue(
        TestUndula.refusal("constrained-filter width=0.1", signal(60)).contains("at least 0.5"));
  }
}
