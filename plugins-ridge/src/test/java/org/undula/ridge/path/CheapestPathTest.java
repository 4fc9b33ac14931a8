package org.undula.ridge.path;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.data.Span;

class CheapestPathTest {
  private static Corridor corridor(Span[] bins, float[][] costs) {
    return new Corridor() {
      @Override
      public int width() {
        return costs[0].length;
      }

      @Override
      public Span bins(int frame) {
        return bins[frame];
      }

      @Override
      public void costs(int frame, Span allowed, float[] into) {
        System.arraycopy(costs[frame], allowed.from(), into, 0, allowed.size());
      }
    };
  }

  private static float[][] randomCosts(int frames, int bins, Random random) {
    float[][] costs = new float[frames][bins];
    for (float[] row : costs) {
      for (int m = 0; m < bins; m++) {
        row[m] = 10 * random.nextFloat() - 5;
      }
    }
    return costs;
  }

  private static double total(float[][] costs, int[] path, double penalty) {
    return IntStream.range(0, path.length)
        .mapToDouble(
            n -> costs[n][path[n]] + (n == 0 ? 0 : penalty * Math.pow(path[n] - path[n - 1], 2)))
        .sum();
  }

  private static double leastOfAllPaths(
      Span[] bins, float[][] costs, double penalty, int[] path, int frame) {
    if (frame == path.length) {
      return total(costs, path, penalty);
    }
    double least = Double.POSITIVE_INFINITY;
    for (path[frame] = bins[frame].from(); path[frame] < bins[frame].to(); path[frame]++) {
      least = Math.min(least, leastOfAllPaths(bins, costs, penalty, path, frame + 1));
    }
    return least;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.4, 3, 1e5})
  void equalsBruteForceInMovingCorridorsWithForbiddenCells(double penalty) {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      float[][] costs = randomCosts(5, 9, random);
      Span[] bins = new Span[5];
      for (int n = 0; n < 5; n++) {
        int from = random.nextInt(4);
        bins[n] = new Span(from, from + 2 + random.nextInt(8 - from));
        costs[n][from + random.nextInt(bins[n].size())] = Float.POSITIVE_INFINITY;
      }
      int[] path =
          CheapestPath.through(corridor(bins, costs), new Span(0, 5), penalty, Job.create());
      assertEquals(
          leastOfAllPaths(bins, costs, penalty, new int[5], 0), total(costs, path, penalty), 1e-6);
    }
  }

  /** These penalties lie on both sides of that above which no step exceeds one bin. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2, 3, 4, 6, 10})
  void equalsTheSearchOfAllStepsInAFixedBand(double penalty) {
    Random random = new Random(3);
    for (int width : new int[] {1, 2, 3, 5, 30}) {
      float[][] costs = randomCosts(400, width, random);
      Span[] bins = new Span[costs.length];
      Arrays.fill(bins, new Span(0, width));
      double[] least = new double[width];
      for (float[] row : costs) {
        double[] before = least.clone();
        Arrays.setAll(
            least,
            m ->
                row[m]
                    + IntStream.range(0, width)
                        .mapToDouble(j -> before[j] + penalty * (m - j) * (m - j))
                        .min()
                        .orElseThrow());
      }
      int[] path =
          CheapestPath.through(corridor(bins, costs), new Span(0, 400), penalty, Job.create());
      assertEquals(Arrays.stream(least).min().orElseThrow(), total(costs, path, penalty), 1e-6);
    }
  }

  @Test
  void aLongRecordInLittleMemoryGivesTheSamePath() {
    Span[] bins = new Span[5000];
    Arrays.fill(bins, new Span(0, 24));
    Corridor corridor = corridor(bins, randomCosts(5000, 24, new Random(2)));
    Job small = Job.create().withMemoryBudget(1);
    assertArrayEquals(
        CheapestPath.through(corridor, new Span(0, 5000), 0.3, Job.create()),
        CheapestPath.through(corridor, new Span(0, 5000), 0.3, small));
    assertEquals(List.of(), small.warnings());
  }

  @Test
  void aTieThatOutlastsTheMemoryIsSettledWithAWarning() {
    Span[] bins = new Span[1000];
    Arrays.fill(bins, new Span(0, 3));
    float[][] costs = new float[1000][];
    Arrays.fill(costs, new float[] {0, 5, 0});
    Job small = Job.create().withMemoryBudget(1);
    assertEquals(
        0,
        total(costs, CheapestPath.through(corridor(bins, costs), new Span(0, 1000), 1, small), 1));
    assertEquals(1, small.warnings().size());
  }
}
