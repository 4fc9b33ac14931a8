package org.undula.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RecursiveLeastSquaresTest {
  @Test
  void equalsTheWeightedRidgeSolution() {
    double forgetting = 0.9;
    RecursiveLeastSquares model = new RecursiveLeastSquares(2, forgetting);
    Random random = new Random(1);
    // The normal equations [xx xy; xy yy] c = [xt yt], solved by Cramer's rule.
    double xx = 0.01;
    double yy = 0.01;
    double xy = 0;
    double xt = 0;
    double yt = 0;
    for (int step = 0; step < 200; step++) {
      double x = random.nextGaussian();
      double y = x + random.nextGaussian();
      double target = 2 * x - y + random.nextGaussian();
      double[] before = model.coefficients();
      assertEquals(
          target - before[0] * x - before[1] * y, model.update(new double[] {x, y}, target), 1e-12);
      xx = forgetting * xx + x * x;
      yy = forgetting * yy + y * y;
      xy = forgetting * xy + x * y;
      xt = forgetting * xt + x * target;
      yt = forgetting * yt + y * target;
      double determinant = xx * yy - xy * xy;
      assertArrayEquals(
          new double[] {(yy * xt - xy * yt) / determinant, (xx * yt - xy * xt) / determinant},
          model.coefficients(),
          1e-10);
    }
  }

  @Test
  void learnsAgainAfterALongSilence() {
    RecursiveLeastSquares model = new RecursiveLeastSquares(2, 0.9);
    for (int step = 0; step < 100_000; step++) {
      model.update(new double[2], 0);
    }
    model.update(new double[] {1, 0}, 3);
    model.update(new double[] {1, 1}, 1);
    assertArrayEquals(new double[] {3, -2}, model.coefficients(), 1e-4);
  }
}
