package org.undula.gait.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.gait.Wearer;
import org.undula.pipeline.Pipeline;
import org.undula.testkit.TestUndula;

class LogisticFitTest {
  @Test
  void withoutAPenaltyTheScoresAreTheLogOddsOfTwoGroups() {
    Examples examples = new Examples();
    for (int i = 0; i < 10; i++) {
      examples.add(new double[] {3}, i < 2);
      examples.add(new double[] {7}, i < 9);
    }
    double[] weights = new double[20];
    Arrays.fill(weights, 0.05);
    Classifier fitted = LogisticFit.of(examples, weights, 1e-9);
    assertEquals(Math.log(2 / 8.0), fitted.score(new double[] {3}), 1e-4);
    assertEquals(Math.log(9), fitted.score(new double[] {7}), 1e-4);
  }

  @Test
  void aStoredModelThatNamesARecipeGetsTheIndexThatTheRecipeOnceGave() {
    Signal walk = new Wearer(32).walk(10).signal();
    for (String recipe : List.of("walking", "freezing")) {
      Pipeline pinned = GaitModel.pinned(Pipeline.parse(recipe), TestUndula.service());
      GaitModel.requireOnlyComputing(pinned, TestUndula.service(), 0);
      assertArrayEquals(
          TestUndula.run(recipe + "-score", walk).index().channel(0).toArray(),
          TestUndula.service().run(pinned, Job.create(), walk).index().channel(0).toArray());
    }
  }

  @Test
  void aModelCannotRestOnAShippedOne() {
    assertThrows(
        UndulaException.class,
        () ->
            GaitModel.requireOnlyComputing(
                Pipeline.parse("walking-score method=fitted"), TestUndula.service(), 0));
  }
}
