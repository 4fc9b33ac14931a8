package org.undula.decomp.beat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.dsp.Butterworth;

/** A wave at its own rate and at each half of it, so that a cycle of any length is cheap. */
final class Octaves {
  /** A cycle keeps between half this many samples and this many, which resolves a QRS complex. */
  private static final double SAMPLES_PER_CYCLE = 150;

  private final List<double[]> levels = new ArrayList<>();

  Octaves(double[] wave) {
    levels.add(wave);
  }

  /** The number of original samples per sample, a power of two, that suits a period. */
  static int stride(double period) {
    int stride = 1;
    while (period / stride > SAMPLES_PER_CYCLE) {
      stride *= 2;
    }
    return stride;
  }

  /** The wave at every {@code stride}-th sample. */
  double[] at(int stride) {
    int level = Integer.numberOfTrailingZeros(stride);
    while (levels.size() <= level) {
      double[] smooth = new Butterworth(4, 0, 0.19).apply(levels.get(levels.size() - 1));
      double[] halved = new double[(smooth.length + 1) / 2];
      Arrays.setAll(halved, n -> smooth[2 * n]);
      levels.add(halved);
    }
    return levels.get(level);
  }
}
