package org.undula.decomp.vmd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.Result;
import org.undula.data.Signal;
import org.undula.testkit.DecomposerContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class VmdTest extends DecomposerContract {
  @Override
  protected String steps() {
    return "vmd modes=2";
  }

  /** The three tones of Dragomiretskiy and Zosso (2014). */
  @Test
  void tonesOfVeryDifferentSizeAreFoundByDefault() {
    Result result =
        TestUndula.run(
            "vmd",
            TestSignals.sampled(1000, 2, t -> tone(2, t) + tone(24, t) / 4 + tone(288, t) / 16));
    assertArrayEquals(
        new double[] {288, 24, 2}, result.table("modes").column("centre_hz").toArray(), 0.1);
    double[] middle = TestSignals.sampled(1000, 2, t -> tone(24, t) / 4).only().toArray();
    assertEquals(
        0,
        TestSignals.relativeError(
            middle, result.components().channel("mode2").toArray(), 200, 1800),
        0.01);
  }

  @Test
  void resultDoesNotDependOnTheRate() {
    double[] x = TestSignals.withNoise(TestSignals.tones(100, 10, 3, 11), 0.2, 1).only().toArray();
    assertArrayEquals(
        TestUndula.run("vmd modes=2", Signal.of(x, 100)).components().channel(0).toArray(),
        TestUndula.run("vmd modes=2", Signal.of(x, 1 / 600.0)).components().channel(0).toArray(),
        1e-9);
  }

  /**
   * Runs the paper's alternating updates, without dual ascent, on a directly summed cosine
   * transform.
   */
  @Test
  void modesAreTheLimitOfThePapersIteration() {
    int size = 200;
    double bandwidth = 0.02;
    double[] x =
        TestSignals.withNoise(TestSignals.tones(1, size, 0.05, 0.21), 0.3, 3).only().toArray();
    double[] spectrum = new double[size];
    Arrays.setAll(
        spectrum,
        m ->
            m == 0
                ? 0
                : IntStream.range(0, size)
                    .mapToDouble(n -> x[n] * tone(0.5 * m / size, n + 0.5))
                    .sum());
    double[][] modes = new double[2][size];
    double[] centres = {0.2, 0.06};
    for (int step = 0; step < 4000; step++) {
      int k = step % 2;
      Arrays.setAll(
          modes[k],
          m ->
              (spectrum[m] - modes[1 - k][m])
                  / (1 + Math.pow((0.5 * m / size - centres[k]) / bandwidth, 2)));
      centres[k] =
          IntStream.range(0, size)
                  .mapToDouble(m -> 0.5 * m / size * modes[k][m] * modes[k][m])
                  .sum()
              / Arrays.stream(modes[k]).map(u -> u * u).sum();
    }
    Result result = TestUndula.run("vmd modes=2 bandwidth=" + bandwidth, Signal.of(x, 1));
    assertArrayEquals(centres, result.table("modes").column("centre_hz").toArray(), 1e-7);
    double[] first = new double[size];
    Arrays.setAll(
        first,
        n ->
            IntStream.range(0, size)
                .mapToDouble(m -> 2 * modes[0][m] * tone(0.5 * m / size, n + 0.5) / size)
                .sum());
    assertArrayEquals(first, result.components().channel(0).toArray(), 1e-6);
  }

  private static double tone(double hz, double t) {
    return Math.cos(2 * Math.PI * hz * t);
  }
}
