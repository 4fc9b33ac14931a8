package org.undula.tf.cwt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.undula.testkit.TestUndula.run;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.dsp.kernel.BinFinder;
import org.undula.testkit.TestSignals;

class SqueezedCwtTest {
  @ParameterizedTest
  @CsvSource({
    "cwt-sst fmin=2 fmax=16, 5.3",
    "cwt-sst fmin=2 fmax=16, 2",
    "cwt-sst fmin=2 fmax=16, 16",
    "cwt-sst, 22.1",
    "cwt-sst, 25",
    "cwt-sst wavelet=morse, 5.3",
    "cwt-sst voices=2, 5.3",
    "cwt-sst step=0.1, 5.3",
    "cwt-sst frequencies=5.3, 5.3",
    "cwt-sst cycles=20 hop=0.1, 5.3"
  })
  void toneLandsWholeInOneBinEvenAtAnEdgeOfTheBand(String steps, double hz) {
    Tfr tfr =
        run(steps, TestSignals.sampled(50, 40, t -> 3 * Math.cos(2 * Math.PI * hz * t))).tfr();
    int frame = tfr.time().nearest(20.1);
    int bin = tfr.frequency().nearest(hz);
    double phase = 2 * Math.PI * hz * tfr.time().seconds(frame);
    assertEquals(3 * Math.cos(phase), tfr.block(0).real(frame, bin), 3e-3);
    assertEquals(3 * Math.sin(phase), tfr.block(0).imaginary(frame, bin), 3e-3);
  }

  /**
   * A cell whose frequency lies within rounding of an edge may go to either bin, so such cells are
   * left out.
   */
  @Test
  void matchesSqueezingInDoublePrecision() {
    int samples = 5000;
    Signal signal =
        TestSignals.withNoise(
            TestSignals.sampled(
                1, samples, t -> Math.cos(0.02 * t + 1e-4 * t * t) + Math.cos(0.15 * t)),
            0.1,
            1);
    // With 6 voices no wavelets of the margins are summed, so that each can be computed alone.
    Tfr tfr = run("cwt-sst voices=6 fmin=0.0078125 fmax=0.25", signal).tfr();
    FrequencyAxis axis = tfr.frequency();
    DoubleUnaryOperator morlet = ReferenceCwt.morlet(6);
    double admissibility =
        IntStream.range(-4000, 2000)
            .mapToDouble(i -> morlet.applyAsDouble(Math.exp(i / 1000.0)) / 1000)
            .sum();
    double[] spectrum = ReferenceCwt.spectrum(signal);
    double[][] expected = new double[axis.size()][2 * samples];
    boolean[][] doubtful = new boolean[axis.size()][samples];
    for (int scale = -5; scale <= axis.size() + 8; scale++) {
      double own = axis.hz((double) scale);
      double[] w = ReferenceCwt.row(spectrum, f -> morlet.applyAsDouble(f / own));
      double[] slope = ReferenceCwt.row(spectrum, f -> f * morlet.applyAsDouble(f / own));
      for (int i = 0; i < samples; i++) {
        double magnitude = Math.hypot(w[2 * i], w[2 * i + 1]);
        double position =
            axis.binOf(
                (slope[2 * i] * w[2 * i] + slope[2 * i + 1] * w[2 * i + 1])
                    / (magnitude * magnitude));
        long bin = Math.round(position);
        if (0.5 - Math.abs(position - bin) < 3e-5 / magnitude) {
          doubtful[axis.nearest(axis.hz(position - 0.5))][i] = true;
          doubtful[axis.nearest(axis.hz(position + 0.5))][i] = true;
        }
        for (int part = 0; part < 2 && bin >= 0 && bin < axis.size(); part++) {
          expected[(int) bin][2 * i + part] += w[2 * i + part] * Math.log(2) / 6 / admissibility;
        }
      }
    }
    int compared = 0;
    for (int i = 0; i < samples; i++) {
      TfrBlock block = tfr.blockAt(i);
      for (int bin = 0; bin < axis.size(); bin++) {
        if (doubtful[bin][i]) {
          continue;
        }
        compared++;
        assertEquals(expected[bin][2 * i], block.real(i - block.firstFrame(), bin), 1e-5);
        assertEquals(expected[bin][2 * i + 1], block.imaginary(i - block.firstFrame(), bin), 1e-5);
      }
    }
    assertTrue(compared > 0.95 * samples * axis.size(), compared + " cells compared");
  }

  @Test
  void bandAroundAChirpGivesItBackWithoutItsNeighbour() {
    DoubleUnaryOperator chirp = t -> Math.cos(2 * Math.PI * (2 * t + 0.02 * t * t));
    Tfr tfr =
        run(
                "cwt-sst",
                TestSignals.sampled(
                    50, 40, t -> chirp.applyAsDouble(t) + Math.cos(2 * Math.PI * 12 * t)))
            .tfr();
    Signal back =
        tfr.slice(new Span(0, tfr.frames()), tfr.frequency().band(1, 6)).invert(Job.create());
    assertEquals(
        0,
        TestSignals.relativeError(
            TestSignals.sampled(50, 40, chirp).only().toArray(), back.only().toArray(), 200, 1800),
        1e-3);
  }

  @Test
  void unsqueezedLayerIsThePlainTransform() {
    Signal signal = TestSignals.withNoise(TestSignals.tones(50, 10, 4), 1, 1);
    Tfr layer = run("cwt-sst voices=8", signal).tfr().layer(Tfr.UNSQUEEZED).orElseThrow();
    assertEquals(0, ReferenceCwt.error(signal, layer, ReferenceCwt.morlet(6)), 1e-5);
  }

  @Test
  void tableFindsTheSameBinAsTheLogarithm() {
    Random random = new Random(1);
    for (FrequencyAxis axis :
        List.of(
            FrequencyAxis.logarithmic(0.01, 32, 300),
            FrequencyAxis.linear(2, 0.001, 9000),
            FrequencyAxis.of(1, 1.5, 7))) {
      BinFinder finder = SqueezedCwt.finder(axis, 40);
      for (int i = 0; i < 10_000; i++) {
        double position = random.nextInt(axis.size()) + 0.98 * (random.nextDouble() - 0.5);
        assertEquals(Math.round(position), finder.binOf((float) (axis.hz(position) / 40)));
      }
      for (double outside :
          new double[] {
            axis.hz(-0.51), axis.hz(axis.size() - 0.49), -axis.minHz(), 0, Double.NaN
          }) {
        assertEquals(-1, finder.binOf((float) (outside / 40)));
      }
    }
  }
}
