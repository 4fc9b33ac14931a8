package org.undula.decomp.samd;

import java.util.stream.IntStream;

/**
 * The cosine and sine of one angle, from a table and a short series, good to 1e-11. The fits take
 * one for each sample, harmonic and step, and {@link Math} is several times slower at large angles.
 */
final class Phasor {
  private static final int STEPS = 1024;
  private static final double STEP = 2 * Math.PI / STEPS;
  private static final double[] COSINES =
      IntStream.range(0, STEPS).mapToDouble(i -> Math.cos(i * STEP)).toArray();

  double cos;
  double sin;

  void set(double radians) {
    double nearest = Math.rint(radians * (1 / STEP));
    double rest = radians - nearest * STEP;
    int index = (int) ((long) nearest & (STEPS - 1));
    double tableCos = COSINES[index];
    double tableSin = COSINES[(index - STEPS / 4) & (STEPS - 1)];
    double restCos = 1 - 0.5 * rest * rest;
    double restSin = rest * (1 - rest * rest * (1.0 / 6));
    cos = tableCos * restCos - tableSin * restSin;
    sin = tableSin * restCos + tableCos * restSin;
  }
}
