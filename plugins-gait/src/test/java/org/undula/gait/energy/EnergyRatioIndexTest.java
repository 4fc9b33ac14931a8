package org.undula.gait.energy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.data.IndexSeries;
import org.undula.gait.Wearer;
import org.undula.testkit.TestUndula;

class EnergyRatioIndexTest {
  @ParameterizedTest
  @CsvSource({"hilbert-wsi,0.8", "fog-wsi,4"})
  void twoTonesGiveTheRatioOfTheirEnergiesAlsoAcrossAChunksEdge(String id, double expected) {
    IndexSeries index = TestUndula.run(id, Wearer.tones(20, 700, 1.7, 2, 5.3, 1)).index();
    for (double value : index.only().toArray(index.time().nearest(30), index.time().nearest(670))) {
      assertEquals(expected, value, 0.01 * expected);
    }
  }

  @Test
  void aConstantIsNotWalking() {
    assertEquals(
        0,
        TestUndula.run("fog-wsi", new Wearer(50).rest(20).signal("g", value -> 0.3))
            .index()
            .only()
            .mean());
  }
}
