package org.undula.vital.exercise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;
import org.undula.vital.Waves;

class ExercisePulseTest {
  private static final double SECONDS = 180;

  /** From 120 to 192 a minute, through a cadence of 160. */
  private static double rising(double t) {
    return 2 * t + t * t / 300;
  }

  private static double steps(double t) {
    return 2 * Math.PI * (160 * t / 60 + 0.3 * Math.sin(t / 6));
  }

  private static Signal runner(double rateHz, double seconds, int axes, DoubleUnaryOperator pulse) {
    List<Channel> channels = new ArrayList<>();
    channels.add(
        Waves.channel(
            "PPG green",
            rateHz,
            seconds,
            0.05,
            t ->
                2000
                    + pulse.applyAsDouble(t)
                    + 1.5 * Math.cos(steps(t) + 1)
                    + 0.7 * Math.cos(steps(t) / 2)));
    for (int axis = 0; axis < axes; axis++) {
      double shift = axis;
      channels.add(
          Waves.channel(
              "Accel " + axis,
              rateHz,
              seconds,
              0.02,
              t -> 0.6 + Math.cos(steps(t) + shift) + 0.5 * Math.sin(steps(t) / 2 - shift)));
    }
    return Signal.of(rateHz, channels);
  }

  /**
   * The pulse climbs to the cadence, stays there for a minute, and falls. The breath is slow and
   * strong.
   */
  @Test
  void aPulseThatSitsOnTheCadenceIsNotLeftForTheBreathing() {
    DoubleUnaryOperator ahead =
        t -> -(Math.pow(Math.min(0, t - 50), 3) + Math.pow(Math.max(0, t - 130), 3)) / 15000;
    IndexSeries index =
        TestUndula.run(
                "exercise-pulse",
                runner(
                    25,
                    SECONDS,
                    3,
                    t ->
                        Waves.beat(steps(t) / (2 * Math.PI) + ahead.applyAsDouble(t))
                            + (t > 50 && t < 130 ? 0.6 : 0.2) * Math.sin(1.6 * Math.PI * t)))
            .index();
    assertEquals(1, Waves.coverage(index, 5, 25));
    for (int second = 50; second < 130; second++) {
      double rate = index.channel(0).get(second);
      assertTrue(Double.isNaN(rate) || Math.abs(rate - 160) < 8, rate + " at " + second + " s");
    }
  }

  private static Signal still(DoubleUnaryOperator pulse, DoubleUnaryOperator axis) {
    return Signal.of(
        50,
        List.of(
            Waves.channel("pleth", 50, 90, 0.02, pulse),
            Waves.channel("acc", 50, 90, 0.001, axis)));
  }

  @ParameterizedTest
  @CsvSource({"25, 3", "25, 1", "16, 2", "64, 3", "29.97, 3", "500, 2"})
  void followsAPulseThroughTheCadenceAtAnyRate(double rateHz, int axes) {
    Result result =
        TestUndula.run("exercise-pulse", runner(rateHz, SECONDS, axes, t -> Waves.beat(rising(t))));
    assertEquals(List.of("pulse_per_min", "quality"), result.index().names());
    Waves.assertRate(t -> 120 + 0.4 * t, result.index(), 4, SECONDS - 4, 2);
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void holdsWhileThePulseStaysOnTheCadenceForAMinute() {
    DoubleUnaryOperator ahead =
        t -> t < 60 ? -(t - 60) * (t - 60) / 300 : t > 120 ? -(t - 120) * (t - 120) / 300 : 0;
    Signal signal =
        runner(
            25,
            SECONDS,
            3,
            t -> Waves.beat(steps(t) / (2 * Math.PI) + (t < 60 ? -1 : 1) * ahead.applyAsDouble(t)));
    Waves.assertRate(
        t -> 160 + 3 * Math.cos(t / 6) - 0.4 * Math.max(0, Math.abs(t - 90) - 30),
        TestUndula.run("exercise-pulse", signal).index(),
        4,
        SECONDS - 4,
        5);
  }

  @Test
  void theSeamsBetweenPiecesDoNotShow() {
    IndexSeries index =
        TestUndula.run("exercise-pulse", runner(25, 1100, 3, t -> Waves.beat(2 * t))).index();
    Waves.assertRate(t -> 120, index, 10, 1090, 0.3);
  }

  @Test
  void theCausalRateIgnoresWhatFollowsItsDelay() {
    Signal whole = runner(125, SECONDS, 3, t -> Waves.beat(rising(t)));
    IndexSeries all = TestUndula.run("causal-exercise-pulse", whole).index();
    IndexSeries early =
        TestUndula.run("causal-exercise-pulse", whole.slice(0, (int) (125 * 64.1))).index();
    assertArrayEquals(Waves.between(all, 0, 60), Waves.between(early, 0, 60), 1e-9);
    assertArrayEquals(
        all.channel("quality").toArray(0, 61), early.channel("quality").toArray(0, 61), 1e-9);
    Waves.assertRate(t -> 120 + 0.4 * t, all, 10, 80, 2);
  }

  @Test
  void aDeadChannelLeavesTheOtherToGiveTheRate() {
    Signal one = runner(25, SECONDS, 3, t -> Waves.beat(2 * t));
    Channel dead = Waves.channel("ppg2", 25, SECONDS, 0, t -> t < 90 ? 7 : Double.NaN);
    Signal two = one.withChannels(Stream.concat(Stream.of(dead), one.channels().stream()).toList());
    Waves.assertRate(t -> 120, TestUndula.run("exercise-pulse", two).index(), 4, SECONDS - 4, 0.5);
  }

  @Test
  void aGapIsBlankAndTheRateResumes() {
    IndexSeries index =
        TestUndula.run(
                "exercise-pulse",
                runner(25, SECONDS, 3, t -> t > 60 && t < 80 ? Double.NaN : Waves.beat(2 * t)))
            .index();
    assertEquals(0, Waves.coverage(index, 61, 79));
    Waves.assertRate(t -> 120, index, 85, 170, 1);
  }

  @Test
  void aHeartbeatThatTheAccelerometerFeelsAtRestIsNotRemoved() {
    IndexSeries index =
        TestUndula.run(
                "exercise-pulse", still(t -> Waves.beat(t), t -> 1 + 0.01 * Waves.beat(t - 0.2)))
            .index();
    Waves.assertRate(t -> 60, index, 4, 86, 0.5);
    assertTrue(index.channel("quality").median() > 0.9);
  }

  @Test
  void aHighSecondWaveAtRestDoesNotDoubleTheRate() {
    Waves.assertRate(
        t -> 66,
        TestUndula.run("exercise-pulse", still(t -> Waves.beat(1.1 * t, 0.85, 0.45, 0.08), t -> 1))
            .index(),
        3,
        87,
        1);
  }

  @Test
  void aPulseAboveTheBandIsNamedAndOneSettingFollowsIt() {
    Signal infant = still(t -> Waves.beat(4 * t), t -> 1);
    Result result = TestUndula.run("exercise-pulse", infant);
    assertEquals(0, Waves.coverage(result.index(), 0, 90));
    Waves.assertWarns("outside the band", result);
    Waves.assertRate(
        t -> 240,
        TestUndula.run("exercise-pulse pulse-tfr.fastest=300", infant).index(),
        4,
        86,
        0.5);
  }

  @Test
  void noiseAtRestHasNoRate() {
    Result result = TestUndula.run("exercise-pulse", still(t -> 0, t -> 1));
    assertEquals(0, result.table("summary").column("valid_s").number(0));
    Waves.assertWarns("No pulse was found", result);
  }

  @Test
  void missingChannelsAreNamedWithTheRemedy() {
    assertTrue(
        TestUndula.refusal("exercise-pulse", runner(25, 30, 0, t -> 0)).contains("use pulse-rate"));
    assertTrue(
        TestUndula.refusal("exercise-pulse", TestSignals.tones(25, 30, 1)).contains("pulse=A,B"));
    assertTrue(
        TestUndula.refusal("exercise-pulse", runner(25, 5, 3, t -> 0)).contains("shorter than"));
    assertTrue(
        TestUndula.refusal("exercise-pulse", runner(5, 60, 3, t -> 0)).contains("cannot be seen"));
  }
}
