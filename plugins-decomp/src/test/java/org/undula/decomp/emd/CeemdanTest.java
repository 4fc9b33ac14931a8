package org.undula.decomp.emd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.testkit.DecomposerContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class CeemdanTest extends DecomposerContract {
  @Override
  protected String steps() {
    return "ceemdan members=10";
  }

  @Test
  void burstsDoNotMixScales() {
    EemdTest.assertBurstsDoNotMixScales("ceemdan members=40");
  }

  @Test
  void vanishingNoiseGivesPlainEmd() {
    Signal signal = TestSignals.withNoise(TestSignals.tones(200, 5, 3), 0.3, 1);
    Components plain = TestUndula.run("emd imfs=3", signal).components();
    Components ensemble =
        TestUndula.run("ceemdan imfs=3 members=2 noise=1e-10", signal).components();
    plain
        .names()
        .forEach(
            name ->
                assertArrayEquals(
                    plain.channel(name).toArray(), ensemble.channel(name).toArray(), 1e-8));
  }
}
