package org.undula.gait.evaluation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.undula.gait.study.Truth;

class ScoreTest {
  private static Score score(String truth, String detected) {
    return Score.of(
        truth
            .chars()
            .mapToObj(c -> c == '#' ? Truth.POSITIVE : c == '.' ? Truth.NEGATIVE : Truth.IGNORED)
            .toArray(Truth[]::new),
        detected.chars().mapToDouble(c -> c == '#' ? 1 : 0).toArray(),
        i -> detected.charAt(i) == '#',
        0.5);
  }

  @Test
  void pointsAndEpisodesAreCountedAndIgnoredTimeIsNot() {
    Score score = score("..####....##...???", "...#.##.#.......##");
    assertEquals(new Confusion(2, 2, 4, 7), score.points());
    assertEquals(new Confusion(1, 1, 1, 2), score.episodes());
    assertEquals(List.of(0.5), score.onsetErrors());
    assertEquals(List.of(0.5), score.endErrors());
  }

  @Test
  void theMeasuresFollowTheirDefinitions() {
    Confusion counts = new Confusion(6, 4, 2, 8);
    assertArrayEquals(
        new double[] {0.75, 2 / 3.0, 0.7, 0.6, 2 / 3.0},
        new double[] {
          counts.sensitivity(),
          counts.specificity(),
          counts.accuracy(),
          counts.precision(),
          counts.f1()
        },
        1e-12);
    assertEquals(Double.NaN, new Confusion(0, 1, 0, 1).sensitivity());
  }

  @Test
  void theAreaCountsWonPairsAndHalfTheTiedOnes() {
    Roc roc = new Roc(new double[] {2, 3, 5}, new double[] {1, 2, 4, 0});
    assertEquals((2.5 + 3 + 4) / 12, roc.area(), 1e-12);
    assertArrayEquals(
        new double[] {1 / 3.0, 2 / 3.0, 5 / 6.0, 1, 1},
        Arrays.stream(new double[] {0, 0.25, 0.375, 0.5, 1}).map(roc::sensitivityAt).toArray(),
        1e-12);
  }
}
