package org.undula.decomp.choice;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.testkit.DecomposerContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class RedecomposeTest extends DecomposerContract {
  @Override
  protected String steps() {
    return "vmd modes=2 | redecompose parts=2-";
  }

  @Test
  void finerPartsTakeThePlaceOfTheChosenOnes() {
    Signal signal = TestSignals.tones(200, 10, 30, 6, 1);
    assertEquals(
        List.of("imf1_mode1", "imf1_residue", "imf2", "residue"),
        TestUndula.run("emd imfs=2 | redecompose parts=imf1 decomposer='vmd modes=1'", signal)
            .components()
            .names());
    Components twice =
        TestUndula.run("emd imfs=1 | redecompose parts=residue decomposer='emd imfs=1'", signal)
            .components();
    assertEquals(List.of("imf1", "residue_imf1", "residue"), twice.names());
    assertArrayEquals(
        TestUndula.run("emd imfs=2", signal).components().channel(1).toArray(),
        twice.channel(1).toArray(),
        1e-12);
  }
}
