package org.undula.figure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;

class OverviewTest {
  private static final FrequencyAxis BINS = FrequencyAxis.linear(1, 1, 2);

  @Test
  void eachFrameIsTheLargestOfItsRunAcrossBlockEdgesAndGapsStayBlank() {
    float n = Float.NaN;
    Tfr tfr =
        Tfr.builder(new TimeAxis(5, 1, 10), BINS)
            .blockFrames(4)
            .fromRows(
                new float[][] {{1, 9, 2, 3, 8, n, n, n, n, 4}, {7, 1, 1, 6, 1, n, n, n, n, 5}});
    Tfr overview = Overview.of(tfr, 4, Job.create());
    assertEquals(new TimeAxis(6, 1 / 3.0, 4), overview.time());
    assertArrayEquals(
        new double[] {9, 8, n, 4, 7, 6, n, 5},
        IntStream.range(0, 8).mapToDouble(i -> overview.value(i % 4, i / 4)).toArray());
  }

  @Test
  void aPhaseIsPickedRatherThanPooled() {
    Tfr tfr =
        Tfr.builder(new TimeAxis(0, 1, 4), BINS)
            .real(Quantity.OTHER)
            .fromRows(new float[][] {{3, -1, 2, -2}, {0, 0, 0, 0}});
    Tfr overview = Overview.of(tfr, 2, Job.create());
    assertEquals(List.of(-1f, -2f), List.of(overview.value(0, 0), overview.value(1, 0)));
  }
}
