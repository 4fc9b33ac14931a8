package org.undula.vital.fuse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.data.IndexSeries;
import org.undula.data.Quantity;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;
import org.undula.vital.Waves;

class FuseTest {
  @Test
  void channelsOfAnyScaleAndSignThatTakeTurnsGiveOneExactRidge() {
    DoubleUnaryOperator tone = t -> Math.cos(2 * Math.PI * 2.037 * t);
    Signal signal =
        Signal.of(
            32,
            List.of(
                Waves.channel(
                    "a", 32, 120, 0.05, t -> tone.applyAsDouble(t) / (1 + Math.exp(t - 70))),
                Waves.channel(
                    "b",
                    32,
                    120,
                    5e-5,
                    t -> -1e-3 * tone.applyAsDouble(t) / (1 + Math.exp(50 - t))),
                Waves.channel("noise", 32, 120, 1000, t -> 0)));
    Ridges ridges =
        TestUndula.run(
                "stft window=hann length=8 hop=0.5 nfft=256 fmax=8 | tfr-fuse | phase-ridge",
                signal)
            .ridges();
    for (int i = ridges.time().nearest(5); i < ridges.time().nearest(115); i++) {
      double seconds = ridges.time().seconds(i);
      // A fading channel is weak and yet clear, so during the handover a tenth of a bin is allowed.
      assertEquals(
          2.037,
          ridges.get(0).frequency().get(i),
          seconds > 40 && seconds < 80 ? 0.0125 : 0.005,
          "at " + seconds + " s");
    }
  }

  private static Signal tremor(double x, double y, double z, String lastUnit) {
    double[] along = {x, y, z};
    return Signal.of(
        50,
        IntStream.range(0, 3)
            .mapToObj(
                k ->
                    Waves.channel(
                            "acc" + k,
                            50,
                            20,
                            0,
                            t -> 0.2 * along[k] * Math.cos(10 * Math.PI * t + k))
                        .withUnit(k < 2 ? "g" : lastUnit))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "0.6, 0.8, 0", "0.48, 0.6, 0.64"})
  void theSummedPowerOfATremorIsTheSameHoweverTheSensorIsTurned(double x, double y, double z) {
    Tfr sum =
        TestUndula.run("stft length=4 nfft=500 | tfr-fuse method=sum", tremor(x, y, z, "g")).tfr();
    int bin = TestSignals.peakBin(sum, sum.frames() / 2);
    assertEquals(5, sum.frequency().hz(bin), 1e-9);
    assertEquals(0.04, sum.value(sum.frames() / 2, bin), 1e-4);
    assertEquals(Quantity.POWER, sum.quantity());
    assertEquals("g^2", sum.unit());
  }

  @Test
  void theBandPowerOfTheSumIsTheVarianceOfAllAxes() {
    IndexSeries power =
        TestUndula.run(
                "stft length=4 | tfr-fuse method=sum | band-power edges=3,8",
                tremor(0.48, 0.6, 0.64, "g"))
            .index();
    assertEquals(0.02, power.channel(0).median(), 2e-4);
  }

  @Test
  void unlikeUnitsAreNotAddedAndARescaledResultSaysSo() {
    Signal mixed = tremor(1, 1, 1, "deg/s");
    assertTrue(
        TestUndula.refusal("stft length=4 | tfr-fuse method=sum", mixed).contains("one unit"));
    assertEquals("relative", TestUndula.run("stft length=4 | tfr-fuse", mixed).tfr().unit());
  }
}
