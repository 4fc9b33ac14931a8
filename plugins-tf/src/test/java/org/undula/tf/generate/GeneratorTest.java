package org.undula.tf.generate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.Result;
import org.undula.dsp.Statistics;
import org.undula.testkit.TestUndula;

class GeneratorTest {
  @Test
  void tonesAndChirpsFollowTheirFormulas() {
    assertEquals(
        2 * Math.cos(2 * Math.PI * 0.07) + 3 * Math.cos(2 * Math.PI * 0.28),
        TestUndula.run("tones frequencies=1,4 amplitudes=2,3").signal().only().get(7),
        1e-12);
    assertEquals(
        Math.cos(2 * Math.PI * (2 * 1.3 + 0.2 * 1.3 * 1.3)),
        TestUndula.run("chirp").signal().only().get(130),
        1e-12);
    assertEquals(
        Math.cos(2 * Math.PI * 3 / Math.log(2)),
        TestUndula.run("chirp from=1 to=8 duration=3 sweep=exponential").signal().only().get(200),
        1e-12);
    assertTrue(TestUndula.refusal("tones frequencies=60").contains("Raise rate above 120"));
  }

  @Test
  void y1HasTheAskedNoiseAndARisingFundamental() {
    Result result = TestUndula.run("y1 snr=5 seed=3");
    double ratio =
        Statistics.deviation(result.components().channel("mode1").toArray())
            / Statistics.deviation(result.components().channel("residue").toArray());
    assertEquals(5, 20 * Math.log10(ratio), 0.3);
    // The bounds follow from the formula: 0.97 plus up to 1 at the start, and 1.5 + 1.9 t^0.9 / 38
    // more at the end.
    assertEquals(1.47, result.index().only().get(0), 0.52);
    assertEquals(4.66, result.index().only().get(9999), 0.52);
  }

  @Test
  void theStatedFrequencyIsThatOfTheSignal() {
    Result result = TestUndula.run("y1 d1=50 noise=false");
    double[] x = result.signal().only().toArray();
    long upCrossings = IntStream.range(1, x.length).filter(i -> x[i - 1] < 0 && x[i] >= 0).count();
    assertEquals(50 * result.index().only().mean(), (double) upCrossings, 1);
  }

  @Test
  void aSeedReproducesY2AndAnotherDoesNot() {
    double[] first = TestUndula.run("y2 seed=8").signal().only().toArray();
    assertArrayEquals(first, TestUndula.run("y2 seed=8").signal().only().toArray());
    assertNotEquals(first[100], TestUndula.run("y2 seed=9").signal().only().get(100));
  }
}
