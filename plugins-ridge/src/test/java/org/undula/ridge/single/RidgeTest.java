package org.undula.ridge.single;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.testkit.RidgeDetectorContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class RidgeTest extends RidgeDetectorContract {
  @Override
  protected String steps() {
    return "ridge";
  }

  private static void assertStaysAt(double hz, double tolerance, Ridges ridges, int ridge) {
    for (double found :
        ridges
            .get(ridge)
            .frequency()
            .toArray(ridges.time().size() / 10, ridges.time().size() * 9 / 10)) {
      assertEquals(hz, found, tolerance);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "stft,constant",
    "stft,noise",
    "stft,modulation",
    "sst,constant",
    "sst order=2,noise",
    "sst order=2,modulation"
  })
  void twoNoisyTonesKeepTheirRidges(String transform, String rule) {
    Ridges ridges =
        TestUndula.run(
                transform + " | ridge count=2 peeling=" + rule,
                TestSignals.withNoise(TestSignals.tones(100, 30, 8, 10), 1, 7))
            .ridges();
    assertStaysAt(8, 0.4, ridges, 0);
    assertStaysAt(10, 0.4, ridges, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"noise", "modulation"})
  void anAdaptiveRuleClearsAFastSweepSoThatAWeakToneIsFound(String rule) {
    Signal signal =
        TestSignals.withNoise(
            TestSignals.sampled(
                200,
                10,
                t ->
                    Math.cos(2 * Math.PI * (20 * t + 3 * t * t))
                        + 0.05 * Math.cos(2 * Math.PI * 5 * t)),
            0.01,
            1);
    assertStaysAt(
        5,
        0.1,
        TestUndula.run("stft length=4 | ridge count=2 peeling=" + rule, signal).ridges(),
        0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "sst", "sst order=2"})
  void frequencyAndAmplitudeAreFinerThanTheBinsDespiteAnOffset(String transform) {
    Ridges ridges =
        TestUndula.run(
                transform + " length=6 nfft=1024 | ridge",
                TestSignals.sampled(100, 60, t -> 20 + 3 * Math.cos(2 * Math.PI * 4.04 * t)))
            .ridges();
    assertStaysAt(4.04, 0.002, ridges, 0);
    assertEquals(3, ridges.get(0).amplitude().get(ridges.time().size() / 2), 0.04);
  }

  @Test
  void sweepsThatTrulyCrossAreNotBentApart() {
    Signal crossing =
        TestSignals.sampled(
            100,
            20,
            t ->
                Math.cos(2 * Math.PI * (5 * t + 0.5 * t * t))
                    + 0.5 * Math.cos(2 * Math.PI * (27 * t - 0.5 * t * t)));
    Ridges ridges = TestUndula.run("stft length=4 | ridge count=2", crossing).ridges();
    assertEquals(7, ridges.get(0).frequency().get(ridges.time().nearest(2)), 0.05);
    assertEquals(23, ridges.get(0).frequency().get(ridges.time().nearest(18)), 0.05);
  }

  @Test
  void equalOscillationsInHeavyNoiseDoNotSwapOverALongRecord() {
    Signal pair =
        TestSignals.withNoise(
            TestSignals.sampled(
                32,
                360,
                t ->
                    Math.cos(2 * Math.PI * (4 * t + 10 * Math.sin(t / 20)))
                        + Math.cos(2 * Math.PI * 7 * t)),
            1.8,
            1);
    double[] upper =
        TestUndula.run("stft length=8 hop=0.125 | ridge count=2", pair)
            .ridges()
            .get(1)
            .frequency()
            .toArray();
    assertEquals(
        0, Arrays.stream(upper).filter(hz -> hz < 5.5).count() / (double) upper.length, 0.02);
  }

  @ParameterizedTest
  @CsvSource({"20,22,100,0", "10,11,100,0.5", "50,60,1000,1", "440,466,8000,0"})
  void theAutomaticWindowSeparatesCloseTones(double low, double high, double rateHz, double noise) {
    Ridges ridges =
        TestUndula.run(
                "sst | ridge count=2",
                TestSignals.withNoise(TestSignals.tones(rateHz, 400 / low, low, high), noise, 1))
            .ridges();
    assertStaysAt(low, (high - low) / 10, ridges, 0);
    assertStaysAt(high, (high - low) / 10, ridges, 1);
  }

  @Test
  void oneSettingActsAlikeOnAnyGrid() {
    Signal signal =
        TestSignals.withNoise(
            TestSignals.sampled(50, 40, t -> Math.cos(2 * Math.PI * 5 * t + 8 * Math.sin(t / 2))),
            1.2,
            3);
    for (String grid :
        List.of(
            "hop=0.02 nfft=512", "hop=0.02 nfft=4096", "hop=0.2 nfft=512", "hop=0.2 nfft=4096")) {
      Ridges ridges = TestUndula.run("stft length=6 " + grid + " | ridge", signal).ridges();
      double[] truth =
          IntStream.range(0, ridges.time().size())
              .mapToDouble(n -> 5 + 2 / Math.PI * Math.cos(ridges.time().seconds(n) / 2))
              .toArray();
      assertEquals(
          0,
          TestSignals.relativeError(
              truth, ridges.get(0).frequency().toArray(), truth.length / 10, truth.length * 9 / 10),
          0.02,
          grid);
    }
  }

  @Test
  void aRuleThatNeedsALayerSaysWhichTransformsGiveIt() {
    assertTrue(
        TestUndula.refusal(
                "stft window=hamming | ridge count=2 peeling=modulation",
                TestSignals.tones(100, 5, 8))
            .contains("Use stft or sst"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "sst order=2"})
  void sweepsOfEqualStrengthCrossRatherThanBounce(String transform) {
    Signal crossing =
        TestSignals.sampled(
            200,
            10,
            t ->
                Math.cos(2 * Math.PI * (10 * t + 2 * t * t))
                    + Math.cos(2 * Math.PI * (50 * t - 2 * t * t)));
    Ridges ridges = TestUndula.run(transform + " | ridge count=2", crossing).ridges();
    for (Ridge ridge : ridges) {
      double early = ridge.frequency().get(ridges.time().nearest(2));
      assertEquals(12, Math.abs(early - 30), 0.2);
      assertEquals(60 - early, ridge.frequency().get(ridges.time().nearest(8)), 0.2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "sst order=2"})
  void oscillationsThatApproachAndPartKeepTheirSides(String transform) {
    // The frequencies are 30 -+ (2 + 0.6 (t - 5)^2) Hz.
    DoubleUnaryOperator turns = t -> 2 * t + 0.2 * Math.pow(t - 5, 3);
    Signal pair =
        TestSignals.sampled(
            200,
            10,
            t ->
                Math.cos(2 * Math.PI * (30 * t + turns.applyAsDouble(t)))
                    + Math.cos(2 * Math.PI * (30 * t - turns.applyAsDouble(t))));
    Ridges ridges = TestUndula.run(transform + " length=2 | ridge count=2", pair).ridges();
    for (double seconds : new double[] {2, 8}) {
      assertEquals(22.6, ridges.get(0).frequency().get(ridges.time().nearest(seconds)), 0.3);
    }
  }

  @Test
  void closeFramesDoNotMakeADailyRhythmJitter() {
    Signal clock =
        TestSignals.withNoise(
            TestSignals.sampled(
                1 / 600.0,
                6 * 86_400,
                t -> 300 * Math.exp(-t / 259_200) * Math.cos(2 * Math.PI * t / 88_200)),
            15,
            1);
    Ridges ridges = TestUndula.run("sst order=2 | ridge", clock).ridges();
    for (double hz : ridges.get(0).frequency().toArray(288, 576)) {
      assertEquals(24.5, 1 / (3600 * hz), 0.3);
    }
  }

  @ParameterizedTest
  @CsvSource({"fmin=5.2,lower edge", "fmin=1 fmax=4.8,upper edge", "fmin=4.5 fmax=5.5,''"})
  void aRidgeThatAnEdgeHoldsBackIsNamed(String band, String edge) {
    List<String> warnings =
        TestUndula.run("stft length=4 | ridge " + band, TestSignals.tones(50, 30, 5)).warnings();
    assertEquals(edge.isEmpty() ? 0 : 1, warnings.size(), warnings.toString());
    warnings.forEach(warning -> assertTrue(warning.contains(edge), warning));
  }
}
