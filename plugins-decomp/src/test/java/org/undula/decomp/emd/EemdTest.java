package org.undula.decomp.emd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.undula.data.Signal;
import org.undula.testkit.DecomposerContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class EemdTest extends DecomposerContract {
  @Override
  protected String steps() {
    return "eemd members=10";
  }

  /** The case of Wu and Huang (2009): bursts make plain EMD spread the slow tone over two IMFs. */
  static void assertBurstsDoNotMixScales(String steps) {
    Signal signal =
        TestSignals.sampled(
            200,
            10,
            t ->
                Math.cos(2 * Math.PI * t)
                    + (t % 3 < 0.5 ? 0.2 * Math.sin(2 * Math.PI * 30 * t) : 0));
    assertTrue(bestError("emd", signal) > 0.5);
    assertEquals(0, bestError(steps, signal), 0.2);
  }

  private static double bestError(String steps, Signal signal) {
    return TestUndula.run(steps, signal).components().channels().stream()
        .mapToDouble(part -> EmdTest.errorInTheMiddle(part, 1))
        .min()
        .orElseThrow();
  }

  @Test
  void burstsDoNotMixScales() {
    assertBurstsDoNotMixScales("eemd members=40");
  }

  @Test
  void addedNoiseCancelsInsteadOfLandingInTheResidue() {
    double[] residue =
        TestUndula.run("eemd members=2 noise=1 imfs=12", TestSignals.tones(200, 5, 3))
            .components()
            .channel("residue")
            .toArray();
    for (int n = 1; n < residue.length; n++) {
      assertEquals(residue[n - 1], residue[n], 0.005);
    }
  }

  @Test
  void absurdWorkIsRefusedBeforehand() {
    Signal brief = TestSignals.tones(100, 2, 5);
    for (String id : new String[] {"eemd", "ceemdan"}) {
      String many = TestUndula.refusal(id + " members=100000000", brief);
      assertTrue(many.contains("nothing. Lower members"), many);
    }
    String slow = TestUndula.refusal("eemd members=100000 sifts=100000000", brief);
    assertTrue(slow.contains("days. Lower members"), slow);
    String overADay = TestUndula.refusal("emd sifts=500000000", TestSignals.tones(100, 60, 5));
    assertTrue(overADay.contains("hours. Lower sifts"), overADay);
  }
}
