package org.undula.tf.tvarma;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Quantity;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class TvArmaOperatorTest {
  private static Signal resonance(int length, IntToDoubleFunction hzAtSample) {
    return Signal.of(Resonances.series(length, hzAtSample, 1), Resonances.RATE_HZ);
  }

  /** The trapezoid rule over a band of one frame. */
  private static double integral(Tfr tfr, int frame, double lowHz, double highHz) {
    Span band = tfr.frequency().band(lowHz, highHz);
    double sum =
        IntStream.range(band.from(), band.to()).mapToDouble(bin -> tfr.value(frame, bin)).sum();
    return (sum - (tfr.value(frame, band.from()) + (double) tfr.value(frame, band.to() - 1)) / 2)
        * tfr.frequency().widthHz(0);
  }

  private static double freezeIndex(Tfr tfr, int frame) {
    return integral(tfr, frame, 3, 8) / integral(tfr, frame, 0.5, 3);
  }

  /** The spectrum at 64 Hz of fixed coefficients, driven by errors of variance 1. */
  private static Tfr spectrumOf(double[] ar, double[] ma) {
    Function<double[], List<Channel>> tracks =
        values ->
            Arrays.stream(values).mapToObj(v -> Channel.of("c", "", new double[] {v})).toList();
    ArmaSpectrum.Model model =
        new ArmaSpectrum.Model(
            tracks.apply(ar),
            tracks.apply(ma),
            Channel.of("power", "", new double[] {1}),
            false,
            64);
    FrequencyAxis axis = FrequencyAxis.linear(0, 0.05, 641);
    return Tfr.builder(new TimeAxis(0, 64, 1), axis)
        .real(Quantity.POWER)
        .compute(Job.create(), () -> new ArmaSpectrum(model, axis));
  }

  private static double meanPower(Tfr tfr, double fromSeconds, double toSeconds) {
    return IntStream.range(tfr.time().nearest(fromSeconds), tfr.time().nearest(toSeconds))
        .mapToDouble(
            frame -> integral(tfr, frame, tfr.frequency().minHz(), tfr.frequency().maxHz()))
        .average()
        .orElseThrow();
  }

  @Test
  void knownModelsHaveTheirKnownFreezeIndices() {
    assertEquals(2, freezeIndex(spectrumOf(new double[] {0}, new double[0]), 0), 1e-6);
    assertEquals(
        0.07166,
        freezeIndex(spectrumOf(new double[] {Resonances.a1(2), Resonances.A2}, new double[0]), 0),
        1e-5);
    assertEquals(
        16.389,
        freezeIndex(spectrumOf(new double[] {Resonances.a1(6), Resonances.A2}, new double[0]), 0),
        1e-3);
  }

  @Test
  void theDensityOfAnArmaModelIntegratesToItsVariance() {
    double a = 0.7;
    double b = 0.5;
    assertEquals(
        (1 + 2 * a * b + b * b) / (1 - a * a),
        integral(spectrumOf(new double[] {a}, new double[] {b}), 0, 0, 32),
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lrofr", "lrofr ma=5", "rls"})
  void theFreezeIndexIgnoresTheUnitAndGravity(String method) {
    Signal signal = resonance(640, k -> k < 320 ? 2 : 6);
    Signal other =
        Signal.of(
            Arrays.stream(signal.only().toArray()).map(x -> 9.81e-3 * x + 9.81).toArray(), 64);
    String steps = "tvarma fmin=0.5 fmax=8 method=" + method;
    Tfr plain = TestUndula.run(steps, signal).tfr();
    Tfr scaled = TestUndula.run(steps, other).tfr();
    for (int frame = 0; frame < plain.frames(); frame += 16) {
      assertEquals(1, freezeIndex(scaled, frame) / freezeIndex(plain, frame), 1e-4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lrofr", "rls"})
  void localLevelFollowsThePowerOfTheSignal(String method) {
    Signal tone =
        TestSignals.withNoise(
            TestSignals.sampled(64, 20, t -> (t < 10 ? 1 : 4) * Math.sin(2 * Math.PI * 3 * t)),
            0.05,
            1);
    Tfr tfr = TestUndula.run("tvarma fmax=8 method=" + method, tone).tfr();
    assertEquals(0.5, meanPower(tfr, 2, 8), 0.02);
    assertEquals(8, meanPower(tfr, 12, 18), 0.2);
  }

  @Test
  void aBandOfWhiteNoiseHoldsItsShareOfThePowerAtEitherLevel() {
    Signal noise = TestSignals.withNoise(TestSignals.sampled(64, 100, t -> 0), 2, 1);
    for (String level : List.of("local", "residual")) {
      assertEquals(
          4 * 8 / 32.0,
          meanPower(
              TestUndula.run("tvarma fmin=4 fmax=12 cutoff=32 level=" + level, noise).tfr(),
              0,
              100),
          0.06,
          level);
    }
  }

  @Test
  void coefficientsAreAnOutputAndHoldAcrossBlockEdges() {
    IntToDoubleFunction hz = k -> 5 + 3 * Math.sin(2 * Math.PI * k / 2500);
    IndexSeries tracks = TestUndula.run("tvarma ar=2", resonance(5000, hz)).index();
    assertEquals(List.of("a1", "a2"), tracks.names());
    double[] truth =
        IntStream.range(0, 5000).mapToDouble(k -> Resonances.a1(hz.applyAsDouble(k))).toArray();
    assertEquals(
        0, TestSignals.relativeError(truth, tracks.channel("a1").toArray(), 0, 5000), 0.03);
    assertEquals(Resonances.A2, tracks.channel("a2").mean(), 0.02);
  }

  @Test
  void rlsInBlocksEqualsOneUnbrokenRecursion() {
    // Second differences, so that every block has a mean of zero.
    double[] white = new Random(1).doubles(4098).toArray();
    double[] samples =
        IntStream.range(0, 4096)
            .mapToDouble(k -> white[k] - 2 * white[k + 1] + white[k + 2])
            .toArray();
    double[] blocked =
        TestUndula.run("tvarma method=rls", Signal.of(samples, 64)).index().channel("a1").toArray();
    double[] whole = new Rls(0.9, 0).fit(samples, 4, 0, Job.create()).tracks[0];
    assertArrayEquals(
        Arrays.copyOfRange(whole, 200, 4096), Arrays.copyOfRange(blocked, 200, 4096), 1e-4);
  }

  @Test
  void oneSettingGivesTheSameModelAtAnyRate() {
    double[] phases = new Random(1).doubles(100, 0, 2 * Math.PI).toArray();
    DoubleUnaryOperator wave =
        t ->
            IntStream.range(0, 100)
                .mapToDouble(i -> Math.sin(2 * Math.PI * (0.5 + 0.143 * i) * t + phases[i]))
                .sum();
    String steps = "tvarma method=rls fmax=8 hop=0.25";
    Result atPaperRate = TestUndula.run(steps, TestSignals.sampled(64, 50, wave));
    Result faster = TestUndula.run(steps, TestSignals.sampled(100, 50, wave));
    assertEquals(
        0,
        TestSignals.relativeError(
            atPaperRate.index().channel(0).toArray(), faster.index().channel(0).toArray(), 8, 192),
        1e-3);
    assertTrue(faster.notes().get(0).contains("64 Hz"), faster.notes().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"lrofr", "rls forgetting=0.99"})
  void automaticOrdersAreThoseOfTheProcess(String method) {
    Result result =
        TestUndula.run("tvarma ar=auto ma=auto method=" + method, resonance(3300, k -> 6));
    assertEquals(List.of("a1", "a2"), result.index().names());
    assertEquals("2", result.steps().get(0).step().settings().get("ar"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tvarma",
        "tvarma ma=5",
        "tvarma fmax=8",
        "tvarma method=rls",
        "tvarma ar=auto fmax=8 terms=30"
      })
  void aToneWithoutNoiseLandsWithinABin(String steps) {
    Tfr tfr = TestUndula.run(steps, TestSignals.tones(100, 20, 5.03)).tfr();
    for (int second = 2; second <= 18; second++) {
      assertEquals(
          tfr.frequency().binOf(5.03), TestSignals.peakBin(tfr, tfr.time().nearest(second)), 1);
    }
  }

  @Test
  void aToneOnABinDoesNotOutshineOneBetweenBins() {
    Tfr tfr = TestUndula.run("tvarma step=0.2", TestSignals.tones(64, 20, 12, 20.1)).tfr();
    assertEquals(0.5, integral(tfr, 640, 8, 16), 0.1);
    assertEquals(0.5, integral(tfr, 640, 16, 24), 0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tvarma", "tvarma fmax=12", "tvarma method=rls"})
  void aSweepWithoutNoiseHasNoGhostFromTheSparePoles(String steps) {
    Tfr tfr =
        TestUndula.run(
                steps + " hop=0.5",
                TestSignals.sampled(100, 20, t -> Math.cos(2 * Math.PI * (2 * t + 0.2 * t * t))))
            .tfr();
    for (int frame = 2; frame < 39; frame++) {
      double hz = 2 + 0.2 * frame;
      assertEquals(hz, tfr.frequency().hz(TestSignals.peakBin(tfr, frame)), 0.2);
      assertEquals(1, integral(tfr, frame, hz - 1, hz + 1) / integral(tfr, frame, 0, 12), 0.2);
    }
  }

  @Test
  void aSignalWithNoiseOfItsOwnGetsNoMore() {
    double[] samples =
        TestSignals.withNoise(TestSignals.tones(64, 20, 5), 0.005, 1).only().toArray();
    double[] raised = samples.clone();
    NoiseFloor.raise(raised);
    assertArrayEquals(samples, raised);
  }

  @Test
  void aConstantBlockHasNoPowerAndNoCoefficients() {
    double[] samples = Arrays.copyOf(Resonances.series(1000, k -> 4, 1), 4000);
    Result result = TestUndula.run("tvarma", Signal.of(samples, 64));
    assertEquals(0, integral(result.tfr(), 3500, 0, 32));
    assertEquals(Double.NaN, result.index().channel(0).get(3500));
    assertTrue(integral(result.tfr(), 500, 0, 32) > 1);
  }

  @Test
  void aStretchTooShortToFitIsBlankWithAWarning() {
    Result result =
        TestUndula.run(
            "tvarma",
            TestSignals.withGap(TestSignals.withGap(resonance(1280, k -> 4), 8, 9), 9.25, 10));
    assertEquals(Float.NaN, result.tfr().value(result.tfr().time().nearest(9.1), 20));
    assertTrue(result.warnings().get(0).contains("under 0.5 s"), result.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "fmax=20 cutoff=16, cutoff",
    "scale=0.01, scale",
    "scale=512, seconds",
    "step=1e-9, Raise step",
    "ar=60 scale=1, Raise scale",
    "ar=64 ma=64, lower ar and ma"
  })
  void impossibleSettingsNameTheirRemedy(String settings, String remedy) {
    String message = TestUndula.refusal("tvarma " + settings, resonance(1000, k -> 4));
    assertTrue(message.contains(remedy), message);
  }

  @Test
  void powerBeyondAFloatIsRefused() {
    assertTrue(
        TestUndula.refusal("tvarma", TestSignals.scaled(resonance(640, k -> 4), 1e-25))
            .contains("another unit"));
  }
}
