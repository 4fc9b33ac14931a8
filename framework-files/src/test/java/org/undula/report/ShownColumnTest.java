package org.undula.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.data.Table;
import org.undula.data.Table.Column;

class ShownColumnTest {
  private static List<String> shown(Column... columns) {
    return ShownColumn.of(Table.of("t", List.of(columns))).stream()
        .map(
            one ->
                one.heading()
                    + IntStream.range(0, one.column().size()).mapToObj(one::text).toList())
        .toList();
  }

  @Test
  void aPeriodAndItsSpreadShareAUnit() {
    assertEquals(
        List.of("Period (h)[12.9, , 25.1]", "Period iqr (h)[0.250, , 0.500]"),
        shown(
            Column.ofNumbers("period_s", 46_436.1, Double.NaN, 90_360),
            Column.ofNumbers("period_iqr_s", 900, Double.NaN, 1800)));
  }

  @Test
  void theStartAndTheEndOfAnEpisodeShareAUnitAndStayApart() {
    assertEquals(
        List.of("Start (min)[0.500, 10.000]", "End (min)[0.550, 60.050]"),
        shown(Column.ofNumbers("start_s", 30, 600), Column.ofNumbers("end_s", 33, 3603)));
  }

  @Test
  void aDeclaredUnitOverrulesTheEndingOfAName() {
    assertEquals(
        List.of("Speed m s (m/s)[1.25]", "Damping (per h)[0.0180]"),
        shown(
            Column.ofNumbers("speed_m_s", 1.25).withUnit("m/s"),
            Column.ofNumbers("damping_per_s", 5e-6)));
  }

  @Test
  void nothingSmallReadsAsZero() {
    assertEquals(
        List.of("p[< 0.0001, 0.031]", "Size[1201, 1500, 0.002]"),
        List.of(
            shown(Column.ofNumbers("p", 1e-86, 0.0312)).get(0),
            shown(Column.ofNumbers("size", 1200.7, 1500, 0.002)).get(0)));
  }

  @Test
  void theMethodsOfManyRecordingsGiveTheRangeOfWhatDiffers() {
    assertEquals(
        "Each recording lasted 90 h–5 days. The order was 4–12. It was cut (that is the first recording; others differ).",
        SharedMethods.of(
            List.of(
                "The recording lasted 5 days. The order was 12. It was cut.",
                "The recording lasted 90 h. The order was 4.")));
  }

  @Test
  void likeMessagesAreMerged() {
    assertEquals(
        List.of("'a' jumps at 2 h. (2 more like this.)", "'a' is flat."),
        Messages.merged(
            List.of(
                "'a' jumps at 2 h.",
                "'a' is flat.",
                "'b' jumps at 40 min.",
                "'c 1' jumps at 3 s.")));
  }
}
