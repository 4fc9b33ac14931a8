package org.undula.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class PlainTest {
  @Test
  void aValueHasThreeDigitsInTheUnitThatSuitsIt() {
    assertEquals("25.1 h", Plain.value(90_360, "s"));
    assertEquals("-1.5 h", Plain.value(-5400, "s"));
    assertEquals("12.3 ms", Plain.value(0.012345, "s"));
    assertEquals("72.0 per min", Plain.value(71.96, "1/min"));
    assertEquals("12,346 µm", Plain.value(12_345.6, "µm"));
    assertEquals("unknown", Plain.value(Double.NaN, "s"));
  }

  @Test
  void theEndsOfAnIntervalAreToldApart() {
    assertEquals("20 to 28 h", Plain.range(72_000, 100_800, "s"));
    assertEquals(
        "24.02 h (95% interval 24.01 to 24.03)",
        Plain.within(24.02 * 3600, 24.01 * 3600, 24.03 * 3600, "s", "95% interval"));
  }

  @Test
  void aMedianLeavesOutWhatIsMissing() {
    assertEquals(
        "3 Hz (quartiles 2 to 4)", Plain.median(new double[] {5, 1, Double.NaN, 2, 4, 3}, "Hz"));
    assertEquals("2 (range 1 to 3)", Plain.median(new double[] {1, 3}, ""));
    assertEquals("unknown", Plain.median(new double[0], "s"));
  }

  @Test
  void roundingDoesNotChangeAVerdict() {
    assertEquals("99.7%", Plain.percent(0.997));
    assertEquals("under 0.1%", Plain.percent(1e-5));
    assertEquals("80%", Plain.percent(182 / 228.0));
    assertEquals("p = 0.04996", Plain.p(0.04996));
    assertEquals("p < 0.0001", Plain.p(0));
  }

  @Test
  void aSlowRhythmGoesByItsPeriod() {
    assertEquals("period of 24 h", Plain.pace(1 / 86_400.0));
    assertEquals("frequency of 1.2 Hz", Plain.pace(1.2));
    assertEquals("periods of 20 to 28 h", Plain.band(1 / 100_800.0, 1 / 72_000.0));
    assertEquals("1/(28 h)", Plain.frequency(1 / 100_800.0));
    assertEquals("every 1 h", Plain.sampling(1 / 3600.0));
  }

  @Test
  void countsAndLists() {
    assertEquals("1 bout", Plain.count(1, "bout"));
    assertEquals("a, b and c", Plain.list(List.of("a", "b", "c")));
  }
}
