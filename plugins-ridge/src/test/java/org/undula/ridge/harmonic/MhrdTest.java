package org.undula.ridge.harmonic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.testkit.RidgeDetectorContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class MhrdTest extends RidgeDetectorContract {
  @Override
  protected String steps() {
    return "mhrd harmonics=3";
  }

  @Override
  protected int harmonics() {
    return 3;
  }

  private static double error(Ridges ridges, IndexSeries truth) {
    return TestSignals.relativeError(
        truth.channel(0).toArray(), ridges.frequencyAt(ridges.get(0), truth.time()), 1000, 7000);
  }

  private static Signal wave(double hz, double... weights) {
    return TestSignals.sampled(
        100,
        40,
        t ->
            IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] * Math.cos(2 * Math.PI * (k + 1) * hz * t))
                .sum());
  }

  private static double middle(Ridges ridges, int ridge) {
    return ridges.get(ridge).frequency().get(ridges.time().size() / 2);
  }

  @Test
  void aWeakFundamentalInHeavyNoiseIsFoundFarBetterThanBySingleRidges() {
    double[] ours = new double[9];
    double[] baseline = new double[9];
    for (int seed = 0; seed < ours.length; seed++) {
      Result result =
          TestUndula.run(
              "y1 d1=0.1 snr=0 seed="
                  + seed
                  + " | sst order=2 | mhrd harmonics=3 fmin=0.3 fmax=6 | ridge count=3 fmin=0.3");
      ours[seed] = error(result.get("mhrd", Ridges.class), result.index());
      baseline[seed] = error(result.ridges(), result.index());
    }
    assertEquals(0, Statistics.median(ours), 0.012);
    assertEquals(
        0,
        Statistics.quantile(ours, 1),
        0.02,
        "The automatic window must not lose the quick rise at 25 s.");
    assertTrue(Statistics.median(baseline) > 5 * Statistics.median(ours));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "sst", "sst order=2", "sst fmin=1 fmax=5"})
  void aLoneToneIsTheFundamentalNotAHarmonic(String transform) {
    assertEquals(4, middle(TestUndula.run(transform + " | mhrd", wave(4, 1)).ridges(), 0), 0.01);
    assertEquals(
        4,
        middle(
            TestUndula.run(transform + " | mhrd", TestSignals.withNoise(wave(4, 1), 0.3, 1))
                .ridges(),
            0),
        0.05);
  }

  @Test
  void eightHarmonicsEachGetTheirRidgeAndThoseBeyondTheAxisAreBlank() {
    Ridges ridges =
        TestUndula.run(
                "sst fmax=14 | mhrd harmonics=8 fmin=1.2 fmax=3",
                wave(1.9, 0.1, 1, 1, 0.5, 1, 0.3, 1, 1))
            .ridges();
    for (int k = 1; k <= 7; k++) {
      assertEquals(1.9 * k, middle(ridges, k - 1), 0.01);
    }
    assertEquals(Double.NaN, middle(ridges, 7));
  }

  @Test
  void trackingStaysWithAFadingModeWhereTheWholeSearchHops() {
    Signal modes =
        TestSignals.withNoise(
            TestSignals.sampled(
                100,
                60,
                t ->
                    IntStream.rangeClosed(1, 3)
                        .mapToDouble(
                            k ->
                                Math.exp(-t / 20) * Math.cos(2 * Math.PI * k * 2 * t)
                                    + Math.exp((t - 60) / 20) * Math.cos(2 * Math.PI * k * 3.7 * t))
                        .sum()),
            0.02,
            1);
    Tfr tfr = TestUndula.run("sst order=2 length=5 fmax=20", modes).tfr();
    int late = tfr.time().nearest(54);
    assertEquals(
        3.7,
        TestUndula.run("mhrd fmin=1.5 fmax=5", tfr).ridges().get(0).frequency().get(late),
        0.1);
    assertEquals(
        2,
        TestUndula.run("mhrd fmin=1.5 fmax=5 search=tracking", tfr)
            .ridges()
            .get(0)
            .frequency()
            .get(late),
        0.1);
  }

  @Test
  void anotherChannelSuppliesAnAbsentFundamental() {
    Signal pair =
        Signal.of(
            100,
            List.of(
                wave(1.5, 1).only().withName("ecg"), wave(1.51, 0, 1, 1).only().withName("pulse")));
    Ridges ridges =
        TestUndula.run(
                "select channels=ecg | stft hop=0.3 | ridge as=beat | select signal=input channels=pulse | sst length=10 | mhrd fundamental=beat",
                pair)
            .ridges();
    assertArrayEquals(
        new double[] {1.5, 3.02, 4.53},
        new double[] {middle(ridges, 0), middle(ridges, 1), middle(ridges, 2)},
        0.003);
  }

  @Test
  void renyiTuningPicksFromItsGridAndFindsTheMode() {
    Result result =
        TestUndula.run(
            "sst length=6 hop=0.2 fmax=10 | mhrd tuning=renyi fmin=1.2 fmax=3",
            TestSignals.withNoise(wave(2, 0.5, 1, 1), 0.5, 1));
    double exponent =
        2 * Math.log10(Double.parseDouble(result.steps().get(1).step().settings().get("penalty")));
    assertEquals(Math.rint(exponent), exponent, 1e-9);
    assertEquals(2, result.ridges().get(0).frequency().mean(), 0.03);
  }

  @Test
  void theEntropyOfAFlatRemainderIsTheLogarithmOfItsBins() {
    float[][] rows = new float[39][];
    Arrays.fill(rows, new float[] {2});
    // A peak deviates by 2.4 bins, so 3 are cleared on each side.
    Tfr flat =
        Tfr.builder(new TimeAxis(0, 1, 1), FrequencyAxis.linear(0, 1, 39))
            .timeSpread(hz -> 1 / (2 * Math.PI * 2.4))
            .fromRows(rows);
    assertEquals(5, RenyiTuning.remainderEntropy(flat, new int[][] {{20}}), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "sst order=2"})
  void aHarmonicTakenForTheFundamentalIsNamedWithItsRemedy(String transform) {
    Signal spiky = wave(1.5, 0.3, 1, 0.5, 1, 0.5, 1);
    Result doubled = TestUndula.run(transform + " length=10 | mhrd", spiky);
    assertEquals(3, middle(doubled.ridges(), 0), 0.01);
    assertTrue(
        doubled.warnings().toString().contains("1/2 of the one found"),
        doubled.warnings().toString());
    Result mended = TestUndula.run(transform + " length=10 | mhrd fmax=2", spiky);
    assertEquals(1.5, middle(mended.ridges(), 0), 0.01);
    assertEquals(List.of(), mended.warnings());
  }
}
