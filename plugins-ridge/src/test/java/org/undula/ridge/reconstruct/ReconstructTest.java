package org.undula.ridge.reconstruct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.data.Components;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class ReconstructTest {
  private static final Signal CHIRP =
      TestSignals.sampled(50, 20.02, t -> Math.cos(2 * Math.PI * (4 * t + 0.4 * t * t)));

  /**
   * Returns the relative error of the analytic signal over 5 to 15 s, along the true ridge and a
   * whole number of bins to either side.
   */
  private static double chirpError(String transform, int bins) {
    Tfr tfr = TestUndula.run(transform + " length=6.666666667 hop=0.02 nfft=1024", CHIRP).tfr();
    double[] hz =
        IntStream.range(0, tfr.frames())
            .mapToDouble(n -> tfr.frequency().hz(tfr.frequency().nearest(4 + 0.8 * n / 50)))
            .toArray();
    Components parts =
        TestUndula.run(
                "reconstruct width=" + (bins + 0.01) * 50 / 1024,
                tfr,
                Ridges.of(tfr.time(), List.of(Ridge.of(1, hz, hz, ""))))
            .components();
    double squares = 0;
    for (int i = 250; i < 750; i++) {
      double t = i / 50.0;
      double offset = parts.detail("mode1_phase").get(i) - 2 * Math.PI * (4 * t + 0.4 * t * t);
      double amplitude = parts.detail("mode1_amplitude").get(i);
      squares +=
          Math.pow(amplitude * Math.cos(offset) - 1, 2) + Math.pow(amplitude * Math.sin(offset), 2);
    }
    return Math.sqrt(squares / 500);
  }

  @Test
  void aChirpIsRecoveredAsInADoublePrecisionReference() {
    assertEquals(0, chirpError("sst order=2", 2), 1e-4);
    assertEquals(0.75, chirpError("sst order=1", 2), 0.01);
    assertEquals(0, chirpError("stft", 60), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft hop=0.02", "stft hop=0.5", "sst order=2", "sst order=2 hop=0.5"})
  void aRidgeGivesItsChirpAlsoWhenTheHopSpansManyPeriods(String transform) {
    double[] mode =
        TestUndula.run(transform + " length=5 | ridge | reconstruct", CHIRP)
            .components()
            .channel("mode1")
            .toArray();
    assertEquals(0, TestSignals.relativeError(CHIRP.only().toArray(), mode, 200, 800), 2e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "stft window=hann length=4 hop=2", "sst"})
  void aBandGivesItsToneWithAmplitudeAndPhase(String transform) {
    Components parts =
        TestUndula.run(
                transform + " | reconstruct fmin=5 fmax=9", TestSignals.tones(100, 30, 2, 7, 12))
            .components();
    assertEquals(
        0,
        TestSignals.relativeError(
            TestSignals.tones(100, 30, 7).only().toArray(),
            parts.channel("band").toArray(),
            500,
            2500),
        2e-3);
    assertEquals(1, parts.detail("band_amplitude").get(1500), 5e-3);
    assertEquals(
        2 * Math.PI * 7 * 10,
        parts.detail("band_phase").get(2000) - parts.detail("band_phase").get(1000),
        0.01);
  }

  @Test
  void withoutRidgesOrABandTheWholeSignalComesBack() {
    Signal noise = TestSignals.withNoise(CHIRP, 1, 1);
    assertArrayEquals(
        noise.only().toArray(),
        TestUndula.run("stft | reconstruct", noise).components().channel(0).toArray(),
        1e-5);
  }

  @Test
  void harmonicsMakeOneModeThatSumsWithTheResidueAndIsBlankInAGap() {
    Signal wave =
        TestSignals.withGap(
            TestSignals.sampled(
                100, 60, t -> Math.cos(4 * Math.PI * t) + 0.5 * Math.sin(8 * Math.PI * t)),
            40,
            45);
    Components parts =
        TestUndula.run("sst length=8 | mhrd harmonics=2 fmin=1.5 fmax=3 | reconstruct", wave)
            .components();
    assertEquals(List.of("mode1", "residue"), parts.names());
    assertEquals(0.5, parts.detail("mode1_h2_amplitude").get(2000), 1e-3);
    assertEquals(0, parts.channel("residue").get(2000), 1e-3);
    assertArrayEquals(
        wave.only().toArray(),
        IntStream.range(0, wave.size())
            .mapToDouble(i -> parts.channel(0).get(i) + parts.channel(1).get(i))
            .toArray(),
        1e-12);
    assertEquals(wave.only().stretches(), parts.detail("mode1_phase").stretches());
  }
}
