package org.undula.decomp.fetal;

import java.util.Arrays;
import org.undula.decomp.beat.Waves;

/** The first principal component of a few series, by power iteration. */
final class Directions {
  private static final int ROUNDS = 60;

  private Directions() {}

  /** Returns the unit weights of the mix of the rows that has the most energy. */
  static double[] strongest(double[][] rows) {
    double[][] products = new double[rows.length][rows.length];
    double[] diagonal = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        products[i][j] = Waves.dot(rows[i], rows[j]);
        products[j][i] = products[i][j];
      }
      diagonal[i] = products[i][i];
    }
    double[] mix = new double[rows.length];
    mix[Waves.highest(diagonal, 0, rows.length)] = 1;
    for (int round = 0; round < ROUNDS; round++) {
      double[] before = mix;
      double[] next = Arrays.stream(products).mapToDouble(row -> Waves.dot(row, before)).toArray();
      double size = Math.sqrt(Waves.energy(next));
      mix = size > 0 ? Arrays.stream(next).map(v -> v / size).toArray() : mix;
    }
    return mix;
  }
}
