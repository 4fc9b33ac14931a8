package org.undula.tf.summary;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.undula.testkit.TestUndula.refusal;
import static org.undula.testkit.TestUndula.run;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.testkit.TestSignals;

class SummaryTest {
  private static final Signal TWO =
      TestSignals.sampled(
          50, 40, t -> 2 * Math.cos(2 * Math.PI * 2 * t) + Math.cos(2 * Math.PI * 9 * t));

  @ParameterizedTest
  @CsvSource({
    "stft length=6, 1e-4",
    "stft length=6 nfft=4096 | tfr-power, 1e-4",
    "stft length=6 | tfr-decibels reference=1, 1e-4",
    "stft length=4 window=hann, 0.04",
    "sst length=6, 1e-4",
    "cwt, 0.015",
    "cwt step=0.1 fmin=0.5, 0.015",
    "cwt-sst, 0.015",
    "cwt wavelet=morse, 0.015"
  })
  void bandPowerOfAToneIsHalfItsSquaredAmplitude(String transform, double tolerance) {
    IndexSeries power = run(transform + " | band-power edges=0.5,4.5,22", TWO).index();
    assertEquals(List.of("power_0.5-4.5Hz", "power_4.5-22Hz"), power.names());
    assertEquals(2, power.channel(0).get(power.size() / 2), 2 * tolerance);
    assertEquals(0.5, power.channel(1).get(power.size() / 2), 0.5 * tolerance);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stft length=2",
        "sst length=2",
        "cwt fmin=2 fmax=20",
        "tvarma fmin=0 fmax=25 method=rls"
      })
  void whiteNoiseHasItsVarianceSpreadEvenlyOverFrequency(String transform) {
    Signal noise = TestSignals.withNoise(TestSignals.tones(50, 400), 3, 1);
    Result result = run(transform + " | band-power edges=5,15 | mean-spectrum", noise);
    assertEquals(9 * 10 / 25.0, result.index().only().mean(), 0.2);
    Span band = result.tfr().frequency().band(5, 15);
    assertEquals(
        9 / 25.0,
        Statistics.mean(
            Arrays.copyOfRange(
                result.table().column("power_per_hz").toArray(), band.from(), band.to())),
        0.02);
  }

  @Test
  void sharesOfBandsThatCoverTheAxisSumToOneAndAGapStaysBlank() {
    IndexSeries shares =
        run(
                "stft length=6 | band-power edges=0,2.013,26 relative=true",
                TestSignals.withGap(TWO, 30, 33))
            .index();
    int frame = shares.time().nearest(10);
    assertEquals(1, shares.channel(0).get(frame) + shares.channel(1).get(frame), 1e-9);
    assertEquals(Double.NaN, shares.channel(0).get(shares.time().nearest(31)));
  }

  @Test
  void maskOfASqueezedTfrReachesItsBandPower() {
    IndexSeries power = run("sst length=6 | tfr-mask fmin=5 | band-power", TWO).index();
    assertEquals(0.5, power.only().get(power.size() / 2), 1e-3);
  }

  @Test
  void meanSpectrumOutsideTheConeHasEachTonesAmplitude() {
    Table spectrum =
        run("cwt frequencies=0.03,2,9 | mean-spectrum cone=true", TestSignals.withGap(TWO, 20, 23))
            .table();
    assertArrayEquals(
        new double[] {Double.NaN, 2, 1}, spectrum.column("amplitude").toArray(), 2e-3);
    assertEquals(0.5, spectrum.column("period_s").number(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2.4, 3})
  void equalCellsHaveTheLogarithmOfTheirNumberAsEntropy(double alpha) {
    float nan = Float.NaN;
    Tfr tfr =
        Tfr.builder(new TimeAxis(0, 4, 4), FrequencyAxis.linear(0, 8, 4))
            .fromRows(
                new float[][] {{7, 7, 0, nan}, {0, 7, 0, nan}, {0, 7, 0, nan}, {0, 7, 0, nan}});
    Result result = run("renyi-entropy alpha=" + alpha, tfr);
    assertArrayEquals(
        new double[] {0, 2, Double.NaN, Double.NaN}, result.index().only().toArray(), 1e-9);
    // Five equal cells, each of 0.25 s by 8 Hz.
    assertEquals(
        Math.log(5 * 2) / Math.log(2), result.table().column("plane_bits").number(0), 1e-9);
  }

  @Test
  void amplitudesCanCountInPlaceOfPowers() {
    Tfr tfr =
        Tfr.builder(new TimeAxis(0, 1, 1), FrequencyAxis.of(1, 2))
            .fromRows(new float[][] {{1}, {3}});
    assertEquals(
        -Math.log(1 / 16.0 + 9 / 16.0) / Math.log(2),
        run("renyi-entropy alpha=2 of=amplitude", tfr).index().only().get(0),
        1e-9);
  }

  /**
   * The spectrogram of a Gaussian pulse under its own window has log2(alpha) / (alpha - 1) bits
   * (Baraniuk et al. 2001).
   */
  @ParameterizedTest
  @ValueSource(strings = {"hop=0.02 nfft=1024", "hop=0.1 nfft=300"})
  void planeEntropyOfAGaussianPulseIsTheClosedFormOnAnyGrid(String grid) {
    Signal pulse =
        TestSignals.sampled(
            50, 20, t -> Math.exp(-2 * (t - 10) * (t - 10)) * Math.cos(2 * Math.PI * 10 * t));
    assertEquals(
        Math.log(3) / Math.log(2) / 2,
        run("stft length=5 " + grid + " | renyi-entropy", pulse)
            .table()
            .column("plane_bits")
            .number(0),
        1e-3);
  }

  @Test
  void bestWindowOfAChirpHasTheDeviationThatTheoryGives() {
    double chirpRate = 1;
    Signal chirp =
        TestSignals.sampled(
            64, 24, t -> 100 + Math.cos(2 * Math.PI * (4 * t + chirpRate * t * t / 2)));
    Result result = run("best-window density=4 shortest=1", chirp);
    double best = 1 / Math.sqrt(2 * Math.PI * chirpRate);
    assertEquals(0, Math.log(result.tfr().timeSpreadSeconds(0) / best) / Math.log(2), 0.25);
    assertEquals(1, Arrays.stream(result.table().column("chosen").toArray()).sum());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "stft | band-power edges=3; two or more",
        "stft | band-power edges=3,2; rising",
        "stft | band-power edges=40,50; outside",
        "best-window transform=cwt; stft or sst",
        "best-window transform=\"stft length=2\"; without length",
        "best-window shortest=9 longest=2; not shorter"
      })
  void badSettingsAreRefusedWithTheRemedy(String steps, String remedy) {
    String message = refusal(steps, TWO);
    assertTrue(message.contains(remedy), message);
  }

  @Test
  void constantHasNoBestWindow() {
    assertTrue(refusal("best-window", TestSignals.sampled(10, 20, t -> 4)).contains("constant"));
  }
}
