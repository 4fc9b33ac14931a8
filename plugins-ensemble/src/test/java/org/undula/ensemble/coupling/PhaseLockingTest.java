package org.undula.ensemble.coupling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class PhaseLockingTest {
  private static final String TWO_CHANNELS =
      "cwt fmin=0.1 fmax=2 voices=12 | ridge | phase-locking surrogates=199";

  /** The phase in cycles of a rate of 0.25 Hz that wanders by 6%, at 8 Hz for 10 minutes. */
  private static double[] wandering(long seed) {
    Random random = new Random(seed);
    double[] cycles = new double[4800];
    double off = 0;
    for (int i = 1; i < cycles.length; i++) {
      off += -off / 120 + 0.06 * Math.sqrt(2 / 120.0) * random.nextGaussian();
      cycles[i] = cycles[i - 1] + 0.25 * (1 + off) / 8;
    }
    return cycles;
  }

  private static Channel wave(String name, double[] cycles, double multiple) {
    return Channel.of(
        name,
        "",
        Arrays.stream(cycles).map(one -> Math.cos(2 * Math.PI * multiple * one)).toArray());
  }

  private static double of(Result result, String column) {
    return result.table("summary").column(column).number(0);
  }

  @ParameterizedTest
  @CsvSource({"4, 1", "7, 2", "1, 1"})
  void twoChannelsThatWanderTogetherAreLockedAtTheirRatio(int n, int m) {
    double[] cycles = wandering(1);
    Result result =
        TestUndula.run(
            TWO_CHANNELS,
            Signal.of(
                8, List.of(wave("heart", cycles, n / (double) m), wave("breath", cycles, 1))));
    assertEquals(n, of(result, "n"));
    assertEquals(m, of(result, "m"));
    assertEquals(1, of(result, "locked"));
    // The peaks lie on n lines.
    double[] places = result.table("synchrogram").column("slow_cycles").toArray();
    assertEquals(cycles[cycles.length - 1] * n / m, places.length, n + 1);
    double[] lines =
        Arrays.stream(places)
            .map(
                place -> Math.abs(Math.IEEEremainder(place * n - places[places.length / 2] * n, m)))
            .toArray();
    assertEquals(0, Statistics.median(lines), 0.05);
  }

  @Test
  void twoRidgesOfOneChannelAreCompared() {
    double[] cycles = wandering(2);
    double[] sum = wave("", cycles, 1).toArray();
    Channel fast = wave("", cycles, 2.5);
    Arrays.setAll(sum, i -> sum[i] + fast.get(i));
    Result result =
        TestUndula.run(TWO_CHANNELS.replace("ridge", "ridge count=2"), Signal.of(sum, 8));
    assertEquals(
        List.of(5.0, 2.0, 1.0), List.of(of(result, "n"), of(result, "m"), of(result, "locked")));
  }

  @Test
  void ratesNearARatioThatWanderApartAreNotLocked() {
    Signal signal =
        Signal.of(8, List.of(wave("heart", wandering(3), 4), wave("breath", wandering(4), 1)));
    assertEquals(0, of(TestUndula.run(TWO_CHANNELS, signal), "locked"));
  }

  @Test
  void steadyRhythmsCannotBeTold() {
    double[] cycles = IntStream.range(0, 2400).mapToDouble(i -> i / 32.0).toArray();
    Result result =
        TestUndula.run(
            TWO_CHANNELS, Signal.of(8, List.of(wave("a", cycles, 3), wave("b", cycles, 1))));
    assertEquals(3, of(result, "n"));
    assertEquals(1, of(result, "locking"), 0.01);
    assertTrue(Double.isNaN(of(result, "locked")));
    assertTrue(result.warnings().toString().contains("so steady"));
  }

  @Test
  void whatIsMissingIsNamed() {
    Signal one = TestSignals.tones(8, 100, 0.3);
    assertTrue(TestUndula.refusal(TWO_CHANNELS, one).contains("count=2"));
    assertTrue(TestUndula.refusal("phase-locking", one).contains("a transform and a detector"));
    assertTrue(TestUndula.refusal(TWO_CHANNELS + " ratio=4", one).contains("like 4:1"));
  }
}
