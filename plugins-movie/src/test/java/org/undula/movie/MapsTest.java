package org.undula.movie;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.undula.movie.Scenes.TURN;
import static org.undula.movie.Scenes.UNDULA;
import static org.undula.movie.Scenes.assertRefused;
import static org.undula.movie.Scenes.film;
import static org.undula.movie.Scenes.smoothNoise;
import static org.undula.movie.Scenes.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.undula.Job;
import org.undula.Result;

class MapsTest {
  /** The left half has a period of 12.5 s and an amplitude of 5, and all of it bleaches. */
  private static final Movie HALF =
      film(
          24,
          24,
          128,
          1,
          (x, y, t) ->
              100 * Math.exp(-t / 100.0) + (x < 12 ? 5 * Math.cos(TURN * (t - 64) / 12.5 + 1) : 0));

  @Test
  void theTissueGetsItsPeriodAmplitudeAndPhaseAndTheRestStaysBlank() {
    RhythmMaps maps = UNDULA.run("rhythm-maps", HALF).get(RhythmMaps.class);
    assertEquals(12.5, maps.period().median(), 0.05);
    assertEquals(5, maps.amplitude().median(), 0.1);
    assertEquals(1, maps.phase().median(), 0.05);
    assertEquals(0.5, maps.activeFraction(), 0.02);
  }

  @Test
  void stripsAndThreadsDoNotChangeTheMaps() {
    Movie wide = film(200, 40, 64, 1, (x, y, t) -> 3 * Math.cos(TURN * t / 7 + x));
    Function<Job, double[]> periods =
        job ->
            UNDULA
                .run(UNDULA.pipeline("rhythm-maps"), job, wide)
                .get(RhythmMaps.class)
                .period()
                .toArray();
    assertArrayEquals(
        periods.apply(Job.create().withThreads(1)),
        periods.apply(Job.create().withThreads(3).withMemoryBudget(400_000)));
  }

  @Test
  void aFieldDecidesOnFourCyclesThatNoPixelCould() {
    Result result =
        UNDULA.run(
            "rhythm-maps",
            film(
                32,
                32,
                48,
                1,
                (x, y, t) -> 2 * Math.pow(1 + Math.cos(TURN * (t / 11.5 - y / 20.0)), 2) / 2));
    assertEquals(11.5, summary(result, "period_s"), 0.3);
    assertTrue(summary(result, "active_fraction") > 0.8);
  }

  @Test
  void aRandomWalkThatTheWholeFieldSharesIsSeldomARhythm() {
    Random random = new Random(2);
    int feigned = 0;
    for (int trial = 0; trial < 60; trial++) {
      double[] walk =
          DoubleStream.iterate(0, last -> last + random.nextGaussian()).limit(60).toArray();
      feigned +=
          summary(
                      UNDULA.run(
                          UNDULA.pipeline("rhythm-maps"),
                          Job.create(),
                          film(12, 12, 60, 1, (x, y, t) -> walk[t])),
                      "active_fraction")
                  > 0.05
              ? 1
              : 0;
    }
    assertTrue(feigned <= 3, feigned + " of 60");
  }

  @Test
  void noiseThatIsSmoothInTimeHasNoRhythm() {
    for (Movie noise :
        List.of(
            film(36, 36, 32, 0.01, smoothNoise(32, 2, 1)),
            film(36, 36, 48, 0.01, smoothNoise(48, 3, 1)),
            film(36, 36, 120, 0.01, smoothNoise(120, 1, 4)))) {
      assertEquals(0, summary(UNDULA.run("rhythm-maps", noise), "active_fraction"), 0.01);
    }
  }

  @Test
  void aPatchKeepsItsRhythmInNoiseThatIsSmoothInTime() {
    Scenes.Light noise = smoothNoise(32, 2, 1);
    Result result =
        UNDULA.run(
            "rhythm-maps",
            film(
                36,
                36,
                32,
                0.1,
                (x, y, t) ->
                    noise.at(x, y, t) + (x < 12 && y < 12 ? 3 * Math.cos(TURN * t / 5.5) : 0)));
    assertEquals(5.5, summary(result, "period_s"), 0.1);
    assertEquals(1 / 9.0, summary(result, "active_fraction"), 0.03);
  }

  @Test
  void noiseThatIsSmoothInTimeHasNoBeats() {
    for (int blur = 1; blur <= 3; blur++) {
      Movie noise = film(36, 36, 120, 0.01, smoothNoise(120, blur, 1));
      assertEquals(0, UNDULA.run("contractions", noise).episodes().size());
    }
  }

  @Test
  void aPlaneWaveHasItsSpeedAndDirectionInTheImagesUnit() {
    Result result =
        UNDULA.run(
            "waves",
            film(
                    48,
                    48,
                    80,
                    1,
                    (x, y, t) -> 2 * Math.cos(TURN * (t / 10.0 - (-0.6 * x + 0.8 * y) / 20)))
                .withPixelSize(3, "um"));
    assertEquals(6, summary(result, "speed"), 0.1);
    assertEquals(60, summary(result, "wavelength"), 1);
    assertEquals(Math.toDegrees(Math.atan2(0.8, -0.6)), summary(result, "direction_deg"), 1);
  }

  @Test
  void aWaveThatIsFarLongerThanTheFieldHasItsSpeed() {
    assertEquals(
        25,
        summary(
            UNDULA.run(
                "waves",
                film(
                    64,
                    50,
                    100,
                    1,
                    (x, y, t) -> Math.sqrt(2) * Math.cos(TURN * (t / 16.0 - y / 400.0)))),
            "speed"),
        1.25);
  }

  @Test
  void whereAllIsInStepNoWaveTravels() {
    Result result = UNDULA.run("waves", HALF);
    assertEquals(Double.NaN, summary(result, "speed"));
    assertEquals(
        "no travelling wave: all is in step", result.table("summary").column("verdict").text(0));
  }

  @Test
  void beatsHaveTheTimesOfTheirMotion() {
    // A texture moves out for 5 frames and back for 10, every 30 frames.
    Result result =
        UNDULA.run(
            "contractions",
            film(
                24,
                24,
                120,
                0.05,
                (x, y, t) ->
                    100
                        + 30
                            * Math.sin(
                                x / 2.0
                                    + y
                                    + 0.3
                                        * Math.max(
                                            0,
                                            Math.min((t % 30 - 5) / 5.0, (20 - t % 30) / 10.0)))));
    assertArrayEquals(
        new double[] {10, 40, 70, 100}, result.episodes().table().column("peak_s").toArray(), 0.3);
    assertEquals(2, summary(result, "beats_per_min"), 0.01);
    assertEquals(0.9 * 5, summary(result, "time_to_peak_s"), 0.4);
    assertEquals(0.9 * 10, summary(result, "relaxation_s"), 0.4);
    assertEquals(
        0, UNDULA.run("contractions", film(24, 24, 120, 2, (x, y, t) -> 100)).episodes().size());
  }

  @Test
  void aSmallCellInALargeNoisyFieldHasItsBeats() {
    Result result =
        UNDULA.run(
            "contractions",
            film(
                64,
                64,
                120,
                3,
                (x, y, t) ->
                    x > 5 || y > 5
                        ? 100
                        : 100
                            + 30
                                * Math.sin(
                                    x + y + 0.6 * Math.max(0, 1 - Math.abs(t % 30 - 12) / 6.0))));
    assertArrayEquals(
        new double[] {12, 42, 72, 102}, result.episodes().table().column("peak_s").toArray(), 1);
  }

  @Test
  void progressRisesInSmallStepsThroughAMovieThatIsReadInStrips() {
    List<Double> seen = new ArrayList<>();
    UNDULA.run(
        UNDULA.pipeline("rhythm-maps"),
        Job.create()
            .withThreads(1)
            .withMemoryBudget(400_000)
            .withProgress((activity, fraction) -> seen.add(fraction)),
        film(200, 40, 64, 1, (x, y, t) -> 3 * Math.cos(TURN * t / 7)));
    assertEquals(1, seen.get(seen.size() - 1), 0.02);
    for (int i = 1; i < seen.size(); i++) {
      assertEquals(0.05, seen.get(i) - seen.get(i - 1), 0.05 + 1e-9);
    }
  }

  @Test
  void aHeartThatNeverRestsHasItsRate() {
    Result result =
        UNDULA.run(
            "contractions",
            film(
                24,
                24,
                160,
                1,
                (x, y, t) -> 100 + 30 * Math.sin(x / 2.0 + y + 0.4 * Math.cos(TURN * t / 16))));
    assertEquals(60 / 16.0, summary(result, "beats_per_min"), 0.05);
  }

  @Test
  void tooFewFramesAndPeriodsOutOfReachAreRefused() {
    assertRefused(
        "at least 16", () -> UNDULA.run("rhythm-maps", film(4, 4, 10, 1, (x, y, t) -> 0)));
    assertRefused("check the frame rate", () -> UNDULA.run("rhythm-maps periods=20h,28h", HALF));
  }
}
