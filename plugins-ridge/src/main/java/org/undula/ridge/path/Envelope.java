package org.undula.ridge.path;

import java.util.Arrays;
import org.undula.dsp.kernel.Kernels;

/**
 * Finds, for every bin m, the least F(j) + penalty (m - j)^2 over all j, in time linear in the
 * bins.
 *
 * <p>A square is a sum of odd numbers, so steps of up to k bins take k passes over neighbours,
 * which run in vectors. Where steps are longer, it takes the lower envelope of parabolas of
 * Felzenszwalb and Huttenlocher (2012).
 */
final class Envelope {
  /** Below this penalty, a step costs nothing. */
  private static final double FREE = 1e-12;

  /** So many passes take about as long as the parabolas. */
  private static final int MOST_PASSES = 12;

  /** After passes have not sufficed, they are left out for so many frames. */
  private static final int PAUSE = 8;

  private final double penalty;
  private final int[] vertex;

  /** F(j) / penalty + j^2 of each parabola on the stack. */
  private final double[] height;

  /**
   * Parabola i is the lowest from rise[i] / (2 run[i]) on. Keeping the fraction spares a division
   * for each comparison.
   */
  private final double[] rise;

  private final double[] run;

  private final int[] best;
  private final double[] other;
  private int pause;

  Envelope(int width, double penalty) {
    this.penalty = penalty;
    vertex = new int[width];
    height = new double[width];
    rise = new double[width + 1];
    run = new double[width + 1];
    best = new int[width];
    other = new double[width];
  }

  /**
   * Fills {@code least[i]} with the minimum for m = {@code shift + i}, for {@code count} values of
   * i.
   *
   * @return a distance from m within which every best j lies
   */
  int solve(double[] totals, int size, int shift, int count, double[] least) {
    if (penalty < FREE) {
      Arrays.fill(least, 0, count, totals[cheapest(totals, size)]);
      return Math.abs(shift) + size + count;
    }
    if (shift == 0 && count == size && --pause < 0) {
      int reach = byPasses(totals, size, least);
      if (reach >= 0) {
        return reach;
      }
      pause = PAUSE;
    }
    byParabolas(totals, size, shift, count, least);
    return Math.abs(shift) + size + count;
  }

  /** Returns the best j for one m, within the distance that {@link #solve} gave. */
  int bestFor(int m, double[] totals, int size, int reach) {
    if (penalty < FREE) {
      return cheapest(totals, size);
    }
    int found = Math.max(0, Math.min(size - 1, m));
    double lowest = totals[found] + penalty * (m - found) * (m - found);
    for (int j = Math.max(0, m - reach); j <= Math.min(size - 1, m + reach); j++) {
      double total = totals[j] + penalty * (m - j) * (m - j);
      if (total < lowest) {
        lowest = total;
        found = j;
      }
    }
    return found;
  }

  /** Returns the longest step, or -1 if there are too many passes to make. */
  private int byPasses(double[] totals, int size, double[] least) {
    Kernels kernels = Kernels.current();
    double[] from = totals;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double[] to = pass % 2 == 0 ? least : other;
      if (!kernels.relax(from, size, (2 * pass + 1) * penalty, to)) {
        return pass;
      }
      from = to;
    }
    return -1;
  }

  private void byParabolas(double[] totals, int size, int shift, int count, double[] least) {
    int top = stack(totals, size);
    // Each parabola is noted where it takes over, and holds until the next: no branch to
    // mispredict.
    Arrays.fill(best, 0, count, vertex[0]);
    double origin = shift - 1;
    for (int k = 1; k <= top; k++) {
      int start = Math.max(0, (int) (rise[k] / (2 * run[k]) - origin));
      if (start >= count) {
        break;
      }
      best[start] = vertex[k];
    }
    for (int i = 0, held = 0; i < count; i++) {
      held = Math.max(held, best[i]);
      double step = shift + i - held;
      least[i] = totals[held] + penalty * step * step;
    }
  }

  /** Stacks the parabolas that are the lowest somewhere, and returns the index of the last. */
  private int stack(double[] totals, int size) {
    double scale = 1 / penalty;
    int top = -1;
    double topHeight = 0;
    double topRise = 0;
    double topRun = 0;
    double topVertex = 0;
    double at = 0;
    for (int j = 0; j < size; j++, at++) {
      if (totals[j] == Double.POSITIVE_INFINITY) {
        continue;
      }
      double h = totals[j] * scale + at * at;
      while (top > 0 && (h - topHeight) * topRun <= topRise * (at - topVertex)) {
        topVertex -= topRun;
        top--;
        topHeight = height[top];
        topRise = rise[top];
        topRun = run[top];
      }
      top++;
      topRise = h - topHeight;
      topRun = at - topVertex;
      topHeight = h;
      topVertex = at;
      rise[top] = topRise;
      run[top] = topRun;
      vertex[top] = j;
      height[top] = h;
    }
    return top;
  }

  static int cheapest(double[] totals, int size) {
    int best = 0;
    for (int j = 1; j < size; j++) {
      best = totals[j] < totals[best] ? j : best;
    }
    return best;
  }
}
