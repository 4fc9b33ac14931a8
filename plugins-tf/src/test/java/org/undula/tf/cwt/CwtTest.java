package org.undula.tf.cwt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.undula.testkit.TestUndula.refusal;
import static org.undula.testkit.TestUndula.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.Samples;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.testkit.TestSignals;

class CwtTest {
  /**
   * A chirp through every octave, a tone and noise, at 1 Hz so that frequencies are in cycles per
   * sample.
   */
  private static Signal sweep(int samples) {
    double rise = Math.log(0.5 * samples / 4) / samples;
    return TestSignals.withNoise(
        TestSignals.sampled(
            1,
            samples,
            t ->
                Math.cos(2 * Math.PI * 4 / samples * Math.exp(rise * t) / rise)
                    + Math.cos(0.7 * t)),
        0.3,
        1);
  }

  @ParameterizedTest
  @CsvSource({
    "6, 1, 10000",
    "3, 1, 5000",
    "25, 1, 10000",
    "6, 7, 10000",
    "6, 64, 10000",
    "6, 3000, 10000",
    "6, 1, 37",
    "6, 1, 4001"
  })
  void morletMatchesTheDefinitionInDoublePrecision(double cycles, int hop, int samples) {
    Signal signal = sweep(samples);
    Tfr tfr =
        run("cwt voices=3 fmin=" + 1.0 / samples + " cycles=" + cycles + " hop=" + hop, signal)
            .tfr();
    assertEquals(0, ReferenceCwt.error(signal, tfr, ReferenceCwt.morlet(cycles)), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"20, 3", "3, 3", "9, 1", "8, 2", "6, 6"})
  void morseMatchesTheDefinitionInDoublePrecision(double beta, double gamma) {
    Signal signal = sweep(5000);
    Tfr tfr =
        run(
                "cwt wavelet=morse voices=3 cycles=" + Math.sqrt(beta * gamma) + " gamma=" + gamma,
                signal)
            .tfr();
    assertEquals(0, ReferenceCwt.error(signal, tfr, ReferenceCwt.morse(beta, gamma)), 1e-5);
  }

  @Test
  void morletEqualsASumOverAGaussianWindowInTime() {
    Signal signal = TestSignals.withNoise(TestSignals.tones(40, 20, 3), 1, 5);
    Tfr tfr = run("cwt edges=mean frequencies=0.8,3,7", signal).tfr();
    double[] x = signal.only().toArray();
    double mean = signal.only().mean();
    for (int bin = 0; bin < 3; bin++) {
      double turn = 2 * Math.PI * tfr.frequency().hz(bin) / 40;
      double deviation = 6 / turn;
      for (int frame : new int[] {0, 11, 400, 799}) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < x.length; i++) {
          double term =
              (x[i] - mean)
                  * Math.exp(-Math.pow((i - frame) / deviation, 2) / 2)
                  * 2
                  / (Math.sqrt(2 * Math.PI) * deviation);
          re += term * Math.cos(turn * (frame - i));
          im += term * Math.sin(turn * (frame - i));
        }
        assertEquals(re, tfr.block(0).real(frame, bin), 1e-5);
        assertEquals(im, tfr.block(0).imaginary(frame, bin), 1e-5);
      }
      assertEquals(deviation / 40, tfr.timeSpreadSeconds(bin), 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.05, 1e-5", "20, 1e-5", "44, 1e-5", "46, 2e-3", "50, 1e-5"})
  void toneHasItsAmplitudeAndPhaseUpToHalfTheRate(double hz, double tolerance) {
    Tfr tfr =
        run(
                "cwt frequencies=" + hz,
                TestSignals.sampled(100, 400, t -> 3 * Math.cos(2 * Math.PI * hz * t)))
            .tfr();
    for (int frame = tfr.frames() / 2; frame < tfr.frames() / 2 + 20; frame++) {
      TfrBlock block = tfr.blockAt(frame);
      double phase = 2 * Math.PI * hz * tfr.time().seconds(frame);
      assertEquals(3 * Math.cos(phase), block.real(frame - block.firstFrame(), 0), 3 * tolerance);
      assertEquals(
          3 * Math.sin(phase), block.imaginary(frame - block.firstFrame(), 0), 3 * tolerance);
    }
  }

  @Test
  void offsetChangesNoCellEvenAtTheEndsAndBesideAGap() {
    Signal signal = TestSignals.withGap(sweep(3000), 1000, 1200);
    Signal raised =
        Signal.of(Arrays.stream(signal.only().toArray()).map(x -> x + 1e9).toArray(), 1);
    for (String steps : List.of("cwt voices=2", "cwt voices=2 edges=mean")) {
      Tfr plain = run(steps, signal).tfr();
      Tfr offset = run(steps, raised).tfr();
      for (int bin = 0; bin < plain.bins(); bin++) {
        for (int frame = 0; frame < plain.frames(); frame++) {
          assertEquals(plain.value(frame, bin), offset.value(frame, bin), 1e-5);
        }
      }
    }
  }

  @Test
  void driftLeavesNoStepAtTheEndsOrBesideAGap() {
    // A kink from slope -s to s gives about 2 s / (2 pi f)^2 times the wavelet's peak of 0.84 f:
    // 0.02 here. A step gives 3.
    Tfr tfr =
        run(
                "cwt frequencies=2 hop=0.02",
                TestSignals.withGap(TestSignals.sampled(50, 100, t -> t), 10, 40))
            .tfr();
    for (double seconds : new double[] {0, 9.98, 40, 99.98}) {
      assertEquals(0, tfr.value(tfr.time().nearest(seconds), 0), 0.03);
    }
  }

  @Test
  void singleLostSampleBecomesTheMeanOfItsNeighbours() {
    double[] values = new double[9];
    new ExtendedSignal(Channel.of("x", "", new double[] {-3, -1, Double.NaN, 4, 0}), true)
        .read(-2, values, 9);
    assertArrayEquals(new double[] {-1, -3, -3, -1, 1.5, 4, 0, 0, 4}, values, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "cwt, 1e-5",
    "cwt voices=3, 1e-5",
    "cwt wavelet=morse cycles=4, 1e-5",
    "cwt cycles=3, 1e-5",
    "cwt step=0.25, 1e-5"
  })
  void inverseRestoresTonesAtTheBandsEdgesUpToTheEndSamples(String steps, double tolerance) {
    // Cosines about the point half a sample before the start continue smoothly when they are
    // reflected.
    Signal signal =
        TestSignals.sampled(
            50,
            20,
            t ->
                DoubleStream.of(1, 6.3, 24.5)
                    .map(hz -> Math.cos(2 * Math.PI * hz * (t + 0.01)))
                    .sum());
    Tfr tfr = run(steps + " fmin=0.78125 fmax=25", signal).tfr();
    assertArrayEquals(
        signal.only().toArray(), tfr.invert(Job.create()).only().toArray(), 3 * tolerance);
  }

  @Test
  void inverseBridgesTheFramesOfAHopAndWarnsOfTooLongAOne() {
    Signal signal = TestSignals.sampled(100, 20, t -> Math.cos(2 * Math.PI * 2 * (t + 0.005)));
    Job job = Job.create();
    assertArrayEquals(
        signal.only().toArray(),
        run("cwt fmin=1 fmax=4 hop=0.05", signal).tfr().invert(job).only().toArray(),
        0.02);
    assertEquals(List.of(), job.warnings());
    run("cwt fmin=1 fmax=4 hop=0.5", signal).tfr().invert(job);
    assertTrue(job.warnings().get(0).contains("hop"));
  }

  @Test
  void layerHoldsTheFrequencyThatEachCellSees() {
    Tfr layer =
        run("cwt fmin=4 fmax=7", TestSignals.tones(50, 20, 5.3))
            .tfr()
            .layer(Tfr.INSTANTANEOUS_FREQUENCY)
            .orElseThrow();
    for (int bin = 0; bin < layer.bins(); bin++) {
      assertEquals(5.3, layer.value(500, bin), 1e-3);
    }
  }

  @Test
  void automaticBandRunsFromAWaveletThatFitsToHalfTheRate() {
    FrequencyAxis axis = run("cwt", TestSignals.tones(10, 100, 1)).tfr().frequency();
    assertEquals(5, axis.maxHz(), 1e-9);
    assertEquals(0, axis.binOf(4 * 6 / (2 * Math.PI * 100)), 1);
    assertEquals(axis, run("cwt fmin=0", TestSignals.tones(10, 100, 1)).tfr().frequency());
  }

  @Test
  void automaticBandSaysWhenItLeavesOutSlowRhythms() {
    assertEquals(List.of(), run("cwt voices=1", TestSignals.tones(10, 100, 1)).notes());
    Result longer = run("cwt voices=1", TestSignals.tones(10, 2000, 1));
    assertEquals(5.0 / 1024, longer.tfr().frequency().minHz(), 1e-12);
    assertTrue(longer.notes().get(0).contains("Give fmin"));
  }

  @Test
  void stepGivesAnEvenAxis() {
    Signal signal = TestSignals.tones(64, 20, 3);
    assertEquals(
        FrequencyAxis.linear(0.5, 0.25, 31),
        run("cwt fmin=0.5 fmax=8 step=0.25", signal).tfr().frequency());
    assertEquals(
        FrequencyAxis.linear(0.25, 0.25, 32),
        run("cwt fmin=0 fmax=8 step=0.25", signal).tfr().frequency());
  }

  @Test
  void fminBelowOneCycleInTheSignalIsRaisedWithAWarning() {
    Result result = run("cwt fmin=1e-9 voices=4", TestSignals.tones(10, 100, 1));
    assertEquals(0, result.tfr().frequency().binOf(0.01), 1);
    assertTrue(result.warnings().get(0).contains("0.0100 Hz"), result.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cwt frequencies=1,x | commas",
        "cwt frequencies=2,1 | rise",
        "cwt frequencies=1,9 | half the sample rate",
        "cwt frequencies=0,1 | one cycle",
        "cwt frequencies=1 step=1 | one of them",
        "cwt step=1e-9 | larger step",
        "cwt fmax=0.001 | longer signal",
        "cwt wavelet=morse cycles=3 gamma=6 | Raise cycles to 4.3"
      })
  void badSettingsAreRefusedWithTheRemedy(String steps, String remedy) {
    String message = refusal(steps, TestSignals.tones(10, 100, 1));
    assertTrue(message.contains(remedy), message);
  }

  @Test
  void aDayAtOneHundredHertzOpensAnywhereWithinASmallBudget() {
    Samples day =
        new Samples() {
          @Override
          public int size() {
            return 8_640_000;
          }

          @Override
          public void read(int from, double[] into, int offset, int count) {
            for (int i = 0; i < count; i++) {
              into[offset + i] = (from + i) % 50 < 25 ? 1 : -1;
            }
          }
        };
    Tfr tfr =
        run(
                "cwt",
                Job.create().withMemoryBudget(64 << 20),
                Signal.of(100, List.of(Channel.wrap("x", "", day))))
            .tfr();
    assertFalse(tfr.isInMemory());
    assertEquals(tfr.frequency().binOf(2), TestSignals.peakBin(tfr, 8_000_000), 1);
  }
}
