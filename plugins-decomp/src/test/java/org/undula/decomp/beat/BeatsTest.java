package org.undula.decomp.beat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class BeatsTest {
  /** Intervals of 0.8 s that swing by 40 ms at 0.1 Hz and by 20 ms at 0.25 Hz, so LF/HF is 4. */
  private static double[] swinging(double seconds) {
    return DoubleStream.iterate(
            0.5,
            t -> t < seconds - 0.3,
            t -> t + 0.8 + 0.04 * Math.sin(0.2 * Math.PI * t) + 0.02 * Math.sin(0.5 * Math.PI * t))
        .toArray();
  }

  private static double bell(double t, double deviation) {
    return Math.abs(t) > 6 * deviation ? 0 : Math.exp(-0.5 * t * t / (deviation * deviation));
  }

  private static double ecgAt(double[] beats, double t) {
    double sum = 0;
    for (double beat : beats) {
      sum += bell(t - beat, 0.012) + 0.3 * bell(t - beat - 0.24, 0.04);
    }
    return sum;
  }

  private static Signal ecg(double[] beats, double seconds) {
    return TestSignals.withNoise(TestSignals.sampled(128, seconds, t -> ecgAt(beats, t)), 0.02, 1);
  }

  private static double[] times(Result result) {
    return result.table("beats").column("time_s").toArray();
  }

  private static double measure(Result result, String name) {
    return result.table("summary").column(name).number(0);
  }

  @Test
  void variabilityIsThatOfTheIntervals() {
    double[] beats = swinging(200);
    Result result = TestUndula.run("beats", ecg(beats, 200));
    assertArrayEquals(beats, times(result), 0.002);
    assertEquals(Math.sqrt((40 * 40 + 20 * 20) / 2.0), measure(result, "sdnn_ms"), 0.5);
    // A swing A at f changes by 2 A sin(pi f T) from one interval T to the next.
    double rmssd =
        Math.hypot(80 * Math.sin(0.08 * Math.PI), 40 * Math.sin(0.2 * Math.PI)) / Math.sqrt(2);
    assertEquals(rmssd, measure(result, "rmssd_ms"), 0.5);
    assertEquals(800, measure(result, "lf_ms2"), 25);
    assertEquals(4, measure(result, "lf_hf"), 0.15);
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void sampleHasTheAnswerThatItStates() {
    Result result = TestUndula.run("beats", new EcgSample().signal());
    assertEquals(75, measure(result, "rate_per_min"), 0.3);
    assertEquals(1, measure(result, "doubtful_beats"));
    assertEquals(4, measure(result, "lf_hf"), 0.3);
  }

  @Test
  void swingsOfIntervalsAreNotTakenForBeats() {
    Signal swings = TestSignals.sampled(4, 120, t -> 800 + 40 * Math.sin(1.5 * t));
    Signal named = swings.withChannels(List.of(swings.only().withName("RR")));
    Result result = TestUndula.run("beats", named);
    assertEquals(75, measure(result, "rate_per_min"), 0.3);
    assertEquals(40 / Math.sqrt(2), measure(result, "sdnn_ms"), 1);
    assertTrue(result.warnings().toString().contains("rebuilt"));
    Signal rate = TestSignals.sampled(1, 300, t -> 70 + 3 * Math.sin(0.63 * t));
    assertTrue(
        TestUndula.refusal("beats", rate.withChannels(List.of(rate.only().withName("HR"))))
            .contains("holds a heart rate"));
  }

  private static Signal together(Signal... signals) {
    return signals[0].withChannels(
        IntStream.range(0, signals.length)
            .mapToObj(i -> signals[i].only().withName("c" + i))
            .toList());
  }

  @Test
  void leadsOfOneHeartGiveItsBeatsFromTheClearest() {
    double[] beats = swinging(40);
    Signal body =
        together(
            TestSignals.sampled(128, 40, t -> Math.sin(1.5 * t)),
            TestSignals.withGap(ecg(beats, 40), 10, 20),
            TestSignals.withNoise(ecg(beats, 40), 0.1, 2),
            ecg(beats, 40));
    Result result = TestUndula.run("beats", body);
    assertArrayEquals(beats, times(result), 0.002);
    assertTrue(result.notes().toString().contains("timed in 'c3'"), result.notes().toString());
    assertEquals(4, TestUndula.run("beats each=true", body).table("members").rows());
  }

  @Test
  void twoHeartsAndTwoCellsStayAStudy() {
    double[] other = DoubleStream.iterate(0.6, t -> t < 39.5, t -> t + 0.83).toArray();
    for (Signal two :
        List.of(
            together(ecg(swinging(40), 40), ecg(other, 40)),
            together(TestSignals.tones(50, 40, 1.2), TestSignals.tones(50, 40, 0.3)))) {
      assertEquals(2, TestUndula.run("beats", two).table("members").rows());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.014, 0.025})
  void bigeminyIsCountedInFullOrWarnedOf(double width) {
    double[] usual = DoubleStream.iterate(0.5, t -> t < 59, t -> t + 1.7).toArray();
    Signal pairs =
        TestSignals.sampled(
            200,
            60,
            t ->
                ecgAt(usual, t)
                    - 1.4 * Arrays.stream(usual).map(b -> bell(t - b - 0.55, width)).sum());
    Result result = TestUndula.run("beats", TestSignals.withNoise(pairs, 0.02, 1));
    assertTrue(
        times(result).length == 2 * usual.length
            || result.warnings().toString().contains("bigeminy"));
  }

  @Test
  void tallTWaveIsNeitherTheBeatNorASecondSpike() {
    double[] beats = swinging(40);
    Signal tall =
        TestSignals.sampled(
            200,
            40,
            t -> ecgAt(beats, t) + Arrays.stream(beats).map(b -> bell(t - b - 0.24, 0.045)).sum());
    Result result = TestUndula.run("beats", TestSignals.withNoise(tall, 0.02, 1));
    assertArrayEquals(beats, times(result), 0.003);
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void evenSeriesGivesAnyTransformTheSameRatio() {
    Result result =
        TestUndula.run("beats series=interval | stft length=60 fmax=0.5", ecg(swinging(200), 200));
    double[] bands = new double[2];
    for (int bin = 0; bin < result.tfr().bins(); bin++) {
      double hz = result.tfr().frequency().hz(bin);
      if (hz > 0.04 && hz < 0.4) {
        bands[hz < 0.15 ? 0 : 1] += Math.pow(result.tfr().value(result.tfr().frames() / 2, bin), 2);
      }
    }
    assertEquals(4, bands[0] / bands[1], 0.2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.125, 1, 3600})
  void invertedDriftingSpikesAreTimedOnAnyTimeScale(double scale) {
    double[] beats = swinging(30);
    double hum = scale <= 1 ? 0.2 : 0;
    double[] samples =
        TestSignals.sampled(
                250,
                30,
                t ->
                    500
                        - ecgAt(beats, t)
                        + 2 * Math.sin(1.3 * t)
                        + hum * Math.sin(100 * Math.PI * t))
            .only()
            .toArray();
    Result result = TestUndula.run("beats", Signal.of(samples, 250 / scale));
    assertArrayEquals(beats, Arrays.stream(times(result)).map(t -> t / scale).toArray(), 0.003);
  }

  @Test
  void pulseWaveWithANotchHasOneBeatACycle() {
    double[] beats = swinging(40);
    Signal pulse =
        TestSignals.sampled(
            50,
            40,
            t ->
                Arrays.stream(beats)
                    .map(b -> bell(t - b, 0.08) + 0.5 * bell(t - b - 0.3, 0.09))
                    .sum());
    assertArrayEquals(
        beats, times(TestUndula.run("beats", TestSignals.withNoise(pulse, 0.01, 1))), 0.01);
  }

  @Test
  void earlyOddAndMissingBeatsAreMarkedAndLeftOutOfTheMeasures() {
    double[] all =
        IntStream.range(0, 49).mapToDouble(b -> 0.5 + 0.8 * b - (b == 10 ? 0.25 : 0)).toArray();
    double[] usual =
        IntStream.range(0, 49).filter(b -> b != 20 && b != 35).mapToDouble(b -> all[b]).toArray();
    Signal signal =
        TestSignals.sampled(128, 39.5, t -> ecgAt(usual, t) - 1.5 * bell(t - all[20], 0.025));
    Result result = TestUndula.run("beats", TestSignals.withNoise(signal, 0.005, 1));
    Table beats = result.table("beats");
    assertEquals(48, beats.rows());
    assertEquals(all[20], beats.column("time_s").number(20), 0.01);
    assertEquals(
        List.of("10 early", "20 shape", "35 late"),
        IntStream.range(0, 48)
            .filter(b -> beats.column("doubtful").number(b) == 1)
            .mapToObj(b -> b + " " + beats.column("doubt").text(b))
            .toList());
    assertEquals(0, measure(result, "rmssd_ms"), 1);
  }

  @Test
  void irregularBeatsAreAllFound() {
    Random random = new Random(2);
    double[] beats =
        DoubleStream.iterate(0.5, t -> t < 59, t -> t + 0.4 + 0.7 * random.nextDouble()).toArray();
    Result result = TestUndula.run("beats", ecg(beats, 60));
    assertArrayEquals(beats, times(result), 0.003);
    assertTrue(result.warnings().toString().contains("very irregular"));
  }

  @Test
  void pausesAndGapsGetNoBeatsAndNoRate() {
    double[] beats = Arrays.stream(swinging(80)).filter(t -> t < 20 || t > 35).toArray();
    Result result = TestUndula.run("beats", TestSignals.withGap(ecg(beats, 80), 50, 60));
    assertArrayEquals(
        Arrays.stream(beats).filter(t -> t < 50 || t > 60).toArray(), times(result), 0.003);
    for (double t : new double[] {27, 55}) {
      assertTrue(Double.isNaN(result.index().channel(0).get(result.index().time().nearest(t))));
    }
    assertEquals(75, measure(result, "rate_per_min"), 1);
  }

  @Test
  void noiseAndAConstantHaveNoBeats() {
    double[] white = new Random(1).doubles(6000, -1, 1).toArray();
    double[] red = white.clone();
    Arrays.parallelPrefix(red, Double::sum);
    for (double[] samples : List.of(white, red, new double[6000], new double[3])) {
      Result result = TestUndula.run("beats", Signal.of(samples, 100));
      assertEquals(0, times(result).length);
      assertTrue(result.warnings().toString().contains("No cycle repeats"));
    }
  }

  @Test
  void variabilityThatIsOnlyNoiseIsWarnedOf() {
    Result result =
        TestUndula.run("beats", TestSignals.withNoise(TestSignals.tones(100, 60, 1.25), 0.5, 1));
    assertEquals(75, measure(result, "rate_per_min"), 0.5);
    assertTrue(result.warnings().toString().contains("Noise moves each beat"));
  }

  @Test
  void eachOfTwoModesCanBeTimed() {
    Signal both =
        TestSignals.sampled(
            50, 30, t -> 2 * Math.cos(2 * Math.PI * 0.7 * t) + Math.cos(2 * Math.PI * 2.3 * t));
    for (String steps : List.of("samd-mhrd modes=2 rounds=0", "stft | ridge count=2")) {
      for (int mode = 1; mode <= 2; mode++) {
        double hz = mode == 1 ? 0.7 : 2.3;
        double[] beats = times(TestUndula.run(steps + " | beats mode=" + mode, both));
        assertEquals(30 * hz, beats.length, 2, steps);
        assertEquals(
            0,
            Statistics.median(
                Arrays.stream(beats).map(t -> Math.abs(t * hz - Math.rint(t * hz))).toArray()),
            0.03,
            steps);
      }
    }
    assertTrue(TestUndula.refusal("beats mode=2", both).contains("samd-mhrd"));
  }

  @Test
  void samdMhrdFitsAnEcgBeatByBeat() {
    double[] beats = swinging(30);
    Result result = TestUndula.run("samd-mhrd | beats", ecg(beats, 30));
    assertEquals(List.of("mode1", "residue"), result.components().names());
    // All that is left is the noise.
    assertEquals(
        0.02, Statistics.deviation(result.components().channel("residue").toArray()), 0.003);
    assertEquals(1.25, result.ridges().get(0).frequency().mean(), 0.01);
    assertArrayEquals(beats, times(result), 0.002);
    assertTrue(result.ridges().list().get(0).confidence().orElseThrow().median() > 0.95);
  }

  @Test
  void levinsonSolvesASmallSystem() {
    // [[4, 1, 0.5], [1, 4, 1], [0.5, 1, 4]] times (1, -2, 3).
    assertArrayEquals(
        new double[] {1, -2, 3},
        Toeplitz.solve(new double[] {3, 1, 0.5}, 1, new double[] {3.5, -4, 10.5}),
        1e-12);
  }
}
