package org.undula.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.undula.testkit.ContractRuns.run;
import static org.undula.testkit.ContractRuns.runOrRefuse;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.operator.RidgeDetector;
import org.undula.pipeline.Pipeline;

/**
 * What every {@link RidgeDetector} promises. A test class inherits all of it by naming the step:
 *
 * <pre>{@code
 * class MyDetectorTest extends RidgeDetectorContract {
 *   protected String steps() {
 *     return "my-detector";
 *   }
 * }
 * }</pre>
 *
 * <p>Most tests use 30 s at 32 Hz of an oscillation near 2 Hz, and set the detector's {@code fmin}
 * and {@code fmax} to 1.2 and 3.4 Hz. The contract makes the TFR itself, unless {@link
 * #transformAt} names a transform.
 */
public abstract class RidgeDetectorContract {
  private static final double RATE_HZ = 32;
  private static final double SECONDS = 30;
  private static final double TONE_HZ = 2.03;
  private static final double LOW_HZ = 1.2;
  private static final double HIGH_HZ = 3.4;

  /** How far a ridge may lie from the truth, unless a bin is wider. */
  private static final double TOLERANCE_HZ = 0.08;

  /** For subclasses. */
  protected RidgeDetectorContract() {}

  /** Returns the detector's step for one oscillation, without {@code fmin} and {@code fmax}. */
  protected abstract String steps();

  /**
   * Returns the steps that make the TFR of a signal of this rate, for a detector that needs certain
   * layers, or "" for the contract's own spectrogram. The oscillation has 16 samples a cycle at
   * every rate.
   */
  protected String transformAt(double rateHz) {
    return "";
  }

  /** Returns how many harmonics, up to 4, the test oscillation has. */
  protected int harmonics() {
    return 1;
  }

  @Test
  void isDeclaredForMenusAndHelp() {
    ContractRuns.assertDeclared(banded(RATE_HZ), RidgeDetector.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {RATE_HZ, 29.97, 1.0 / 600, 44_100})
  void ridgeOfAToneIsInHzAtAnyRate(double rateHz) {
    Tfr tfr = tfr(Signal.of(tone().only().toArray(), rateHz));
    Ridges ridges = run(banded(rateHz), Job.create(), tfr).ridges();
    assertEquals(tfr.time(), ridges.time());
    double speed = rateHz / RATE_HZ;
    assertFollows(
        tfr, ridges.get(0), t -> TONE_HZ * speed, 4 / speed, 26 / speed, TOLERANCE_HZ * speed);
  }

  @Test
  void followsAChirpInNoise() {
    Tfr tfr = tfr(oscillation(t -> 1.5 * t + 0.025 * t * t, 0.3));
    assertFollows(tfr, detect(tfr).get(0), t -> 1.5 + 0.05 * t, 4, 26, TOLERANCE_HZ);
  }

  @Test
  void logarithmicAxisGivesTheSameFrequencyOrIsRefused() {
    Tfr tfr = PlainSpectrogram.of(tone(), FrequencyAxis.logarithmic(0.7, 32, 128), TONE_HZ);
    runOrRefuse(banded(RATE_HZ), Job.create(), tfr)
        .ifPresent(
            result ->
                assertFollows(tfr, result.ridges().get(0), t -> TONE_HZ, 4, 26, TOLERANCE_HZ));
  }

  @Test
  void bandKeepsTheRidgeFromAStrongerToneOutsideIt() {
    double[] samples = tone().only().toArray();
    Arrays.setAll(samples, i -> samples[i] + 3 * Math.cos(2 * Math.PI * 5.1 * i / RATE_HZ));
    Tfr tfr = tfr(Signal.of(samples, RATE_HZ));
    assertFollows(tfr, detect(tfr).get(0), t -> TONE_HZ, 4, 26, TOLERANCE_HZ);
  }

  @Test
  void eachOfTwoRidgesKeepsItsToneAsTheirStrengthsCross() {
    assumeTrue(
        ContractRuns.operator(banded(RATE_HZ)).hasParameter("count"),
        "The detector has no parameter count.");
    Signal two =
        TestSignals.sampled(
            RATE_HZ,
            SECONDS,
            t ->
                (1.3 - 0.02 * t) * Math.cos(2 * Math.PI * 1.7 * t)
                    + (0.7 + 0.02 * t) * Math.cos(2 * Math.PI * 2.9 * t));
    Tfr tfr = tfr(TestSignals.withNoise(two, 0.5, 3));
    Ridges ridges = run(ContractRuns.with(banded(RATE_HZ), "count", 2), Job.create(), tfr).ridges();
    assertEquals(2, ridges.modes().size());
    assertFollows(tfr, ridges.modes().get(0).get(0), t -> 1.7, 4, 26, 0.2);
    assertFollows(tfr, ridges.modes().get(1).get(0), t -> 2.9, 4, 26, 0.2);
  }

  /** The factors are powers of two, so that rounding cannot tip a choice between two paths. */
  @ParameterizedTest
  @ValueSource(doubles = {0x1p-30, 0x1p30})
  void scalingTheInputScalesTheAmplitudeAndKeepsTheFrequency(double factor) {
    Ridge plain = detect(tfr(tone())).get(0);
    Ridge scaled = detect(tfr(TestSignals.scaled(tone(), factor))).get(0);
    assertArrayEquals(plain.frequency().toArray(), scaled.frequency().toArray(), 1e-4);
    assertTrue(plain.amplitude().mean() > 0);
    assertEquals(1, scaled.amplitude().mean() / factor / plain.amplitude().mean(), 1e-4);
  }

  @Test
  void secondRunAndThreadCountChangeNothing() {
    Tfr tfr = tfr(tone());
    assertSameRidges(
        run(banded(RATE_HZ), Job.create().withThreads(1), tfr).ridges(),
        run(banded(RATE_HZ), Job.create().withThreads(3), tfr).ridges());
  }

  @Test
  void tfrComputedOnDemandGivesTheSameRidges() {
    Tfr tfr = tfr(tone());
    Tfr onDemand =
        tfr.toBuilder()
            .onDemand(
                () ->
                    (first, frames, real, imaginary) -> tfr.blockAt(first).copyTo(real, imaginary));
    assertSameRidges(detect(tfr), detect(onDemand));
  }

  @Test
  void smallMemoryBudgetGivesTheRidgeOrARefusalThatSaysSo() {
    Tfr tfr = tfr(tone());
    try {
      Ridges ridges = run(banded(RATE_HZ), Job.create().withMemoryBudget(2000), tfr).ridges();
      assertFollows(tfr, ridges.get(0), t -> TONE_HZ, 4, 26, TOLERANCE_HZ);
    } catch (UndulaException refusal) {
      assertTrue(String.valueOf(refusal.getMessage()).contains("memory"), refusal.getMessage());
    }
  }

  @Test
  void stopsWhenCancelled() {
    ContractRuns.assertStopsWhenCancelled(
        banded(RATE_HZ),
        tfr(TestSignals.withNoise(TestSignals.tones(RATE_HZ, 300, TONE_HZ), 0.05, 1)));
  }

  @Test
  void gapStaysBlankAndTheRidgeResumesAfterIt() {
    Tfr tfr = tfr(TestSignals.withGap(tone(), 13, 17));
    Ridges ridges = detect(tfr);
    for (Ridge ridge : ridges) {
      for (int frame = tfr.time().nearest(13.5); frame < tfr.time().nearest(16.5); frame++) {
        assertEquals(Double.NaN, ridge.frequency().get(frame));
        assertEquals(Double.NaN, ridge.amplitude().get(frame));
      }
    }
    assertFollows(tfr, ridges.get(0), t -> TONE_HZ, 4, 9, TOLERANCE_HZ);
    assertFollows(tfr, ridges.get(0), t -> TONE_HZ, 21, 26, TOLERANCE_HZ);
  }

  @Test
  void silenceGivesNoAmplitudeOrIsRefused() {
    runOrRefuse(banded(RATE_HZ), Job.create(), tfr(TestSignals.scaled(tone(), 0)))
        .ifPresent(
            result -> {
              assertWithinBand(result.ridges());
              assertTrue(
                  Arrays.stream(result.ridges().get(0).amplitude().toArray())
                      .noneMatch(amplitude -> amplitude > 0));
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void veryFewFramesGiveARidgeWithinTheBandOrAreRefused(int frames) {
    Tfr whole = tfr(tone());
    Tfr few =
        whole.slice(
            new Span(whole.frames() / 2, whole.frames() / 2 + frames), new Span(0, whole.bins()));
    runOrRefuse(banded(RATE_HZ), Job.create(), few)
        .ifPresent(
            result -> {
              assertEquals(few.time(), result.ridges().time());
              assertWithinBand(result.ridges());
            });
  }

  @Test
  void singleBinGivesARidgeWithinTheBandOrIsRefused() {
    Tfr whole = tfr(tone());
    int bin = whole.frequency().nearest(TONE_HZ);
    runOrRefuse(
            banded(RATE_HZ),
            Job.create(),
            whole.slice(new Span(0, whole.frames()), new Span(bin, bin + 1)))
        .ifPresent(result -> assertWithinBand(result.ridges()));
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "30, 40"})
  void impossibleBandIsRefused(double fminHz, double fmaxHz) {
    Tfr tfr = tfr(tone());
    assertThrows(
        UndulaException.class,
        () -> run(ContractRuns.withBand(banded(RATE_HZ), fminHz, fmaxHz), Job.create(), tfr));
  }

  private Pipeline banded(double rateHz) {
    return ContractRuns.withBand(
        Pipeline.parse(steps()), LOW_HZ * rateHz / RATE_HZ, HIGH_HZ * rateHz / RATE_HZ);
  }

  private Ridges detect(Tfr tfr) {
    return run(banded(RATE_HZ), Job.create(), tfr).ridges();
  }

  private Tfr tfr(Signal signal) {
    String transform = transformAt(signal.rateHz());
    double speed = signal.rateHz() / RATE_HZ;
    return transform.isEmpty()
        ? PlainSpectrogram.of(
            signal,
            FrequencyAxis.linear(0, 0.05 * speed, 80 * Math.max(2, harmonics())),
            TONE_HZ * speed)
        : TestUndula.run(transform, signal).tfr();
  }

  private Signal tone() {
    return oscillation(t -> TONE_HZ * t, 0.05);
  }

  private Signal oscillation(DoubleUnaryOperator cycles, double noise) {
    Signal clean =
        TestSignals.sampled(
            RATE_HZ,
            SECONDS,
            t ->
                IntStream.rangeClosed(1, harmonics())
                    .mapToDouble(k -> Math.cos(2 * Math.PI * k * cycles.applyAsDouble(t)) / k)
                    .sum());
    return TestSignals.withNoise(clean, noise, 1);
  }

  private static void assertFollows(
      Tfr tfr,
      Ridge ridge,
      DoubleUnaryOperator truth,
      double fromSeconds,
      double toSeconds,
      double toleranceHz) {
    double[] hz = ridge.frequency().toArray();
    for (int frame = tfr.time().nearest(fromSeconds);
        frame <= tfr.time().nearest(toSeconds);
        frame++) {
      double seconds = tfr.time().seconds(frame);
      double expected = truth.applyAsDouble(seconds);
      assertEquals(
          expected,
          hz[frame],
          Math.max(toleranceHz, tfr.frequency().widthHz(tfr.frequency().nearest(expected))),
          ridge.name() + " at " + Words.number(seconds) + " s");
    }
  }

  private static void assertWithinBand(Ridges ridges) {
    for (double hz : ridges.get(0).frequency().toArray()) {
      assertFalse(
          hz < LOW_HZ - TOLERANCE_HZ || hz > HIGH_HZ + TOLERANCE_HZ,
          hz + " Hz lies outside the band.");
    }
  }

  private static void assertSameRidges(Ridges expected, Ridges actual) {
    assertEquals(expected.size(), actual.size());
    for (int i = 0; i < expected.size(); i++) {
      assertArrayEquals(expected.get(i).frequency().toArray(), actual.get(i).frequency().toArray());
      assertArrayEquals(expected.get(i).amplitude().toArray(), actual.get(i).amplitude().toArray());
    }
  }
}
