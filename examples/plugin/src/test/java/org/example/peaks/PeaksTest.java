package org.example.peaks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class PeaksTest {
  @Test
  void peaksOfAToneAreOnePeriodApart() {
    Peaks peaks = TestUndula.run("find-peaks", TestSignals.tones(100, 10, 2)).get(Peaks.class);
    assertEquals(0.5, peaks.intervalSeconds(), 1e-9);
  }
}
