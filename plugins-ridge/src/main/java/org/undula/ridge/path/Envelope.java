package org.undula.ridge.path;

import java.util.Arrays;

/**
 * Finds, for every bin m, the j that minimises F(j) + penalty (m - j)^2, in time linear in the
 * bins: the lower envelope of parabolas of Felzenszwalb and Huttenlocher (2012).
 */
final class Envelope {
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

  Envelope(int width, double penalty) {
    this.penalty = penalty;
    vertex = new int[width];
    height = new double[width];
    rise = new double[width + 1];
    run = new double[width + 1];
  }

  /**
   * Fills {@code best[offset + i]} with the best j for m = {@code shift + i}, for {@code count}
   * values of i.
   */
  void solve(double[] totals, int size, int shift, int count, int[] best, int offset) {
    if (penalty < 1e-12) {
      Arrays.fill(best, offset, offset + count, cheapest(totals, size));
      return;
    }
    if (shift == 0 && count == size && size > 1 && stepsOneBinAtMost(totals, size)) {
      amongNeighbours(totals, size, best, offset);
      return;
    }
    double scale = 1 / penalty;
    int top = -1;
    for (int j = 0; j < size; j++) {
      if (totals[j] == Double.POSITIVE_INFINITY) {
        continue;
      }
      double h = totals[j] * scale + (double) j * j;
      while (top > 0 && (h - height[top]) * run[top] <= rise[top] * (j - vertex[top])) {
        top--;
      }
      if (top >= 0) {
        rise[top + 1] = h - height[top];
        run[top + 1] = j - vertex[top];
      }
      top++;
      vertex[top] = j;
      height[top] = h;
    }
    rise[top + 1] = Double.POSITIVE_INFINITY;
    run[top + 1] = 1;
    for (int i = 0, k = 0; i < count; i++) {
      double twice = 2.0 * (shift + i);
      while (rise[k + 1] < twice * run[k + 1]) {
        k++;
      }
      best[offset + i] = vertex[k];
    }
  }

  /** Each bin of a step after the first costs at least three penalties, and gains one slope. */
  private boolean stepsOneBinAtMost(double[] totals, int size) {
    double limit = 3 * penalty;
    for (int j = 1; j < size; j++) {
      if (!(Math.abs(totals[j] - totals[j - 1]) < limit)) {
        return false;
      }
    }
    return true;
  }

  /** The usual case when frames are close together, and one without unpredictable branches. */
  private void amongNeighbours(double[] totals, int size, int[] best, int offset) {
    best[offset] = totals[1] + penalty < totals[0] ? 1 : 0;
    for (int m = 1; m < size - 1; m++) {
      double below = totals[m - 1] + penalty;
      double above = totals[m + 1] + penalty;
      int up = isLess(above, below) & isLess(above, totals[m]);
      int down = isLess(below, totals[m]) & (up ^ 1);
      best[offset + m] = m + up - down;
    }
    best[offset + size - 1] = totals[size - 2] + penalty < totals[size - 1] ? size - 2 : size - 1;
  }

  /** Returns 1 or 0, from the sign bit of the difference. */
  private static int isLess(double a, double b) {
    return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
  }

  static int cheapest(double[] totals, int size) {
    int best = 0;
    for (int j = 1; j < size; j++) {
      best = totals[j] < totals[best] ? j : best;
    }
    return best;
  }
}
