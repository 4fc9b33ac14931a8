package org.undula.ridge.rrp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.testkit.RidgeDetectorContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class RrpRidgeOperatorTest extends RidgeDetectorContract {
  @Override
  protected String steps() {
    return "rrp-ridge";
  }

  @Override
  protected String transformAt(double rateHz) {
    return "stft length=" + 256 / rateHz;
  }

  private static void assertNear(
      Ridges ridges,
      int ridge,
      DoubleUnaryOperator hzAt,
      double fromSeconds,
      double toSeconds,
      double toleranceHz) {
    for (int frame = ridges.time().nearest(fromSeconds);
        frame <= ridges.time().nearest(toSeconds);
        frame++) {
      double seconds = ridges.time().seconds(frame);
      assertEquals(
          hzAt.applyAsDouble(seconds),
          ridges.get(ridge).frequency().get(frame),
          toleranceHz,
          "at " + seconds + " s");
    }
  }

  @Test
  void bridgesAStretchInWhichAnOscillationSinksIntoTheNoise() {
    Signal fading =
        TestSignals.sampled(
            32,
            60,
            t ->
                Math.min(1, Math.max(0, Math.abs(t - 30) - 3))
                    * Math.cos(2 * Math.PI * (3 * t + 0.025 * t * t)));
    Ridges ridges =
        TestUndula.run(
                "stft length=8 | rrp-ridge smoothing=2", TestSignals.withNoise(fading, 0.3, 1))
            .ridges();
    assertNear(ridges, 0, t -> 3 + 0.05 * t, 4, 56, 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "sst order=2"})
  void keepsCloseModesApartWhenThereIsNoNoiseBetweenThem(String transform) {
    Signal three =
        TestSignals.sampled(
            32,
            30,
            t ->
                IntStream.rangeClosed(1, 3)
                    .mapToDouble(k -> k * Math.cos(2 * Math.PI * k * (1.3 * t + 0.01 * t * t)))
                    .sum());
    Result result = TestUndula.run(transform + " length=7 | rrp-ridge count=3", three);
    for (int ridge = 0; ridge < 3; ridge++) {
      int k = ridge + 1;
      assertNear(result.ridges(), ridge, t -> k * (1.3 + 0.02 * t), 4, 26, 0.005);
      assertEquals(
          k,
          result.ridges().get(ridge).amplitude().get(result.ridges().time().nearest(15)),
          0.05 * k);
    }
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void holdsASweepThroughNoiseOfFourTimesItsPower() {
    Signal sweep =
        TestSignals.sampled(64, 120, t -> Math.cos(2 * Math.PI * (8 * t + 0.05 * t * t)));
    Ridges ridges =
        TestUndula.run("stft length=8 | rrp-ridge", TestSignals.withNoise(sweep, Math.sqrt(2), 1))
            .ridges();
    assertNear(ridges, 0, t -> 8 + 0.1 * t, 4, 116, 0.2);
  }

  @Test
  void aRidgeThatIsNotThereIsBlankWithAWarning() {
    Result result =
        TestUndula.run("stft length=8 | rrp-ridge count=2 noise=0.1", TestSignals.tones(32, 30, 4));
    assertNear(result.ridges(), 0, t -> 4, 4, 26, 0.001);
    assertEquals(Double.NaN, result.ridges().get(1).frequency().mean());
    assertTrue(result.warnings().get(0).contains("1 of 2 ridges"), result.warnings().toString());
  }

  @Test
  void aRidgeThatIsMostlyInterpolatedIsWarnedOf() {
    Signal burst =
        TestSignals.sampled(
            32, 60, t -> Math.exp(-Math.pow((t - 30) / 4, 2)) * Math.cos(2 * Math.PI * 4 * t));
    List<String> warnings =
        TestUndula.run("stft length=8 | rrp-ridge noise=0.05", burst).warnings();
    assertTrue(warnings.get(0).contains("interpolated"), warnings.toString());
  }

  @Test
  void aTfrWithoutTheLayersNamesTheTransformsThatHaveThem() {
    String message = TestUndula.refusal("cwt-sst | rrp-ridge", TestSignals.tones(32, 10, 2));
    assertTrue(message.contains("chirp-rate") && message.contains("stft"), message);
  }
}
