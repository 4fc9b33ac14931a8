package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses the likeliest beats among candidates, by dynamic programming over pairs of successive
 * beats. A beat earns its evidence, a log-likelihood ratio. An interval pays for differing from the
 * one before by a law with heavy tails, so a clear beat is taken however early it comes. At a price
 * the path may break off and start again, so no beat is made up in a pause.
 *
 * @param shortest the shortest interval, in samples
 * @param longest the longest interval within an unbroken run
 * @param wander the usual change from one interval to the next, as a share of it
 * @param restart the price of breaking off
 */
public record BeatPath(double shortest, double longest, double wander, double restart) {
  private static final double TAILS = 1.5;

  /** An interval that is this share off the expected one pays 1. */
  private static final double GUIDE_WIDTH = 0.2;

  /**
   * The chosen beats.
   *
   * @param samples where they lie, in order
   * @param score their evidence less all prices
   */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
  public record Choice(int[] samples, double score) {}

  /**
   * Returns the best path.
   *
   * @param candidates rising samples
   * @param evidence the evidence at a sample
   * @param expected the interval that is expected at a sample, or NaN
   */
  public Choice through(
      int[] candidates, IntToDoubleFunction evidence, IntToDoubleFunction expected) {
    int count = candidates.length;
    // State 0 of a candidate starts a run, and state s > 0 follows candidate first[j] + s - 1.
    int[] first = new int[count];
    float[][] logInterval = new float[count][];
    double[][] score = new double[count][];
    int[][] origin = new int[count][];
    int[] bestState = new int[count];
    int[] bestUpTo = new int[count];
    int from = 0;
    int to = 0;
    for (int j = 0; j < count; j++) {
      while (candidates[j] - candidates[from] > longest) {
        from++;
      }
      while (candidates[j] - candidates[to] >= shortest) {
        to++;
      }
      first[j] = from;
      int states = 1 + Math.max(0, to - from);
      logInterval[j] = new float[states];
      score[j] = new double[states];
      origin[j] = new int[states];
      double gain = evidence.applyAsDouble(candidates[j]);
      double guide = Math.log(expected.applyAsDouble(candidates[j]));
      int earlier = to == 0 ? -1 : bestUpTo[to - 1];
      double resumed = earlier < 0 ? 0 : score[earlier][bestState[earlier]] - restart;
      // A first run that starts late has broken off as well.
      double fresh = candidates[j] > longest ? -restart : 0;
      origin[j][0] = earlier >= 0 && resumed > fresh ? earlier : -1;
      score[j][0] = gain + (origin[j][0] < 0 ? fresh : resumed);
      for (int s = 1; s < states; s++) {
        int i = from + s - 1;
        double interval = Math.log(candidates[j] - candidates[i]);
        double best = score[i][0] - TAILS;
        for (int r = 1; r < score[i].length; r++) {
          if (score[i][r] > best) {
            double change = (interval - logInterval[i][r]) / wander;
            double total = score[i][r] - TAILS * Math.log(1 + change * change);
            if (total > best) {
              best = total;
              origin[j][s] = r;
            }
          }
        }
        double off = Double.isNaN(guide) ? 0 : (interval - guide) / GUIDE_WIDTH;
        logInterval[j][s] = (float) interval;
        score[j][s] = best + gain - Math.log(1 + off * off);
        bestState[j] = score[j][s] > score[j][bestState[j]] ? s : bestState[j];
      }
      int rival = j == 0 ? 0 : bestUpTo[j - 1];
      bestUpTo[j] = score[j][bestState[j]] >= score[rival][bestState[rival]] ? j : rival;
    }
    if (count == 0) {
      return new Choice(new int[0], 0);
    }
    int j = bestUpTo[count - 1];
    int state = bestState[j];
    double total = score[j][state];
    IntStream.Builder path = IntStream.builder();
    while (j >= 0) {
      path.add(candidates[j]);
      int link = origin[j][state];
      j = state == 0 ? link : first[j] + state - 1;
      state = state > 0 ? link : j < 0 ? 0 : bestState[j];
    }
    int[] samples = path.build().toArray();
    Arrays.sort(samples);
    return new Choice(samples, total);
  }
}
