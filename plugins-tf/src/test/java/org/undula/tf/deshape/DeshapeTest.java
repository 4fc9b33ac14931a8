package org.undula.tf.deshape;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.undula.testkit.TestUndula.run;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TransformContract;

class DeshapeTest extends TransformContract {
  @Override
  protected String steps() {
    return "deshape";
  }

  private static double pulse(double cycles) {
    return IntStream.rangeClosed(1, 6)
        .mapToDouble(k -> Math.cos(2 * Math.PI * k * cycles + k) / Math.sqrt(k))
        .sum();
  }

  private static double largestNear(Tfr tfr, double hz) {
    Span band = tfr.frequency().band(hz - 0.04, hz + 0.04);
    return IntStream.range(band.from(), band.to())
        .mapToDouble(bin -> tfr.value(tfr.frames() / 2, bin))
        .max()
        .orElseThrow();
  }

  @Test
  void twoRhythmsKeepTheirFundamentalsAndLoseTheirHarmonics() {
    Signal signal =
        TestSignals.withNoise(
            TestSignals.sampled(50, 60, t -> pulse(1.1 * t) + pulse(1.75 * t)), 0.05, 1);
    Tfr plain = run("stft length=30 fmin=0.5 fmax=4", signal).tfr();
    Tfr deshaped = run("deshape length=30 fmin=0.5 fmax=4", signal).tfr();
    double weaker = Math.min(largestNear(deshaped, 1.1), largestNear(deshaped, 1.75));
    for (double harmonic : new double[] {2.2, 3.3, 3.5}) {
      assertTrue(largestNear(plain, harmonic) > 0.5);
      assertTrue(
          largestNear(deshaped, harmonic) < 0.25 * weaker,
          harmonic + " Hz: " + largestNear(deshaped, harmonic) / weaker);
    }
  }

  @Test
  void matchesTheCepstrumSummedTermByTerm() {
    Signal signal = TestSignals.withNoise(TestSignals.sampled(50, 30, t -> pulse(1.3 * t)), 0.2, 2);
    Tfr stft = run("detrend method=mean | stft length=12 fmin=0.4 fmax=24", signal).tfr();
    Tfr deshaped = run("deshape length=12 fmin=0.4 fmax=3", signal).tfr();
    int frame = stft.frames() / 2;
    double[] softened =
        IntStream.range(0, stft.bins())
            .mapToDouble(bin -> Math.pow(stft.value(frame, bin), 0.3))
            .toArray();
    double mean = Statistics.mean(softened);
    double most = Arrays.stream(softened).map(value -> Math.abs(value - mean)).sum();
    for (int bin = 0; bin < deshaped.bins(); bin++) {
      double period = 1 / deshaped.frequency().hz(bin);
      double cepstrum =
          IntStream.range(0, stft.bins())
              .mapToDouble(
                  m ->
                      (softened[m] - mean)
                          * Math.cos(2 * Math.PI * stft.frequency().hz(m) * period))
              .sum();
      assertEquals(
          stft.value(frame, bin) * Math.max(0, cepstrum) / most, deshaped.value(frame, bin), 1e-3);
    }
  }
}
