package org.undula.gait.freezing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.gait.Wearer;
import org.undula.testkit.RealData;
import org.undula.testkit.TestUndula;

class SwingLossTest {
  private static final String RULES = "freezing-score | freezing-episodes";

  private static double[] edges(Signal signal) {
    return Wearer.edges(TestUndula.run(RULES, signal).episodes());
  }

  private static Wearer freezesOnce(double rate) {
    return new Wearer(rate).rest(10).walk(20).tremble(8).walk(20).rest(22);
  }

  @ParameterizedTest
  @ValueSource(doubles = {25, 64, 128})
  void tremblingWithinAWalkIsAFreezeButStoppingIsNot(double rate) {
    Result result =
        TestUndula.run(RULES, freezesOnce(rate).turned().signal("m/s^2", value -> value * 9.81));
    assertArrayEquals(new double[] {30, 38}, Wearer.edges(result.episodes()), 1);
    assertEquals(10, result.table("summary").column("frozen_percent").number(0), 2);
    assertEquals("trembling", kind(result));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void oneAxisIsEnough(int axis) {
    assertArrayEquals(new double[] {30, 38}, edges(freezesOnce(64).axis(axis)), 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void aPersonsOwnWalkingScoresOneWhateverItsVigour(double vigour) {
    assertEquals(
        1,
        Wearer.at(
            TestUndula.run("freezing-score", new Wearer(64).walk(30, 1.8, vigour).signal()).index(),
            15),
        0.02);
  }

  @Test
  void shufflingIsAFreezeThoughItsSpectrumHasTheShapeOfWalking() {
    Result result =
        TestUndula.run(
            RULES, new Wearer(64).walk(20, 1.8, 2).walk(10, 1.8, 0.5).walk(20, 1.8, 2).signal());
    assertEquals(1 / 0.25, Wearer.at(result.index(), 25), 0.05);
    assertEquals("shuffling", kind(result));
    assertArrayEquals(new double[] {20, 30}, Wearer.edges(result.episodes()), 1.6);
  }

  @Test
  void tremblingCountsBeforeAWalkButNotFarFromAny() {
    assertArrayEquals(
        new double[] {30, 36},
        edges(new Wearer(64).tremble(10).rest(20).tremble(6).walk(20).signal()),
        1);
  }

  @Test
  void withoutWalkingOnlyTremblingIsFoundAndThatIsSaid() {
    Result result = TestUndula.run(RULES, new Wearer(64).rest(10).tremble(10).rest(10).signal());
    assertArrayEquals(new double[] {10, 20}, Wearer.edges(result.episodes()), 1);
    assertTrue(result.warnings().get(0).contains("no clear walking"));
  }

  @Test
  void noEpisodeSpansAGap() {
    double[] edges =
        edges(new Wearer(64).walk(20).tremble(5).gap(0.5).tremble(5).walk(20).signal());
    assertArrayEquals(new double[] {20, 25, 25.5, 30.5}, edges, 1);
    assertTrue(edges[1] <= 25 && edges[2] >= 25.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "cwt", "lrofr", "rls"})
  void thePublishedIndexFindsTheTremblingAsItsLongestEpisode(String method) {
    Episodes episodes =
        TestUndula.run(
                "freezing freezing-score.method=" + method,
                new Wearer(64).walk(15).tremble(8).walk(15).signal())
            .episodes();
    int longest =
        Collections.max(
            IntStream.range(0, episodes.size()).boxed().toList(),
            Comparator.comparingDouble(episodes.table().column("duration_s")::number));
    assertArrayEquals(
        new double[] {15, 23},
        new double[] {episodes.startSeconds(longest), episodes.endSeconds(longest)},
        2);
  }

  @Test
  void theLongestRealFreezeOfARecordIsFound() {
    Signal ankle =
        TestUndula.service()
            .open(RealData.path("daphnet/S02R01.txt"), Map.of("channel", "2,3,4", "rate", 64));
    Episodes episodes = TestUndula.run(RULES, ankle).episodes();
    // Its publishers label a freeze from 942 to 956 s, and none during the straight walking from
    // 700 to 800 s.
    assertTrue(
        IntStream.range(0, episodes.size())
            .anyMatch(i -> episodes.startSeconds(i) < 944 && episodes.endSeconds(i) > 954));
    assertTrue(
        IntStream.range(0, episodes.size())
            .noneMatch(i -> episodes.startSeconds(i) > 700 && episodes.startSeconds(i) < 800));
  }

  private static String kind(Result result) {
    return result.episodes().table().column("kind").text(0);
  }

  @Test
  void stepsThatShrinkALittleAreAFreezeOnlyIfTheyLoseTheirRhythm() {
    assertArrayEquals(
        new double[] {20, 28},
        edges(new Wearer(64).walk(20).stumble(8, 0.65).walk(20).signal()),
        1.6);
    assertEquals(0, edges(new Wearer(64).walk(20).walk(8, 1.8, 0.65).walk(20).signal()).length);
  }

  @Test
  void irregularStepsOfFullSizeAreNoFreeze() {
    Signal turn = new Wearer(64).walk(20).stumble(5, 1.3).walk(20).signal();
    assertEquals(0, edges(turn).length);
    assertEquals(2, Wearer.at(TestUndula.run("freezing-score", turn).index(), 22.5));
  }

  @Test
  void aShortStillnessWithinAWalkIsAkinesiaWithItsDoubtStated() {
    Signal halt = new Wearer(64).walk(20).rest(4).walk(20).signal();
    Result result = TestUndula.run(RULES, halt);
    assertArrayEquals(new double[] {20, 24}, Wearer.edges(result.episodes()), 1);
    assertEquals("akinesia", kind(result));
    assertEquals(4, result.table("summary").column("akinesia_s").number(0), 1);
    assertTrue(result.warnings().get(0).contains("voluntary stop"));
    assertEquals(0, TestUndula.run("freezing freezing-score.pause=0", halt).episodes().size());
  }

  @Test
  void aLongStopAndTheSmallStepsAroundItAreVoluntary() {
    Signal stop =
        new Wearer(64).walk(20).walk(3, 1.8, 0.35).rest(12).walk(3, 1.8, 0.35).walk(20).signal();
    assertEquals(0, edges(stop).length);
    assertArrayEquals(
        new double[] {20, 38},
        Wearer.edges(TestUndula.run("freezing freezing-score.pause=20", stop).episodes()),
        1.6);
  }

  @Test
  void shufflingThatOutlastsAnyStopIsAFreezeThoughItEndsInRest() {
    double[] edges = edges(new Wearer(64).walk(30, 1.8, 2).walk(25, 1.8, 0.5).rest(20).signal());
    assertArrayEquals(new double[] {30, 55 - 10}, edges, 1.6);
  }

  @Test
  void tinyStepsThroughoutAreAFreezeWhereThePlaceIsKnown() {
    Signal tiny = new Wearer(64).walk(30, 1.8, 0.3).signal();
    assertEquals(0, edges(tiny).length);
    // The swing is 0.3 of the RMS of amplitudes 0.35 and 0.1, against 0.2 g in slow walking.
    assertEquals(
        0.2 / (0.3 * Math.hypot(0.35, 0.1) / Math.sqrt(2)),
        Wearer.at(TestUndula.run("freezing-score place=ankle", tiny).index(), 15),
        0.1);
  }

  @Test
  void lastingMovementWithNoWalkingToCompareWithIsBlankAndSaysWhy() {
    Result result =
        TestUndula.run("freezing-score", new Wearer(64).tremble(10).rest(20).walk(20).signal());
    assertEquals(Double.NaN, Wearer.at(result.index(), 5));
    assertEquals(0, Wearer.at(result.index(), 20));
    assertTrue(result.warnings().get(0).contains("blank"));
  }

  @Test
  void aSensorThatIsTurnedOverInTheHandIsNotTakenForTheBestWalking() {
    Signal ankle =
        TestUndula.service()
            .open(
                RealData.path("daphnet-more/S03R02.txt.gz"),
                Map.of("channel", "2,3,4", "rate", 64, "unit", "mg"));
    // Its publishers label 36 s of freezing.
    assertTrue(TestUndula.run(RULES, ankle).table("summary").column("frozen_s").number(0) > 18);
  }
}
