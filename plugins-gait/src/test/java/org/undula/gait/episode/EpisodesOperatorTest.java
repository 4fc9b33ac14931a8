package org.undula.gait.episode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.gait.Wearer;
import org.undula.testkit.TestUndula;

class EpisodesOperatorTest {
  private static IndexSeries index(double... values) {
    return IndexSeries.of(
        new TimeAxis(0, 1, values.length), List.of(Channel.of("level", "", values)));
  }

  private static double[] edges(String settings, Data... inputs) {
    return Wearer.edges(TestUndula.run("episodes " + settings, inputs).episodes());
  }

  @Test
  void eachFrameStandsForTheHalfStepOnEitherSide() {
    assertArrayEquals(
        new double[] {0, 0.5, 1.5, 3.5, 4.5, 6}, edges("threshold=1", index(2, 0, 2, 2, 1, 2)));
    assertArrayEquals(
        new double[] {0.5, 1.5}, edges("threshold=1 direction=below", index(2, 0, 2, 2, 1, 2)));
  }

  @Test
  void hysteresisExtendsOnlyEpisodesThatPassTheThreshold() {
    assertArrayEquals(
        new double[] {0.5, 3.5}, edges("threshold=5 hysteresis=2", index(0, 4, 6, 4, 0, 4, 4, 0)));
  }

  @Test
  void mergingComesBeforeTheLeastDuration() {
    assertArrayEquals(
        new double[] {0.5, 3.5},
        edges("threshold=1 merge=1 duration=3", index(0, 2, 0, 2, 0, 0, 2, 2, 0)));
  }

  @Test
  void nothingIsMergedAcrossAGapOfTheIndex() {
    Result result = TestUndula.run("episodes threshold=1 merge=9", index(2, 2, Double.NaN, 2, 2));
    assertArrayEquals(new double[] {0, 1.5, 2.5, 5}, Wearer.edges(result.episodes()));
    assertEquals(4, result.table("summary").column("recorded_s").number(0));
  }

  @Test
  void aGapOfTheSignalBetweenTwoFramesStillEndsAnEpisode() {
    double[] samples = new double[40];
    samples[12] = Double.NaN;
    assertArrayEquals(
        new double[] {0, 1.2, 1.5, 4},
        edges("threshold=1 merge=9", index(2, 2, 2, 2), Signal.of(samples, 10)),
        1e-12);
  }

  @Test
  void theIndexBringsItsThresholdOrOneIsAskedFor() {
    assertArrayEquals(new double[] {0.5, 1.5}, edges("", index(1, 3, 1).withThreshold("level", 2)));
    assertTrue(TestUndula.refusal("episodes", index(1, 3, 1)).contains("Set threshold"));
  }
}
