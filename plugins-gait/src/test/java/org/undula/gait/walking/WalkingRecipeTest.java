package org.undula.gait.walking;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.gait.Wearer;
import org.undula.gait.motion.MappedSamples;
import org.undula.report.Narrative;
import org.undula.store.Summary;
import org.undula.testkit.RealData;
import org.undula.testkit.TestUndula;

class WalkingRecipeTest {
  private static Episodes bouts(Signal signal) {
    return TestUndula.run("walking", signal).episodes();
  }

  @ParameterizedTest
  @CsvSource({"12.5,1.8", "32,1.0", "51.2,1.37", "100,1.8", "128,2.31", "400,2.8"})
  void aBoutHasItsEdgesStepsAndCadenceAtAnyRateAndPace(double rate, double stepHz) {
    Episodes bouts =
        bouts(new Wearer(rate).rest(10).walk(30, stepHz, 1).rest(10).turned().signal());
    assertArrayEquals(new double[] {10, 40}, Wearer.edges(bouts), 1.6);
    assertEquals(30 * stepHz, bouts.table().column("steps").number(0), 1.5);
    assertEquals(60 * stepHz, bouts.table().column("cadence_per_min").number(0), 1);
  }

  @Test
  void theScoreDoesNotDependOnOrientation() {
    Wearer wearer = new Wearer(50).rest(5).walk(15).jostle(10);
    double[] upright =
        TestUndula.run("walking-score", wearer.signal()).index().channel(0).toArray();
    assertArrayEquals(
        upright,
        TestUndula.run("walking-score", wearer.turned().signal()).index().channel(0).toArray(),
        1e-4);
  }

  @Test
  void oneAxisIsEnough() {
    Episodes bouts = bouts(new Wearer(50).rest(10).walk(20).rest(10).axis(1));
    assertArrayEquals(new double[] {10, 30}, Wearer.edges(bouts), 1.6);
    assertEquals(36, bouts.table().column("steps").number(0), 1);
  }

  @Test
  void axesWithoutGravityGiveTheStepRateAndAWarning() {
    Signal signal = new Wearer(50).walk(30).signal();
    Channel level = MappedSamples.channel("y", "g", signal.channel(1), value -> value - 1);
    Result result =
        TestUndula.run(
            "walking", signal.withChannels(List.of(signal.channel(0), level, signal.channel(2))));
    assertEquals(108, result.table("summary").column("cadence_per_min").number(0), 1);
    assertTrue(result.warnings().get(0).contains("which way is up"));
  }

  @ParameterizedTest
  @CsvSource({"4,0", "7,0", "8,1", "10,1"})
  void aBoutNeedsEightSteps(int steps, int expected) {
    assertEquals(
        expected, bouts(new Wearer(50).rest(10).walk(steps / 1.8).rest(10).signal()).size());
  }

  @Test
  void aFileOfFiveSecondsCanBeOneBout() {
    assertArrayEquals(new double[] {0, 5}, Wearer.edges(bouts(new Wearer(32).walk(5).signal())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"walking", "freezing"})
  void aConstantOrASingleSampleHoldsNoEpisode(String recipe) {
    assertEquals(
        0,
        TestUndula.run(recipe, new Wearer(50).rest(10).signal("g", Math::rint)).episodes().size());
    assertEquals(0, TestUndula.run(recipe, new Wearer(50).rest(0.02).signal()).episodes().size());
  }

  @Test
  void restTremblingWipingAndNoiseAreNotWalking() {
    assertEquals(
        0,
        bouts(new Wearer(50).rest(20).tremble(20).rest(5).wipe(20, 1.8).rest(5).jostle(60).signal())
            .size());
  }

  @Test
  void knocksAreNotSteps() {
    Wearer wearer = new Wearer(50).rest(5);
    Arrays.stream(new double[] {2.6, 3.1, 2.2, 2.9, 3.3, 2.4, 2.8, 5})
        .forEach(pause -> wearer.knock().rest(pause));
    assertEquals(0, bouts(wearer.signal()).size());
  }

  @Test
  void aGapSplitsABoutAndIsLeftOutOfTheTotals() {
    Result result =
        TestUndula.run("walking", new Wearer(50).walk(20.04).gap(0.1).walk(19.86).signal());
    assertArrayEquals(new double[] {0, 20.04, 20.14, 40}, Wearer.edges(result.episodes()), 0.2);
    assertTrue(
        result.episodes().endSeconds(0) <= 20.04 + 1e-9
            && result.episodes().startSeconds(1) >= 20.14 - 1e-9);
    assertEquals(39.9, result.table("summary").column("recorded_s").number(0), 0.2);
  }

  @Test
  void totalsAddUpTheBouts() {
    Result result =
        TestUndula.run("walking", new Wearer(50).walk(20, 1.5, 1).rest(10).walk(20, 2, 1).signal());
    Table summary = result.table("summary");
    assertEquals(2, summary.column("bouts").number(0));
    assertEquals(70, summary.column("steps").number(0), 1);
    assertEquals(105, summary.column("cadence_per_min").number(0), 1);
    assertTrue(result.notes().stream().anyMatch(note -> note.contains("not a medical device")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sst-wsi", "entropy-ratio", "shw", "hilbert-wsi", "fog-wsi"})
  void aPublishedIndexCanTakeThePlaceOfTheScore(String method) {
    Result result =
        TestUndula.run(
            "walking walking-score.method=" + method,
            new Wearer(50).jostle(20).walk(30).jostle(20).signal());
    assertEquals(method.replace('-', '_'), result.index().channel(0).name());
    assertArrayEquals(new double[] {20, 50}, Wearer.edges(result.episodes()), 5);
  }

  @Test
  void countsPerEpochAreRefused() {
    assertTrue(
        TestUndula.refusal("walking", new Wearer(1).rest(100).signal()).contains("raw recording"));
  }

  @ParameterizedTest
  @CsvSource({"walk_mod,95,100", "upstairs,90,100", "sitting,0,0"})
  void realWristRecordingsAreToldApart(String activity, double leastPercent, double mostPercent) {
    Signal signal =
        TestUndula.service().open(RealData.path("selfback/" + activity + "/009.csv.gz"));
    double percent =
        TestUndula.run("walking", signal).table("summary").column("walking_percent").number(0);
    assertTrue(percent >= leastPercent && percent <= mostPercent + 1e-9, percent + "%");
  }

  @Test
  void aSlowWalksCadenceDoesNotDouble() {
    Signal signal = TestUndula.service().open(RealData.path("selfback/walk_slow/008.csv.gz"));
    Result result = TestUndula.run("walking", signal);
    // The plain spectrum of the vector's length has its step line near 1.2 Hz throughout.
    assertEquals(72, result.table("summary").column("cadence_per_min").number(0), 4);
    assertTrue(
        Arrays.stream(result.index().channel("cadence_per_min").toArray())
            .allMatch(cadence -> cadence < 100));
  }

  @Test
  void gentleStepsBesideVigorousOnesAreCounted() {
    Wearer wearer = new Wearer(50);
    for (int flight = 0; flight < 5; flight++) {
      wearer.walk(5, 2, 0.3).walk(3, 2, 2);
    }
    assertEquals(90, bouts(wearer.walk(5, 2, 0.3).signal()).table().column("steps").number(0), 1);
  }

  @Test
  void aBoutHasItsTimeOfDayIfTheRecordingDoes() {
    Signal signal =
        new Wearer(50)
            .rest(61)
            .walk(20)
            .signal()
            .withClockStart(LocalDateTime.of(2024, 2, 29, 23, 59, 30));
    String start = bouts(signal).table().column("start_clock").text(0);
    assertTrue(start.matches("2024-03-01 00:00:(29|30|31)"), start);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 45, 60, 90, 150, 200})
  void aMinuteAtAnyCadenceHasThatManyStepsOnALimbOrTheTrunk(int perMinute) {
    for (Wearer wearer :
        List.of(
            new Wearer(50).walk(60, perMinute / 60.0, 1),
            new Wearer(50).carry(60, perMinute / 60.0))) {
      assertEquals(
          perMinute,
          TestUndula.run("walking", wearer.signal()).table("summary").column("steps").number(0),
          1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 70, 95})
  void pedallingIsNeitherWalkingNorRunning(int perMinute) {
    Table summary =
        TestUndula.run("walking", new Wearer(50).pedal(40, perMinute).turned().signal())
            .table("summary");
    assertEquals(0, summary.column("steps").number(0));
    assertEquals(0, summary.column("running_steps").number(0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.8, 2.5})
  void knocksAtAStepRateAreNotSteps(double hz) {
    assertEquals(0, bouts(new Wearer(100).rest(5).hammer(20, hz).rest(5).signal()).size());
  }

  @Test
  void runningIsListedApartFromTheWalkingAroundIt() {
    Result result =
        TestUndula.run("walking", new Wearer(50).walk(30).walk(30, 2.7, 2).walk(30).signal());
    assertArrayEquals(new double[] {0, 30, 60, 90}, Wearer.edges(result.episodes()), 1.6);
    assertEquals(162, result.table("running").column("cadence_per_min").number(0), 2);
    assertEquals(81, result.table("summary").column("running_steps").number(0), 5);
    // The one bout of running has steps and a cadence too, which are not the run's.
    for (String measure : List.of("steps", "cadence_per_min")) {
      assertEquals(
          result.table("summary").column(measure).number(0), Summary.of(result).get(measure));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hand", "backpocket", "bag"})
  void realStepsAreCountedAsTheReferenceDeviceDid(String place) {
    Signal signal = TestUndula.service().open(RealData.path("steps/" + place + ".csv.gz"));
    double counted = TestUndula.run("walking", signal).table("summary").column("steps").number(0);
    assertEquals(1, counted / signal.channel("steps_so_far").get(signal.size() - 1), 0.02);
  }

  @ParameterizedTest
  @CsvSource({"cycling-upright,0", "cycling-lying,0", "rowing,0", "running,0", "treadmill,100"})
  void aRealLegWalksOnlyOnTheTreadmill(String activity, double percent) {
    Signal leg =
        TestUndula.service()
            .open(
                RealData.path("dsads/" + activity + "/p4.csv.gz"),
                Map.of("channel", "leg_x,leg_y,leg_z"));
    assertEquals(
        percent,
        TestUndula.run("walking", leg).table("summary").column("walking_percent").number(0),
        10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void steadyWavingIsNotWalking(double hz) {
    assertEquals(0, bouts(new Wearer(25).wave(60, hz).turned().signal()).size());
  }

  @Test
  void aFileThatIsNoModelOfStepsIsRefused(@TempDir Path folder) throws IOException {
    String whole = StepModel.shipped().toText();
    Path cut = Files.writeString(folder.resolve("cut.txt"), whole.substring(0, whole.length() / 2));
    assertTrue(
        assertThrows(UndulaException.class, () -> StepModel.load(cut))
            .toString()
            .contains("not a whole model"));
  }

  @Test
  void theReportStatesTheStepsAndHowTheyWereFound() {
    Narrative told =
        Narrative.of(
            TestUndula.run("walking", new Wearer(25).walk(60).signal()), TestUndula.service());
    assertTrue(
        told.results().get(0).contains("108 steps in 1 bout of walking, at 108 steps a minute"),
        told::toString);
    assertTrue(told.methods().contains("neural network"), told::toString);
  }
}
