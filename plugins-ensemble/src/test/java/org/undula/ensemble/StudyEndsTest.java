package org.undula.ensemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.Result;
import org.undula.data.Cone;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class StudyEndsTest {
  @Test
  void theGroupsCoursesAreVeiledAsFarAsTheWindowReachesAnEnd() {
    Signal cells =
        Signal.of(
            10,
            IntStream.range(0, 4)
                .mapToObj(
                    i ->
                        TestSignals.sampled(10, 30, t -> Math.cos(2 * Math.PI * t + i))
                            .only()
                            .withName("cell" + i))
                .toList());
    Result result = TestUndula.run("stft length=6 hop=0.1 | ridge | synchrony", cells);
    Tfr tfr = result.member("cell0").tfr();
    double reach = Cone.DEVIATIONS * tfr.timeSpreadSeconds(tfr.frequency().nearest(1));
    List<Panel> courses =
        Figure.of(result).columns().get(0).stream()
            .filter(panel -> panel.kind() == Panel.Kind.LINES)
            .toList();
    assertFalse(courses.isEmpty());
    for (Panel course : courses) {
      Episodes ends = course.ends().orElseThrow();
      assertEquals(2, ends.size());
      assertEquals(reach, ends.endSeconds(0), 0.15);
      assertEquals(30 - reach, ends.startSeconds(1), 0.15);
    }
  }
}
