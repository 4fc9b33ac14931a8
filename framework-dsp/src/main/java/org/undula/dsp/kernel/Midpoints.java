package org.undula.dsp.kernel;

/** Doubles the rate of a row by polynomials through four, six or eight neighbours. */
final class Midpoints {
  private Midpoints() {}

  static void doubleByFour(float[] x, int point, int pairs, float[] into, int target) {
    float a = x[point - 1];
    float b = x[point];
    float c = x[point + 1];
    for (int i = 0; i < pairs; i++) {
      float d = x[point + i + 2];
      into[target + 2 * i] = b;
      into[target + 2 * i + 1] = 9f / 16 * (b + c) - 1f / 16 * (a + d);
      a = b;
      b = c;
      c = d;
    }
  }

  static void doubleBySix(float[] x, int point, int pairs, float[] into, int target) {
    float a = x[point - 2];
    float b = x[point - 1];
    float c = x[point];
    float d = x[point + 1];
    float e = x[point + 2];
    for (int i = 0; i < pairs; i++) {
      float f = x[point + i + 3];
      into[target + 2 * i] = c;
      into[target + 2 * i + 1] = 150f / 256 * (c + d) - 25f / 256 * (b + e) + 3f / 256 * (a + f);
      a = b;
      b = c;
      c = d;
      d = e;
      e = f;
    }
  }

  static void doubleByEight(float[] x, int point, int pairs, float[] into, int target) {
    float a = x[point - 3];
    float b = x[point - 2];
    float c = x[point - 1];
    float d = x[point];
    float e = x[point + 1];
    float f = x[point + 2];
    float g = x[point + 3];
    for (int i = 0; i < pairs; i++) {
      float h = x[point + i + 4];
      into[target + 2 * i] = d;
      into[target + 2 * i + 1] =
          1225f / 2048 * (d + e)
              - 245f / 2048 * (c + f)
              + (49f / 2048 * (b + g) - 5f / 2048 * (a + h));
      a = b;
      b = c;
      c = d;
      d = e;
      e = f;
      f = g;
      g = h;
    }
  }
}
