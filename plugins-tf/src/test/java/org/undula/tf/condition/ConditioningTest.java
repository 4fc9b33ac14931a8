package org.undula.tf.condition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class ConditioningTest {
  private static final Signal AXES =
      Signal.of(
          10,
          List.of(
              Channel.of("x", "g", new double[] {3, 0, Double.NaN}),
              Channel.of("y", "g", new double[] {4, -2, 1})));

  private static double[] samples(String pipeline, Signal input) {
    return TestUndula.run(pipeline, input).signal().only().toArray();
  }

  @Test
  void channelsAreChosenByNameOrPosition() {
    assertEquals(List.of("y", "x"), TestUndula.run("select channels=Y,1", AXES).signal().names());
    assertEquals(
        List.of("y"), TestUndula.run("select channels=x invert=true", AXES).signal().names());
  }

  @Test
  void theMagnitudeIsEuclideanAndKeepsGaps() {
    assertArrayEquals(new double[] {5, 2, Double.NaN}, samples("magnitude", AXES));
  }

  @Test
  void croppingKeepsTheRecordingsTimes() {
    Signal cropped =
        TestUndula.run("crop start=2 | crop end=3.5", TestSignals.sampled(10, 9, t -> t)).signal();
    assertEquals(new TimeAxis(2, 10, 15), cropped.time());
    assertEquals(2, cropped.only().get(0));
    assertTrue(TestUndula.refusal("crop start=50", cropped).contains("within 2 s to 3.5 s"));
  }

  @Test
  void detrendingRemovesItsPolynomialOnEachSideOfAGap() {
    Signal cubic =
        TestSignals.withGap(
            TestSignals.sampled(10, 30, t -> t < 12 ? 5 + t * t * t : 9 - t * t), 10, 14);
    assertArrayEquals(
        Arrays.stream(cubic.only().toArray()).map(v -> 0 * v).toArray(),
        samples("detrend method=polynomial degree=3", cubic),
        1e-9);
    assertArrayEquals(
        new double[] {-1 / 3.0, 2 / 3.0, -1 / 3.0},
        samples("detrend", Signal.of(new double[] {0, 3, 4}, 1)),
        1e-12);
    assertArrayEquals(
        new double[] {-2, 0, 2},
        samples("detrend method=mean", Signal.of(new double[] {1, 3, 5}, 1)),
        1e-12);
  }

  @Test
  void aMovingTrendLeavesTheOscillation() {
    double[] rest =
        samples(
            "detrend method=moving length=2.02",
            TestSignals.sampled(50, 60, t -> 40 * Math.exp(-t / 90) + Math.cos(2 * Math.PI * t)));
    assertEquals(
        0,
        TestSignals.relativeError(TestSignals.tones(50, 60, 1).only().toArray(), rest, 200, 2800),
        0.01);
  }

  @Test
  void aBandPassKeepsItsToneWithoutDelay() {
    double[] kept = samples("butterworth fmin=2 fmax=12", TestSignals.tones(100, 30, 0.3, 5, 35));
    assertEquals(
        0,
        TestSignals.relativeError(TestSignals.tones(100, 30, 5).only().toArray(), kept, 500, 2500),
        2e-3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {29.97, 250})
  void resamplingKeepsAToneAndItsGap(double rateHz) {
    double[] resampled =
        samples(
            "resample rate=" + rateHz, TestSignals.withGap(TestSignals.tones(100, 700, 3), 10, 20));
    for (int i = 0; i < resampled.length; i++) {
      double t = i / rateHz;
      if (t > 10 && t < 19.99) {
        assertEquals(Double.NaN, resampled[i]);
      }
      if (t > 21 && t < 699) {
        assertEquals(Math.cos(2 * Math.PI * 3 * t), resampled[i], 1e-4);
      }
    }
  }
}
