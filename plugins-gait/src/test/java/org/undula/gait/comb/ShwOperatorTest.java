package org.undula.gait.comb;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.undula.data.IndexSeries;
import org.undula.gait.Wearer;
import org.undula.testkit.TestUndula;

class ShwOperatorTest {
  @Test
  void theIndexIsTheAmplitudeOnTheCombOverThatOffIt() {
    // Under a long window each tone lies wholly within a tooth, or wholly off the comb.
    IndexSeries index =
        TestUndula.run(
                "shw length=60", Wearer.tones(32, 70, 2, 1, 3, 1, 4, 1, 5, 1, 6, 1, 0.6, 2.5))
            .index();
    assertEquals(2, Wearer.at(index, 35), 0.05);
    assertEquals(2, index.channel("step_hz").get(index.time().nearest(35)), 1e-9);
  }
}
