package org.undula.decomp.hilbert;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;
import org.undula.testkit.TransformContract;

class HhtTest extends TransformContract {
  @Override
  protected String steps() {
    return "hht";
  }

  @Test
  void eachToneShowsWithItsAmplitude() {
    Signal signal =
        TestSignals.sampled(
            200, 10, t -> 2 * Math.cos(2 * Math.PI * 10 * t) + 3 * Math.cos(2 * Math.PI * t));
    Tfr tfr = TestUndula.run("hht step=1 fmax=20 hop=0.1", signal).tfr();
    assertEquals(2, tfr.value(50, 10), 0.03);
    assertEquals(3, tfr.value(50, 1), 0.03);
  }

  @Test
  void earlierComponentsAreUsedOnlyIfTheyBelongToTheSignal() {
    Signal signal = TestSignals.tones(200, 10, 10, 1);
    assertEquals(0, TestUndula.run("emd imfs=1 | hht step=1 fmax=20", signal).tfr().value(1000, 1));
    Tfr ofResidue =
        TestUndula.run("emd imfs=1 | pick parts=residue | hht step=1 fmax=20", signal).tfr();
    assertEquals(1, ofResidue.value(1000, 1), 0.03);
    assertEquals(0, ofResidue.value(1000, 10));
  }
}
