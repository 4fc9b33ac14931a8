package org.undula.vital.pulse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.testkit.RealData;
import org.undula.testkit.TestUndula;
import org.undula.vital.Waves;

class PulseCheckTest {
  private static Signal wave(
      double rateHz, double seconds, double noise, DoubleUnaryOperator function) {
    return Signal.of(rateHz, List.of(Waves.channel("ppg", rateHz, seconds, noise, function)));
  }

  @ParameterizedTest
  @CsvSource({
    "66, 0.85, 0.45, 0.05",
    "66, 0.85, 0.45, 0.08",
    "66, 0.85, 0.45, 0.13",
    "55, 0.95, 0.42, 0.08",
    "90, 0.6, 0.5, 0.08",
    "45, 0.85, 0.45, 0.07"
  })
  void aHighSecondWaveDoesNotDoubleTheRate(double rate, double height, double delay, double width) {
    Result result =
        TestUndula.run(
            "pulse-rate",
            wave(100, 60, 0.02, t -> Waves.beat(t * rate / 60, height, delay, width)));
    Waves.assertRate(t -> rate, result.index(), 5, 55, 1);
    assertEquals(2 * rate / 60, result.ridges().get(1).frequency().median(), 0.02);
  }

  @ParameterizedTest
  @CsvSource({"01, II", "01, V", "02, II", "02, V", "02, AVR"})
  void anEcgGivesTheMonitorsRate(String record, String lead) {
    UndulaService undula = TestUndula.service();
    Signal ecg =
        undula
            .open(RealData.path("bidmc/bidmc_" + record + "_Signals.csv"), Map.of("channel", lead))
            .slice(0, 15_000);
    double monitor =
        undula
            .open(RealData.path("bidmc/bidmc_" + record + "_Numerics.csv"), Map.of("channel", "HR"))
            .only()
            .slice(0, 120)
            .median();
    Table rates = TestUndula.run("pulse-rate", ecg).table("rates");
    assertEquals(monitor, rates.column("median").number(0), 1.5);
    assertTrue(rates.column("most").number(0) < 1.2 * monitor);
    assertTrue(rates.column("valid_share").number(0) > 0.95);
  }

  @ParameterizedTest
  @ValueSource(ints = {28, 218, 230, 320, 450, 600, 750})
  void aPulseOutsideTheBandIsNamedAndGetsNoRate(int rate) {
    Result result =
        TestUndula.run("pulse-rate", wave(250, 60, 0.02, t -> Waves.beat(t * rate / 60)));
    assertEquals(0, Waves.coverage(result.index(), 0, 60));
    Matcher named =
        Pattern.compile("near (\\d+) a minute, outside the band")
            .matcher(String.join(" ", result.warnings()));
    assertTrue(named.find(), result.warnings().toString());
    assertEquals(rate, Integer.parseInt(named.group(1)), 0.02 * rate);
  }

  @ParameterizedTest
  @CsvSource({
    "230, fastest=280",
    "600, pulse-check.fastest=900",
    "28, pulse-check.fastest=100",
    "230, mhrd.fmax=5"
  })
  void oneSettingMovesTheBand(double rate, String setting) {
    Result result =
        TestUndula.run(
            "pulse-rate " + setting, wave(250, 60, 0.02, t -> Waves.beat(t * rate / 60)));
    Waves.assertRate(t -> rate, result.index(), 8, 52, 0.005 * rate);
  }

  @Test
  void aStepsSettingHoldsBesideAnotherBand() {
    Result result =
        TestUndula.run(
            "pulse-rate fastest=420 sst.hop=1 mhrd.harmonics=2",
            wave(100, 30, 0.02, t -> Waves.beat(5 * t)));
    assertEquals(1, result.index().time().stepSeconds(), 1e-9);
    assertEquals(2, result.ridges().size());
    Waves.assertRate(t -> 300, result.index(), 4, 26, 1);
  }

  @Test
  void anAdultsStepsBeforeAFasterCheckAreRunAfresh() {
    String stored =
        "resample rate=32 | sst | mhrd fmin=0.6 fmax=3.5 | pulse-check signal=input fastest=900 | ridge-rate";
    Waves.assertRate(
        t -> 600,
        TestUndula.run(stored, wave(250, 15, 0.02, t -> Waves.beat(10 * t))).index(),
        3,
        12,
        3);
  }

  @Test
  void summariesCountOnlyTheTimeWithAPulse() {
    Result result =
        TestUndula.run(
            "pulse-rate", wave(50, 120, 0, t -> t >= 40 && t < 70 ? 0.3 : Waves.beat(1.2 * t)));
    assertEquals(List.of("mode1_per_min", "quality"), result.index().names());
    assertEquals(0, Waves.coverage(result.index(), 40.5, 69.5));
    assertEquals(0, result.index().channel("quality").get(result.index().time().nearest(55)));
    assertEquals(1, result.index().channel("quality").get(result.index().time().nearest(20)), 0.02);
    assertEquals(90, result.table("rates").column("valid_s").number(0), 1.5);
    assertEquals(72, result.table("rates").column("median").number(0), 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aFlatLineOrNoiseHasNoRate(double noise) {
    Result result = TestUndula.run("pulse-rate", wave(50, 120, noise, t -> 5));
    assertEquals(0, Waves.coverage(result.index(), 0, 120));
    Waves.assertWarns("No pulse was found", result);
  }

  @Test
  void aSensorThatFallsQuietHasNoRate() {
    IndexSeries index =
        TestUndula.run(
                "pulse-rate",
                wave(50, 90, 0.002, t -> t >= 30 && t < 50 ? 0.3 : Waves.beat(1.2 * t)))
            .index();
    assertEquals(0, Waves.coverage(index, 32, 48));
  }

  @Test
  void aPulseUnderNoiseTwiceItsSizeKeepsItsRate() {
    IndexSeries index =
        TestUndula.run("pulse-rate", wave(50, 120, 0.65, t -> Waves.beat(1.2 * t))).index();
    Waves.assertRate(t -> 72, index, 5, 115, 4);
  }

  @Test
  void anIrregularPulseKeepsItsRate() {
    Random random = new Random(1);
    double[] beats =
        DoubleStream.iterate(0, t -> t + 0.7 * Math.exp(0.18 * random.nextGaussian()))
            .limit(300)
            .toArray();
    Table rates =
        TestUndula.run(
                "pulse-rate",
                wave(
                    50,
                    150,
                    0.02,
                    t ->
                        Arrays.stream(beats)
                            .map(
                                at ->
                                    Math.exp(-Math.pow((t - at) / 0.12, 2))
                                        + 0.4 * Math.exp(-Math.pow((t - at - 0.25) / 0.14, 2)))
                            .sum()))
            .table("rates");
    assertEquals(60 * 299 / beats[299], rates.column("median").number(0), 4);
    assertEquals(1, rates.column("valid_share").number(0), 0.05);
  }

  @Test
  void aJoltIsBridgedButAPauseOfTheSameLengthIsNot() {
    Random random = new Random(1);
    DoubleUnaryOperator faults =
        t ->
            t >= 80 && t < 89
                ? 0.3
                : Waves.beat(1.2 * t) + (t >= 30 && t < 39 ? 1.5 * random.nextGaussian() : 0);
    IndexSeries index = TestUndula.run("pulse-rate", wave(50, 120, 0.01, faults)).index();
    assertEquals(1, Waves.coverage(index, 20, 50));
    assertEquals(0, Waves.coverage(index, 82, 87));
  }
}
