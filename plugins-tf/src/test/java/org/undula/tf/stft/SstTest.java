package org.undula.tf.stft;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;
import org.undula.testkit.TransformContract;

class SstTest extends TransformContract {
  private static final Signal CHIRP =
      TestSignals.sampled(50, 20.02, t -> Math.cos(2 * Math.PI * (4 * t + 0.4 * t * t)));
  private static final String GRID = " length=6.666666667 hop=0.02 nfft=1024";

  @Override
  protected String steps() {
    return "sst order=2";
  }

  private static double layer(Tfr tfr, String name, int bin) {
    return tfr.layer(name).orElseThrow().value(500, bin);
  }

  /**
   * At 10 s the chirp is at 12 Hz. For a Gaussian of deviation s and a chirp rate c, with k = (2 pi
   * s^2 c)^2, a cell d Hz away has the first-order frequency 12 + d k / (1 + k) and the time offset
   * d k / (c (1 + k)).
   */
  @Test
  void estimatesOfALinearChirpEqualTheClosedForm() {
    Tfr second = TestUndula.run("sst order=2" + GRID, CHIRP).tfr();
    assertEquals(
        12.4165,
        layer(TestUndula.run("sst" + GRID, CHIRP).tfr(), Tfr.INSTANTANEOUS_FREQUENCY, 256),
        1e-4);
    assertEquals(12, layer(second, Tfr.INSTANTANEOUS_FREQUENCY, 256), 1e-4);
    assertEquals(0.8, layer(second, Tfr.CHIRP_RATE, 256), 1e-4);
    assertEquals(0.5207, layer(second, Tfr.TIME_OFFSET, 256), 1e-4);
  }

  /** Rounding may send a cell either way from the border of two bins, so those bins are skipped. */
  @Test
  void firstOrderCellsEqualTheDefinitionInDoublePrecision() {
    int taps = 100;
    int nfft = 128;
    Signal signal = TestSignals.withNoise(CHIRP, 0.3, 1);
    double[] x = signal.only().toArray();
    Tfr tfr = TestUndula.run("sst window=hann length=2 hop=0.02 nfft=128 fmax=25", signal).tfr();
    assertEquals(nfft / 2 + 1, tfr.bins());
    int compared = 0;
    int frames = 0;
    double worst = 0;
    double peak = 0;
    for (int frame = taps; frame < x.length - taps; frame += 7, frames++) {
      double[][] expected = new double[tfr.bins()][2];
      boolean[] doubtful = new boolean[tfr.bins()];
      for (int bin = 0; bin < tfr.bins(); bin++) {
        double[] plain = new double[2];
        double[] derived = new double[2];
        for (int j = -taps / 2; j <= taps / 2; j++) {
          double angle = -2 * Math.PI * j * bin / nfft;
          double[] turned = {x[frame + j] * Math.cos(angle), x[frame + j] * Math.sin(angle)};
          for (int part = 0; part < 2; part++) {
            plain[part] += turned[part] * Math.pow(Math.cos(Math.PI * j / taps), 2);
            derived[part] -= turned[part] * Math.PI / taps * Math.sin(2 * Math.PI * j / taps);
          }
        }
        double slip =
            (derived[1] * plain[0] - derived[0] * plain[1])
                / (plain[0] * plain[0] + plain[1] * plain[1]);
        double target = bin - slip * nfft / (2 * Math.PI);
        for (int to = 0; to < tfr.bins(); to++) {
          doubtful[to] |= Math.abs(Math.abs(target - to) - 0.5) < 1e-3;
          for (int part = 0; part < 2 && Math.round(target) == to; part++) {
            expected[to][part] += plain[part] * (bin % (nfft / 2) == 0 ? 1.0 : 2.0) / nfft;
          }
        }
      }
      for (int bin = 0; bin < tfr.bins(); bin++) {
        if (!doubtful[bin]) {
          ComplexFloatType cell = tfr.complexImage().getAt(frame, bin);
          double[] value = expected[bin];
          peak = Math.max(peak, Math.hypot(value[0], value[1]));
          worst =
              Math.max(
                  worst,
                  Math.hypot(
                      cell.getRealDouble() - value[0], cell.getImaginaryDouble() - value[1]));
          compared++;
        }
      }
    }
    assertTrue(compared > 0.99 * frames * tfr.bins());
    assertEquals(0, worst / peak, 1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hann", "blackman"})
  void secondOrderIsExactForALinearChirpUnderOtherWindows(String window) {
    Tfr tfr =
        TestUndula.run("sst order=2 length=4 hop=0.02 nfft=1024 window=" + window, CHIRP).tfr();
    assertEquals(12, layer(tfr, Tfr.INSTANTANEOUS_FREQUENCY, 252), 2e-3);
    assertEquals(0.8, layer(tfr, Tfr.CHIRP_RATE, 252), 5e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"order=1", "order=2", "order=1 window=hann"})
  void aToneIsGatheredInOneBinAtItsAmplitude(String settings) {
    Tfr tfr =
        TestUndula.run("sst length=4 nfft=1024 " + settings, TestSignals.tones(100, 20, 12.5))
            .tfr();
    assertEquals(1, tfr.value(tfr.frames() / 2, 128), 2e-3);
  }

  /**
   * Second-order estimates are unsteady near the zeros of a Hann window's spectrum, so only its
   * main lobe, two bins of 1/length to each side, is sure to arrive.
   */
  @Test
  void secondOrderGathersAtLeastTheMainLobeOfAHannWindow() {
    Signal tone = TestSignals.tones(100, 20, 12.5);
    Tfr plain = TestUndula.run("stft window=hann length=4 nfft=1024", tone).tfr();
    int frame = plain.frames() / 2;
    double mainLobe =
        IntStream.rangeClosed(123, 133)
            .mapToDouble(bin -> plain.value(frame, bin) * plain.synthesisWeight(bin))
            .sum();
    assertEquals(
        1,
        TestUndula.run("sst order=2 window=hann length=4 nfft=1024", tone).tfr().value(frame, 128),
        Math.abs(mainLobe - 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.07})
  void summingOverFrequencyRestoresTheSignal(double hop) {
    Signal tones = TestSignals.tones(100, 20, 3, 11.3);
    double[] restored =
        TestUndula.run("sst length=4 nfft=2048 hop=" + hop, tones)
            .tfr()
            .invert(Job.create())
            .only()
            .toArray();
    assertEquals(
        0,
        TestSignals.relativeError(tones.only().toArray(), restored, 200, 1800),
        hop == 0.01 ? 1e-5 : 1e-3);
  }

  @Test
  void emptyBinsFarAboveASlowRhythmAreLeftOutButAWeakFastToneIsNot() {
    Signal slow = TestSignals.withNoise(TestSignals.tones(100, 200, 0.3), 0.1, 1);
    assertEquals(4097, TestUndula.run("sst length=80 hop=5", slow).tfr().bins());
    Signal both =
        TestSignals.sampled(100, 200, t -> Math.cos(2 * t) + 0.03 * Math.cos(2 * Math.PI * 36 * t));
    assertEquals(45, TestUndula.run("sst length=80 hop=5", both).tfr().frequency().maxHz(), 0.1);
  }

  /** The burst lies before a gap, in the shorter part, and far from any end. */
  @ParameterizedTest
  @ValueSource(doubles = {310, 760, 1230})
  void aBriefFastBurstKeepsItsBinsWhereverItIs(double start) {
    Signal signal =
        TestSignals.sampled(
            1000,
            3000,
            t ->
                Math.cos(2 * t)
                    + (t > start && t < start + 5 ? Math.cos(2 * Math.PI * 300 * t) : 0));
    Signal messy = TestSignals.withGap(TestSignals.withNoise(signal, 0.1, 1), 1300, 1310);
    assertEquals(375, TestUndula.run("sst length=8 hop=50", messy).tfr().frequency().maxHz(), 10);
  }

  @Test
  void aLongRecordGetsFramesHalfADeviationApartAndStillItsTone() {
    Signal signal = TestSignals.sampled(400, 3600, t -> 2 * Math.cos(2 * Math.PI * 1.25 * t));
    Job draft = Job.create().asDraft();
    UndulaService undula = TestUndula.service();
    Tfr whole = undula.run(undula.pipeline("sst length=12"), draft, signal).tfr();
    Tfr narrow = undula.run(undula.pipeline("sst length=12 fmax=5"), draft, signal).tfr();
    assertEquals(1.2 / 2, whole.time().stepSeconds(), 1 / 399.0);
    assertEquals(1 << 24, whole.frames() * whole.bins(), 1e4);
    assertEquals(1.2 / 6, narrow.time().stepSeconds(), 1 / 399.0);
    assertEquals(2, whole.value(3000, whole.frequency().nearest(1.25)), 1e-3);
  }

  @Test
  void anImpulseAndSilenceGiveFiniteCells() {
    Tfr tfr =
        TestUndula.run(
                "sst order=2 length=1",
                TestSignals.sampled(100, 5, t -> Math.abs(t - 2.5) < 1e-9 ? 1 : 0))
            .tfr();
    for (FloatType pixel : tfr.image()) {
      assertTrue(Float.isFinite(pixel.get()));
    }
  }
}
