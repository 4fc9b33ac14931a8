package org.undula.fiji.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.UndulaException;

final class ClockTest {
  @Test
  void roundedTimesDoNotTurn80HzInto83() {
    double[] times = IntStream.range(0, 801).mapToDouble(i -> Math.rint(i * 12.5)).toArray();
    assertEquals(80, Clock.of(times, "time").rateHz("Time (ms)").orElseThrow(), 1e-9);
  }

  @Test
  void timesRoundedToThreeDecimalsKeepTheirRate() {
    double[] times =
        IntStream.range(0, 3000).mapToDouble(i -> Math.rint(i / 29.97 * 1000) / 1000).toArray();
    assertEquals(29.97, Clock.of(times, "time").rateHz("time_s").orElseThrow(), 2e-4);
  }

  @Test
  void repeatedUnevenOrRunawayTimesAreRefused() {
    for (double[] times :
        List.of(
            new double[] {0, 1, 1, 2},
            new double[] {0, 1, 2, 3, 4, 5.4, 6.8, 8.2, 9.6, 11},
            new double[] {0, 1, 2, 1e12})) {
      assertThrows(UndulaException.class, () -> Clock.of(times, "time"), Arrays.toString(times));
    }
  }
}
