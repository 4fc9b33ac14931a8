package org.undula.validation.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.undula.data.Episodes;
import org.undula.data.FrequencyAxis;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;

class ScoresTest {
  @Test
  void theBestThresholdNeverSplitsEqualValues() {
    double[] index = {1, 2, 3, 3, 3, 4};
    // Splitting the three 3s would score 100; keeping them all above the threshold misses one of
    // three negatives.
    BestThreshold best = BestThreshold.of(index, k -> k >= 3);
    assertEquals(new BestThreshold(2, 100, 200.0 / 3, 500.0 / 6), best);
  }

  @Test
  void theEnergyRatioAveragesTheShareOnTrueFrequenciesOverFramesThatHoldAny() {
    FrequencyAxis axis = FrequencyAxis.linear(1, 0.25, 57);
    float[][] rows = new float[axis.size()][3];
    rows[axis.nearest(8)] = new float[] {3, 1, 0};
    rows[axis.nearest(9)] = new float[] {1, 0, 0};
    rows[axis.nearest(9.25)] = new float[] {5, 5, 5};
    assertEquals(
        (0.75 + 1) / 2,
        BmflcSignal.S2.energyRatio(Tfr.builder(new TimeAxis(0, 100, 3), axis).fromRows(rows)),
        1e-12);
  }

  @Test
  void spellsOfASyntheticRecordLastTheStatedTime() {
    Episodes spells = new FreezingRecord(1).episodes();
    assertTrue(spells.size() >= 3);
    for (int i = 0; i < spells.size() - 1; i++) {
      assertEquals(2.5, spells.endSeconds(i) - spells.startSeconds(i), 1.02);
      assertEquals(2.5, spells.startSeconds(i + 1) - spells.endSeconds(i), 1.02);
    }
  }
}
