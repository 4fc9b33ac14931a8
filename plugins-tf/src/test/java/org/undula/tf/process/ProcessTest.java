package org.undula.tf.process;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.undula.testkit.TestUndula.refusal;
import static org.undula.testkit.TestUndula.run;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.testkit.TestSignals;

class ProcessTest {
  private static final String STFT = "stft length=4 hop=0.1 nfft=500 | ";
  private static final Signal TWO = TestSignals.tones(50, 20, 3, 12);

  private static Tfr small() {
    return Tfr.builder(new TimeAxis(0, 1, 3), FrequencyAxis.of(1, 2))
        .complex()
        .unit("mV")
        .fromRows(
            new float[][] {{3, Float.NaN, 0}, {0.3f, Float.NaN, 0}},
            new float[][] {{4, Float.NaN, 0}, {-0.4f, Float.NaN, 0}});
  }

  private static double[] values(Tfr tfr) {
    return IntStream.range(0, tfr.frames() * tfr.bins())
        .mapToDouble(i -> tfr.value(i % tfr.frames(), i / tfr.frames()))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "tfr-magnitude, 5, 0.5, 0, mV",
    "tfr-power, 25, 0.25, 0, mV^2",
    "tfr-power | tfr-power | tfr-magnitude, 5, 0.5, 0, mV",
    "tfr-decibels, 0, -20, -120, dB",
    "tfr-power | tfr-decibels reference=0.05 range=30, 40, 20, 10, dB",
    "tfr-decibels reference=1 | tfr-magnitude, 5, 0.5, 5e-6, ''",
    "tfr-mask fmin=2, 0, 0.5, 0, mV",
    "tfr-mask threshold=0.2, 5, 0, 0, mV",
    "tfr-mask threshold=0.2 action=remove, 0, 0.5, 0, mV",
    "tfr-decibels | tfr-mask fmax=1, 0, -120, -120, dB"
  })
  void cellsAndUnitsConvertAndAGapStaysBlank(
      String steps, double strong, double weak, double empty, String unit) {
    Tfr tfr = run(steps, small()).tfr();
    assertArrayEquals(
        new double[] {strong, Double.NaN, empty, weak, Double.NaN, empty}, values(tfr), 1e-5);
    assertEquals(unit, tfr.unit());
  }

  @Test
  void decibelsOfSilenceAreTheFloor() {
    assertEquals(
        -120, run("cwt | tfr-decibels", TestSignals.scaled(TWO, 0)).tfr().value(5, 5), 1e-4);
  }

  @Test
  void cropKeepsTimesFrequenciesAndValues() {
    Result result = run(STFT + "tfr-crop start=5 end=8 fmin=2 fmax=4", TWO);
    Tfr part = result.tfr();
    assertEquals(new TimeAxis(5, 10, 30), part.time());
    assertEquals(21, part.bins());
    assertEquals(2, part.frequency().minHz(), 1e-9);
    assertEquals(result.get("stft", Tfr.class).value(57, 29), part.value(7, 9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        STFT + "tfr-mask fmin=7",
        "cwt | tfr-mask fmax=6 action=remove",
        "cwt-sst | tfr-mask fmin=10 fmax=14",
        "sst length=4 | tfr-mask fmin=10",
        STFT + "tfr-mask ridges=input width=2",
        "cwt-sst | tfr-mask ridges=input"
      })
  void maskThenInvertLeavesOneTone(String steps) {
    Ridges upper =
        Ridges.of(
            new TimeAxis(0, 0.05, 2),
            List.of(Ridge.of(1, new double[] {12, 12}, new double[2], "")));
    double[] filtered = run(steps + " | tfr-invert", TWO, upper).signal().only().toArray();
    assertEquals(
        0,
        TestSignals.relativeError(
            TestSignals.tones(50, 20, 12).only().toArray(), filtered, 200, 800),
        0.01);
  }

  @Test
  void coneEmptiesTwoDeviationsBesideEndsAndGaps() {
    // At 1 Hz, two deviations of the wavelet are 12 / (2 pi) = 1.91 s.
    Tfr tfr =
        run(
                "cwt frequencies=1 hop=0.1 | tfr-mask cone=true",
                TestSignals.withGap(TestSignals.tones(50, 30, 1), 14.02, 14.06))
            .tfr();
    assertEquals(
        List.of(new Span(19, 122), new Span(160, 281)),
        Span.where(tfr.frames(), frame -> tfr.value(frame, 0) > 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "tfr-crop start=5 end=2; Swap",
        "tfr-crop start=50; Choose times",
        "tfr-mask fmin=9 fmax=3; Swap",
        "tfr-crop fmin=40 fmax=50; No frequency bin",
        "tfr-mask width=1; ridges=",
        "tfr-magnitude | tfr-invert; phase"
      })
  void badSettingsAreRefusedWithTheRemedy(String steps, String remedy) {
    String message = refusal(STFT + steps, TWO);
    assertTrue(message.contains(remedy), message);
  }

  @Test
  void powerBeyondSinglePrecisionIsRefused() {
    assertTrue(refusal(STFT + "tfr-power", TestSignals.scaled(TWO, 1e25)).contains("larger unit"));
  }
}
