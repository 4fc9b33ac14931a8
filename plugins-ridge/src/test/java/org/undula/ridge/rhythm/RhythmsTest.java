package org.undula.ridge.rhythm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Components;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class RhythmsTest {
  static Signal red(int size, double lag, long seed) {
    Random random = new Random(seed);
    return Signal.of(
        DoubleStream.iterate(
                random.nextGaussian(),
                last -> lag * last + Math.sqrt(1 - lag * lag) * random.nextGaussian())
            .limit(size)
            .toArray(),
        50);
  }

  private static Signal noisy(DoubleUnaryOperator wave) {
    return TestSignals.withNoise(TestSignals.sampled(50, 60, wave), 0.4, 5);
  }

  /** With a true rate of 5%, more than 11 in 100 happen once in 230 tries. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9})
  void noiseRarelyHoldsARhythm(double lag) {
    assertTrue(
        IntStream.range(0, 100)
                .filter(
                    seed ->
                        !TestUndula.run("stft length=4 hop=0.1 | rhythms", red(600, lag, seed))
                            .ridges()
                            .isEmpty())
                .count()
            <= 11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sst length=6", "cwt voices=12", "stft window=hamming length=3 hop=0.2"})
  void findsStartsAndEndsAndGroupsHarmonics(String transform) {
    Ridges ridges =
        TestUndula.run(
                transform + " | rhythms level=0.03",
                noisy(
                    t ->
                        Math.cos(2 * Math.PI * 2 * t)
                            + 0.6 * Math.cos(2 * Math.PI * 4 * t + 1)
                            + (t > 20 && t < 45 ? Math.cos(2 * Math.PI * 11.3 * t) : 0)))
            .ridges();
    assertEquals(
        List.of("mode1_h1", "mode1_h2", "mode2_h1"),
        ridges.list().stream().map(Ridge::name).toList());
    List<Span> present = ridges.get(2).frequency().stretches();
    assertEquals(20, ridges.time().seconds(present.get(0).from()), 0.6);
    assertEquals(45, ridges.time().seconds(present.get(present.size() - 1).to()), 0.6);
    assertEquals(11.3, ridges.get(2).frequency().median(), 0.1);
  }

  @Test
  void closeFramesFollowASweepAtEveryFrameUpToAGap() {
    double[] samples =
        TestSignals.sampled(50, 60, t -> Math.cos(2 * Math.PI * (5 * t + 0.02 * t * t)))
            .only()
            .toArray();
    Arrays.fill(samples, 1503, 1607, Double.NaN);
    Ridges ridges =
        TestUndula.run("stft length=10 hop=0.02 | rhythms", Signal.of(samples, 50)).ridges();
    double[] hz = ridges.get(0).frequency().toArray();
    for (int frame = 200; frame < 1300; frame++) {
      assertEquals(5 + 0.04 * frame / 50, hz[frame], 1e-3);
    }
    List<Span> present = ridges.get(0).frequency().stretches();
    assertEquals(2, present.size());
    assertEquals(1503, present.get(0).to(), 3);
    assertEquals(1607, present.get(1).from(), 3);
  }

  @Test
  void aToneThatIsAlmostAMultipleIsARhythmOfItsOwn() {
    assertEquals(
        2,
        TestUndula.run(
                "stft length=6 | rhythms level=0.01",
                noisy(t -> Math.cos(2 * Math.PI * 3 * t) + Math.cos(2 * Math.PI * 6.1 * t)))
            .ridges()
            .modes()
            .size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "stft window=hann", "sst", "cwt"})
  void aToneWithoutNoiseIsOneRhythm(String transform) {
    assertEquals(
        1,
        TestUndula.run(transform + " | rhythms", TestSignals.tones(50, 30, 4.1)).ridges().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft length=4", "cwt"})
  void clicksStepsAndDriftAreNoRhythm(String transform) {
    assertEquals(
        0,
        TestUndula.run(
                transform + " | rhythms level=0.01",
                noisy(t -> (Math.abs(t - 10) < 0.01 ? 30 : 0) + (t > 35 ? 4 : 0) + 0.002 * t * t))
            .ridges()
            .size());
  }

  @Test
  void noiseBehindAFilterHoldsNoRhythm() {
    Signal filtered = TestUndula.run("butterworth fmax=8 order=6", red(3000, 0.9, 3)).signal();
    assertTrue(
        TestUndula.run("cwt fmin=0.3 fmax=6 voices=12 | rhythms", filtered).ridges().isEmpty());
  }

  @Test
  void regularSpikesAreARhythmAndRandomOnesAreNot() {
    double[] times = new Random(4).doubles(15, 0, 60).toArray();
    DoubleUnaryOperator spike = age -> age < 0 ? 0 : 8 * Math.exp(-age / 0.1);
    Ridges regular =
        TestUndula.run("cwt voices=12 | rhythms", noisy(t -> spike.applyAsDouble((t + 1) % 4)))
            .ridges();
    assertEquals(1, regular.modes().size());
    assertEquals(0.25, regular.get(0).frequency().median(), 0.01);
    assertTrue(
        TestUndula.run(
                "cwt voices=12 | rhythms",
                noisy(t -> Arrays.stream(times).map(at -> spike.applyAsDouble(t - at)).sum()))
            .ridges()
            .isEmpty());
  }

  @Test
  void aHarmonicOfSomethingSlowerThanTheBandIsNotReported() {
    Result result =
        TestUndula.run(
            "cwt voices=12 | rhythms",
            noisy(t -> 5 * Math.exp(2 * Math.cos(2 * Math.PI * t / 22))));
    assertTrue(result.ridges().isEmpty());
    assertTrue(result.warnings().toString().contains("slower than the transform reaches"));
  }

  @Test
  void oneWaveringRhythmIsOneAtAnyLengthAndOffset() {
    Signal wavering =
        TestSignals.withNoise(
            TestSignals.sampled(
                20,
                240,
                t ->
                    100
                        + Math.exp(
                            Math.cos(2 * Math.PI * 1.3 * t + 2 * Math.sin(2 * Math.PI * t / 20)))),
            0.1,
            1);
    Ridges ridges = TestUndula.run("stft | rhythms", wavering).ridges();
    assertEquals(1, ridges.modes().size());
    assertEquals(1.3, ridges.get(0).frequency().median(), 0.03);
    assertTrue(ridges.get(0).frequency().stretches().get(0).size() > 0.98 * ridges.time().size());
  }

  @Test
  void withNoRhythmTheRunSaysSoAndTheResidueIsEverything() {
    Result result = TestUndula.run("sst | rhythms level=0.001 | reconstruct", red(1000, 0, 1));
    assertEquals(List.of(Components.RESIDUE), result.components().names());
    assertTrue(result.warnings().get(0).startsWith("No rhythm was found"));
  }

  @Test
  void aRidgeIsSureOnlyWhereThereIsARhythm() {
    Ridge ridge =
        TestUndula.run(
                "sst length=4 hop=0.1 | ridge",
                noisy(t -> t < 35 ? Math.cos(2 * Math.PI * 5 * t) : 0))
            .ridges()
            .get(0);
    assertTrue(ridge.confidence().orElseThrow().slice(20, 330).quantiles(0)[0] > 0.95);
    assertTrue(ridge.confidence().orElseThrow().slice(380, 600).mean() < 0.25);
    // Two deviations of the window are 0.8 s.
    assertArrayEquals(new double[] {1, 0}, ridge.edge().orElseThrow().toArray(7, 9));
  }

  /** From 27 to 33 s, which is three deviations of the window, the tone is weaker or absent. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void aLongWindowDoesNotCarryCertaintyAcrossAPause(double amplitude) {
    Signal signal =
        TestSignals.sampled(
            200, 60, t -> (Math.abs(t - 30) < 3 ? amplitude : 1) * Math.cos(2 * Math.PI * 8 * t));
    Ridge ridge =
        TestUndula.run("sst length=20 hop=0.1 | ridge", TestSignals.withNoise(signal, 0.1, 1))
            .ridges()
            .get(0);
    double[] confidence = ridge.confidence().orElseThrow().toArray();
    for (int frame = 20; frame < 580; frame++) {
      int away = Math.abs(frame - 300);
      if (away < 15 || away > 45) {
        assertEquals(
            away > 45 || amplitude > 0, confidence[frame] > Ridge.DOUBTFUL, "frame " + frame);
      }
    }
  }

  @Test
  void aRidgeThroughNoiseAConstantOrThreeSamplesWarns() {
    assertTrue(
        TestUndula.run("sst | ridge", red(1000, 0.7, 2))
            .warnings()
            .toString()
            .contains("is doubtful"));
    assertTrue(
        TestUndula.run("sst | ridge", TestSignals.sampled(10, 60, t -> 3))
            .warnings()
            .toString()
            .contains("does not vary"));
    assertTrue(
        TestUndula.run("sst | ridge", Signal.of(new double[] {1, 3, 2}, 1))
            .warnings()
            .toString()
            .contains("only 3 samples"));
  }
}
