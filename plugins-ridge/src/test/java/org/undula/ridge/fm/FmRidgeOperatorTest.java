package org.undula.ridge.fm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.testkit.RidgeDetectorContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class FmRidgeOperatorTest extends RidgeDetectorContract {
  @Override
  protected String steps() {
    return "fm-ridge";
  }

  @Override
  protected String transformAt(double rateHz) {
    return "sst order=2 length=" + 256 / rateHz;
  }

  /**
   * The sweep moves 8 bins a frame, four times the tolerance, so only the chirp rate can keep a
   * path on it.
   */
  @ParameterizedTest
  @CsvSource({"stft, 1", "stft, -1", "sst order=2, 1", "sst order=2, -1"})
  void followsASweepFarSteeperThanTheToleranceInEitherDirection(String transform, int direction) {
    Signal sweep =
        TestSignals.sampled(
            256, 8, t -> Math.cos(2 * Math.PI * (64 * t + direction * 4 * (t - 4) * (t - 4))));
    Ridges ridges =
        TestUndula.run(transform + " length=1 hop=0.125 nfft=2048 | fm-ridge tolerance=0.25", sweep)
            .ridges();
    for (int frame = 4; frame < 60; frame++) {
      assertEquals(
          64 + direction * 8 * (frame / 8.0 - 4), ridges.get(0).frequency().get(frame), 0.02);
    }
  }

  @Test
  void peelingWidensWithTheChirpRateSoThatASweepIsNotFoundTwice() {
    // The sweep's profile deviates by 4 Hz, five times a tone's. Three of a tone's deviations leave
    // flanks stronger than the tone.
    Signal both =
        TestSignals.sampled(
            512,
            4,
            t ->
                Math.cos(2 * Math.PI * (100 * t + 10 * t * t))
                    + 0.1 * Math.cos(2 * Math.PI * 40 * t));
    String steps = "stft length=2 hop=0.03125 | fm-ridge count=2";
    assertEquals(40, TestUndula.run(steps, both).ridges().get(0).frequency().get(64), 0.05);
    assertTrue(
        TestUndula.run(steps + " bandwidth=2.4", both).ridges().get(0).frequency().get(64) > 120);
  }

  @Test
  void findsAFrequencyThatChangedDuringAGap() {
    Signal signal =
        TestSignals.withGap(
            TestSignals.sampled(32, 40, t -> Math.cos(2 * Math.PI * (t < 20 ? 2 : 7) * t)), 19, 21);
    Ridges ridges = TestUndula.run("sst length=6 | fm-ridge", signal).ridges();
    assertEquals(2, ridges.get(0).frequency().get(ridges.time().nearest(10)), 0.01);
    assertEquals(7, ridges.get(0).frequency().get(ridges.time().nearest(30)), 0.01);
    assertEquals(1, ridges.get(0).amplitude().get(ridges.time().nearest(30)), 0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tvarma method=rls", "stft window=rectangular"})
  void aTfrWithoutChirpRatesNamesTheTransformsThatHaveThem(String transform) {
    String message = TestUndula.refusal(transform + " | fm-ridge", TestSignals.tones(32, 10, 2));
    assertTrue(
        message.contains("chirp-rate") && message.contains("sst") && message.contains("stft"),
        message);
  }
}
