package org.undula.gait.freezeindex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.data.Data;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.gait.Wearer;
import org.undula.testkit.TestUndula;

class FreezeIndexOperatorTest {
  private static double index(String steps, Data input) {
    return Wearer.at(TestUndula.run(steps, input).index(), 15);
  }

  private static Tfr flat(FrequencyAxis axis) {
    float[][] rows = new float[axis.size()][];
    Arrays.setAll(rows, bin -> new float[] {1});
    return Tfr.builder(new TimeAxis(0, 1, 1), axis).real(Quantity.POWER).fromRows(rows);
  }

  @Test
  void aFlatSpectrumGivesTheRatioOfTheBandsWidthsOnAnyAxis() {
    assertEquals(2, index("freeze-index gate=0", flat(FrequencyAxis.linear(0, 0.3, 40))), 1e-9);
    assertEquals(
        2, index("freeze-index gate=0", flat(FrequencyAxis.logarithmic(0.25, 5, 30))), 1e-9);
    assertEquals(
        6,
        index("freeze-index gate=0 fmin=1 split=2", flat(FrequencyAxis.linear(0, 0.3, 40))),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "stft length=8 |",
        "sst length=8 |",
        "cwt fmin=0.3 fmax=12 |",
        "cwt-sst fmin=0.3 fmax=12 |"
      })
  void twoTonesGiveTheRatioOfTheirPowersUnderEveryTransform(String transform) {
    assertEquals(
        4, index(transform + " freeze-index", Wearer.tones(64, 30, 1.5, 0.1, 5, 0.2)), 0.2);
  }

  @Test
  void theGateKeepsStandingFromCountingAsFreezing() {
    Signal standing = new Wearer(64).rest(120).signal();
    assertEquals(
        2,
        Statistics.median(TestUndula.run("freeze-index gate=0", standing).index().only().toArray()),
        0.4);
    assertEquals(0, TestUndula.run("freeze-index", standing).index().channel(0).mean());
  }

  @Test
  void theGateIsAnRmsInG() {
    assertEquals(0, index("freeze-index gate=0.03", Wearer.tones(64, 30, 5, 0.029 * Math.sqrt(2))));
    assertTrue(index("freeze-index gate=0.03", Wearer.tones(64, 30, 5, 0.031 * Math.sqrt(2))) > 10);
  }

  @Test
  void gravityThatLeaksIntoTheBandsIsPointedOut() {
    assertTrue(
        TestUndula.run("stft length=2 | freeze-index", new Wearer(64).walk(20).axis(1))
            .warnings()
            .stream()
            .anyMatch(warning -> warning.contains("butterworth")));
  }

  @Test
  void aTfrThatCoversPartOfABandIsPointedOut() {
    assertTrue(
        TestUndula.run("freeze-index gate=0", flat(FrequencyAxis.linear(0, 0.1, 50)))
            .warnings()
            .get(0)
            .contains("only part"));
  }

  @Test
  void aGateWithoutASignalAndBandsOutOfOrderAreRefused() {
    Tfr tfr = flat(FrequencyAxis.linear(0, 0.3, 40));
    assertTrue(TestUndula.refusal("freeze-index", tfr).contains("gate=0"));
    assertTrue(TestUndula.refusal("freeze-index split=9", tfr).contains("must rise"));
  }
}
