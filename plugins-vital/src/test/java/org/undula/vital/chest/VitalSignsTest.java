package org.undula.vital.chest;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Result;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;
import org.undula.vital.Waves;

class VitalSignsTest {
  /** Beats near 72 a minute that speed up with each breath, and jitter. */
  private static final double[] BEATS =
      IntStream.range(0, 72)
          .mapToDouble(i -> 0.4 + i / 1.2 + 0.03 * Math.sin(1.4 * i) + 0.02 * Math.sin(2.9 * i))
          .toArray();

  private static double breath(double t) {
    return 5 * Math.cos(2 * Math.PI * (0.2 * t + 0.0005 * t * t));
  }

  private static Signal chest() {
    return TestSignals.withNoise(
        TestSignals.sampled(
            50,
            60,
            t ->
                breath(t)
                    + Arrays.stream(BEATS)
                        .map(beat -> 0.4 * Math.exp(-Math.pow((t - beat) / 0.1, 2)))
                        .sum()),
        0.01,
        1);
  }

  @Test
  void bothRatesAndEveryBeatAreFound() {
    Result result = TestUndula.run("vital-signs", chest());
    for (int second = 10; second <= 50; second += 10) {
      assertEquals(
          60 * (0.2 + 0.001 * second),
          result.index().channel("breathing_per_min").get(50 * second),
          0.2);
      assertEquals(72, result.index().channel("pulse_per_min").get(50 * second), 3);
    }
    double[] found = result.table("beats").column("time_s").toArray();
    assertEquals(BEATS.length, found.length);
    assertArrayEquals(Arrays.copyOfRange(BEATS, 1, 71), Arrays.copyOfRange(found, 1, 71), 0.01);
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void aHarmonicOfTheBreathingIsNotTakenForThePulse() {
    Signal chest =
        TestSignals.sampled(
            20,
            240,
            t -> {
              double phase = 2 * Math.PI * 0.3 * t + 3 * Math.sin(2 * Math.PI * t / 100);
              return 5 * Math.cos(phase)
                  + 0.5 * Math.cos(3 * phase)
                  + 0.3 * Math.cos(6 * phase)
                  + 0.1 * Math.cos(2 * Math.PI * 1.37 * t);
            });
    Result result = TestUndula.run("vital-signs", TestSignals.withNoise(chest, 0.02, 1));
    assertEquals(60 * 1.37, result.table("summary").column("pulse_per_min").number(0), 0.5);
    assertTrue(result.notes().toString().contains("Harmonics of the breathing"));
  }

  @Test
  void noBeatAndNoIntervalLiesInAGap() {
    Result result = TestUndula.run("vital-signs", TestSignals.withGap(chest(), 25, 32));
    Table beats = result.table("beats");
    assertEquals(Arrays.stream(BEATS).filter(t -> t < 25 || t > 32).count(), beats.rows());
    assertEquals(
        2, Arrays.stream(beats.column("interval_s").toArray()).filter(Double::isNaN).count());
    assertTrue(Double.isNaN(result.index().channel("pulse_per_min").get(50 * 28)));
  }

  @ParameterizedTest
  @CsvSource({"15, 0, 0.2", "22, 0, 0.01", "15, 1, 0.01", "18, 2, 0.01"})
  void breathingOfAnyShapeWithoutAHeartHasNoPulse(double rate, int shape, double noise) {
    Signal still =
        TestSignals.sampled(
            20,
            90,
            t -> {
              double phase = 2 * Math.PI * rate * t / 60;
              return 5
                  * switch (shape) {
                    case 0 ->
                        Math.cos(phase) + 0.3 * Math.cos(2 * phase) + 0.1 * Math.cos(3 * phase);
                    case 1 -> Math.tanh(4 * Math.sin(phase));
                    default -> Math.pow(Math.abs(Math.sin(phase / 2)), 3);
                  };
            });
    Result result = TestUndula.run("vital-signs", TestSignals.withNoise(still, noise, 1));
    Waves.assertWarns("No pulse was found", result);
    assertEquals(0, result.table("beats").rows());
    assertTrue(result.index().channel("quality").quantiles(1)[0] < 0.5);
    assertEquals(rate, result.table("summary").column("breathing_per_min").number(0), 0.3);
  }

  @Test
  void aHeldBreathHasAPulseAndNoBreathingRate() {
    Result result =
        TestUndula.run(
            "vital-signs", beating(72, t -> t > 40 && t < 60 ? 0 : 5 * Math.sin(Math.PI * t / 2)));
    Waves.assertWarns("The breath may have been held", result);
    IndexSeries index = result.index();
    assertEquals(0, Waves.coverage(index, 41, 59));
    Waves.assertRate(t -> 15, index, 70, 90, 0.7);
    assertEquals(72, index.channel("pulse_per_min").get(25 * 50), 0.5);
  }

  @Test
  void whereTheBreathingWasFilteredOutTheHeartStaysTheTransient() {
    Result result = TestUndula.run("vital-signs", beating(57, t -> 0));
    assertEquals(0, Waves.coverage(result.index(), 0, 100));
    assertEquals(57, result.table("summary").column("pulse_per_min").number(0), 0.3);
    assertEquals(95, result.table("beats").rows(), 1);
    assertTrue(result.get(Figure.class).title().contains("a pulse or fast breathing of 57"));
    assertTrue(
        Statistics.deviation(result.components().channel("smooth").toArray())
            < 0.3 * Statistics.deviation(result.components().channel("transient").toArray()));
  }

  @Test
  void aPulseAboveTheBandIsNotHalvedAndOneSettingFollowsIt() {
    Signal infant = beating(200, t -> 5 * Math.sin(2 * Math.PI * 0.62 * t));
    Result result = TestUndula.run("vital-signs", infant);
    assertEquals(0, result.table("summary").column("pulse_valid_share").number(0));
    Waves.assertWarns("pulsemax", result);
    assertEquals(
        200,
        TestUndula.run("vital-signs pulsemax=260", infant)
            .table("summary")
            .column("pulse_per_min")
            .number(0),
        1);
  }

  @ParameterizedTest
  @CsvSource({"60, 0", "60, 1", "3, 1"})
  void aFlatLineOrNoiseOrAMomentHasNeitherRate(double seconds, double noise) {
    Table summary =
        TestUndula.run(
                "vital-signs",
                Signal.of(20, List.of(Waves.channel("chest", 20, seconds, noise, t -> 2))))
            .table("summary");
    assertEquals(0, summary.column("pulse_valid_share").number(0));
    assertEquals(0, summary.column("breathing_valid_share").number(0));
  }

  private static Signal beating(double pulse, DoubleUnaryOperator breath) {
    return Signal.of(
        25,
        List.of(
            Waves.channel(
                "chest",
                25,
                100,
                0.01,
                t -> breath.applyAsDouble(t) + 0.4 * Waves.beat(t * pulse / 60))));
  }

  @Test
  void swayLargerThanTheBreathingIsNotTakenForIt() {
    double[] x = chest().only().toArray();
    Arrays.setAll(x, n -> x[n] + 10 * Math.sin(2 * Math.PI * n / (50.0 * 28)));
    Table summary = TestUndula.run("vital-signs", Signal.of(x, 50)).table("summary");
    assertEquals(60 * 0.23, summary.column("breathing_per_min").number(0), 0.3);
    assertEquals(72, summary.column("pulse_per_min").number(0), 1);
  }

  @Test
  void rateTooLowForAPulseIsRefused() {
    assertTrue(
        TestUndula.refusal("vital-signs", TestSignals.sampled(2, 60, VitalSignsTest::breath))
            .contains("Check the sample rate"));
  }
}
