package org.undula.fiji.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class TimeUnitsTest {
  @ParameterizedTest
  @CsvSource({
    "Time (ms),0.001",
    "time_s,1",
    "[sec],1",
    "t [min],60",
    "Hours,3600",
    "Time (µs),1e-6",
    "seconds,1"
  })
  void aLabelThatStatesAUnitGivesItsSeconds(String label, double seconds) {
    assertEquals(OptionalDouble.of(seconds), TimeUnits.secondsOfLabel(label));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Time", "Frame", "[pixels]", "s", "Distance (m)", "Delay (ms)", ""})
  void noUnitIsGuessed(String label) {
    assertEquals(OptionalDouble.empty(), TimeUnits.secondsOfLabel(label));
  }

  @Test
  void anIntervalThatIsNotSetGivesNoRate() {
    assertEquals(OptionalDouble.empty(), TimeUnits.rateHz(0, "sec"));
    assertEquals(OptionalDouble.empty(), TimeUnits.rateHz(1, "frame"));
  }
}
