package org.undula.read;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Signal;

class ShortGapsTest {
  private static Job told(double[]... cells) {
    Job job = Job.create();
    List<Channel> channels =
        IntStream.range(0, cells.length).mapToObj(i -> Channel.of("c" + i, "", cells[i])).toList();
    ShortGaps.fill(Signal.of(1 / 7200.0, channels), ReadOptions.defaults(), job);
    return job;
  }

  @Test
  void aCellThatEndsEarlyOrStartsLateHasNoGap() {
    Job job =
        told(new double[] {1, 2, 3, 4}, new double[] {1, 2, NaN, NaN}, new double[] {NaN, 2, 3, 4});
    assertEquals(List.of(), job.warnings());
    assertEquals(
        List.of("'c1', 'c2' start late or end early. The shortest lasts 4 h."), job.notes());
  }

  @Test
  void theGapsOfAllCellsMakeOneWarningInHours() {
    Job job =
        told(
            new double[] {1, NaN, NaN, NaN, 5, 6, 7},
            new double[] {1, 2, NaN, NaN, NaN, NaN, 7},
            new double[] {NaN, NaN, NaN, NaN, NaN, NaN, NaN});
    assertEquals(
        List.of(
            "'c2' has no values.",
            "'c0', 'c1' have gaps. Results are blank there (see --max-gap). The worst is 'c1', with a gap (4 missing samples, 8 h) at 4 h."),
        job.warnings());
  }
}
