package org.undula.figure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TicksTest {
  @ParameterizedTest
  @CsvSource({
    "0, 60, false, 6, 0 10 20 30 40 50 60, ''",
    "-1.1, 1.1, false, 4, −1 0 1, ''",
    "0, 0.3, false, 4, 0 0.1 0.2 0.3, ''",
    "-3e-7, 3e-7, false, 4, −2 0 2, ×10⁻⁷",
    "1000000.05, 1000000.35, false, 4, 0 0.1 0.2, +1000000.1",
    "0, 4e9, false, 4, 0 1 2 3 4, ×10⁹",
    "0.4, 30, true, 7, 0.5 1 2 5 10 20, ''",
    "1e-9, 1e-6, true, 4, 10⁻⁹ 10⁻⁸ 10⁻⁷ 10⁻⁶, ''"
  })
  void labelsAreRoundAndShort(
      double low, double high, boolean logarithmic, int most, String labels, String note) {
    Ticks ticks = Ticks.of(new Axis(low, high, logarithmic), most);
    assertEquals(
        labels,
        ticks.marks().stream()
            .map(Ticks.Tick::label)
            .filter(label -> !label.isEmpty())
            .collect(Collectors.joining(" ")));
    assertEquals(note, ticks.note());
  }

  @Test
  void everyRangeGetsAtLeastTwoDistinctLabelsOnTheAxis() {
    Random random = new Random(3);
    for (int i = 0; i < 3000; i++) {
      double low = Math.pow(10, 40 * random.nextDouble() - 20);
      boolean logarithmic = i % 2 == 0;
      Axis axis =
          logarithmic
              ? new Axis(low, low * Math.pow(10, 6 * random.nextDouble()), true)
              : Axis.around(
                  i % 3 == 0 ? -low : low,
                  low * (1 + Math.pow(10, 3 - 18 * random.nextDouble())),
                  0.06);
      List<Ticks.Tick> labelled =
          Ticks.of(axis, 3 + i % 7).marks().stream()
              .filter(tick -> !tick.label().isEmpty())
              .toList();
      String context = axis + " " + labelled;
      assertTrue(
          labelled.size() >= 2
              && labelled.stream().map(Ticks.Tick::label).distinct().count() == labelled.size(),
          context);
      assertTrue(
          labelled.stream()
              .allMatch(tick -> Math.abs(tick.share() - 0.5) < 0.505 && tick.label().length() <= 7),
          context);
    }
  }

  @Test
  void daysOfHoursAreCountedInSixes() {
    Axis axis = new Axis(0, 48 * 3600, false);
    assertEquals(
        "6",
        Ticks.of(axis, DisplayUnit.ofTime(axis.low(), axis.high()), 11).marks().get(1).label());
  }
}
