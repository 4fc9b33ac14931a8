package org.undula.ridge.waveform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.Result;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class WaveformTest {
  private static double wave(double t) {
    double angle = 2 * Math.PI * (t - 7) / 25;
    return 3
        + t / 20
        + 4 * Math.exp(-0.01 * (t - 36)) * (Math.cos(angle) + 0.4 * Math.cos(2 * angle));
  }

  @Test
  void aDampedWaveOnATrendIsMeasuredFromUnevenTimes() {
    double[] samples =
        TestSignals.withNoise(TestSignals.sampled(1, 73, WaveformTest::wave), 0.02, 1)
            .only()
            .toArray();
    new Random(2).ints(20, 1, 72).forEach(i -> samples[i] = Double.NaN);
    Result result = TestUndula.run("waveform", Signal.of(samples, 1));
    for (int t = 0; t < 73; t++) {
      assertEquals(3 + t / 20.0, result.components().channel("trend").get(t), 0.08);
      assertEquals(wave(t) - 3 - t / 20.0, result.components().channel("wave").get(t), 0.08);
    }
    Table fit = result.table("waveform");
    assertEquals(25, fit.column("period_s").number(0), 0.03);
    assertEquals(4, fit.column("amplitude").number(0), 0.03);
    assertEquals(7, fit.column("peak_time_s").number(0), 0.05);
    assertEquals(0.01, fit.column("damping_per_s").number(0), 0.0005);
  }

  /** With a true 95%, fewer than 88 in 100 happen once in 700 tries. */
  @Test
  void theIntervalsHoldTheTruthInRedNoise() {
    int[] held = new int[4];
    double[] truth = {25, 4, 7, 0.01};
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      double[] noise =
          IntStream.range(0, 73).mapToDouble(i -> 0.5 * random.nextGaussian()).toArray();
      Arrays.setAll(noise, i -> noise[i] + (i == 0 ? 0 : 0.5 * noise[i - 1]));
      Arrays.setAll(noise, i -> noise[i] + wave(i));
      Waveform fit = Waveform.fit(noise, new TimeAxis(0, 1, 73), new Span(0, 73), 24, 0, "");
      Waveform.Estimate[] all = {fit.period(), fit.amplitude(), fit.peakTime(), fit.damping()};
      Arrays.setAll(
          held, j -> held[j] + (all[j].low() <= truth[j] && truth[j] <= all[j].high() ? 1 : 0));
    }
    assertTrue(Arrays.stream(held).allMatch(count -> count >= 88), Arrays.toString(held));
  }

  @Test
  void noiseGetsNoFitAndAWarning() {
    Result result =
        TestUndula.run("waveform", TestSignals.withNoise(TestSignals.sampled(1, 73, t -> 0), 1, 1));
    assertEquals(Double.NaN, result.table("waveform").column("period_s").number(0));
    assertTrue(result.warnings().get(0).startsWith("No rhythm was found"));
  }
}
