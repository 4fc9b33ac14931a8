package org.undula.ridge.harmonic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.ridge.path.CellCosts;

class HarmonicSearchTest {
  private static final int FRAMES = 4;
  private static final int BINS = 24;
  private static final Span FUNDAMENTALS = new Span(4, 8);
  private static final HarmonicSearch.Weights WEIGHTS =
      new HarmonicSearch.Weights(0.2, 0.1, 0.3, 1);

  private static final class Problem {
    final CellCosts cells;
    final HarmonicSearch search;

    /**
     * Random cells, with a wandering comb of the given strength on top. Each harmonic may stray by
     * one bin.
     */
    Problem(long seed, float strength) {
      Random random = new Random(seed);
      float[][] rows = new float[BINS][FRAMES];
      for (float[] row : rows) {
        for (int n = 0; n < FRAMES; n++) {
          row[n] = random.nextFloat();
        }
      }
      for (int n = 0; n < FRAMES; n++) {
        for (int k = 1; k <= 3; k++) {
          rows[k * (5 + n / 2) + (k == 1 ? 0 : random.nextInt(3) - 1)][n] += strength;
        }
      }
      Tfr tfr =
          Tfr.builder(new TimeAxis(0, 1, FRAMES), FrequencyAxis.linear(0, 1, BINS)).fromRows(rows);
      cells = new CellCosts(tfr, new Span(0, BINS), List.of(), Job.create());
      search =
          new HarmonicSearch(
              tfr, cells, new Comb(tfr.frequency(), FUNDAMENTALS, 3, bin -> 1, 0.2), WEIGHTS);
    }

    /** Dynamic programming over the joint state of all three harmonics, as the paper does it. */
    double jointOptimum(int[] known) {
      Map<List<Integer>, Double> totals = Map.of();
      for (int n = 0; n < FRAMES; n++) {
        Map<List<Integer>, Double> next = new HashMap<>();
        for (int code = 0; code < 9 * FUNDAMENTALS.size(); code++) {
          int first = FUNDAMENTALS.from() + code / 9;
          if (known.length > 0 && first != known[n]) {
            continue;
          }
          List<Integer> state =
              List.of(first, 2 * first + code % 3 - 1, 3 * first + code / 3 % 3 - 1);
          double own = 0;
          for (int k = 1; k <= 3; k++) {
            own += cells.at(n, state.get(k - 1)) + 0.3 * Math.pow(state.get(k - 1) - k * first, 2);
          }
          next.put(
              state,
              own
                  + totals.entrySet().stream()
                      .mapToDouble(
                          entry ->
                              entry.getValue()
                                  + IntStream.range(0, 3)
                                      .mapToDouble(
                                          i ->
                                              0.2
                                                  * (1 - 0.1 * i)
                                                  * Math.pow(
                                                      state.get(i) - entry.getKey().get(i), 2))
                                      .sum())
                      .min()
                      .orElse(0));
        }
        totals = next;
      }
      return Collections.min(totals.values());
    }
  }

  @Test
  void withAKnownFundamentalItEqualsTheJointOptimum() {
    for (int seed = 0; seed < 30; seed++) {
      Problem problem = new Problem(seed, 0);
      int[] known = new Random(seed).ints(FRAMES, 4, 8).toArray();
      assertEquals(
          problem.jointOptimum(known),
          problem.search.energy(problem.search.around(known, Job.create())),
          1e-5);
    }
  }

  @Test
  void aClearCombReachesTheJointOptimum() {
    for (int seed = 0; seed < 30; seed++) {
      Problem problem = new Problem(seed, 30);
      assertEquals(
          problem.jointOptimum(new int[0]),
          problem.search.energy(problem.search.solve(false, Job.create())),
          1e-5);
    }
  }

  @Test
  void inPureNoiseItStaysWithinATenthPerFrameOfTheJointOptimum() {
    double excess = 0;
    for (int seed = 0; seed < 50; seed++) {
      Problem problem = new Problem(seed, 0);
      double above =
          problem.search.energy(problem.search.solve(false, Job.create()))
              - problem.jointOptimum(new int[0]);
      assertTrue(above > -1e-5);
      excess += above / FRAMES / 50;
    }
    assertEquals(0, excess, 0.1);
  }
}
