package org.undula.noise;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * What a background cannot lie beneath: the lowest typical power over the two octaves up to a
 * frequency. A rhythm rises above what is slower, so it does not count here. A filter's cliff,
 * which would drag a smooth fit down until the whole pass band stood out, does not matter either.
 */
final class LeastNoise implements DoubleUnaryOperator {
  /** Two octaves, and the half of that which the slowest bands make do with. */
  private static final int BANDS = 8;

  /** A band's typical power is lowered by this many of its standard errors. */
  private static final double ERRORS = 2;

  private final double[] frequency;
  private final double[] least;

  LeastNoise(BandPowers bands) {
    frequency = bands.frequency;
    double[] typical = bands.typical();
    Arrays.setAll(typical, band -> typical[band] / (1 + ERRORS / Math.sqrt(bands.count[band])));
    least = new double[typical.length];
    for (int band = BANDS / 2; band < least.length; band++) {
      least[band] = Arrays.stream(typical, Math.max(0, band - BANDS), band + 1).min().orElseThrow();
    }
  }

  /** Takes cycles per sample. */
  @Override
  public double applyAsDouble(double cycles) {
    int found = Arrays.binarySearch(frequency, cycles);
    int after = found >= 0 ? found : -found - 1;
    if (after == 0 || after == least.length || least[after - 1] == 0) {
      return 0;
    }
    double share = (cycles - frequency[after - 1]) / (frequency[after] - frequency[after - 1]);
    return least[after - 1] * Math.pow(least[after] / least[after - 1], share);
  }

  /** Returns a fit that is raised to this wherever it is lower. */
  Shapes.Fit under(Shapes.Fit fit) {
    return new Shapes.Fit(
        cycles -> Math.max(fit.density().applyAsDouble(cycles), applyAsDouble(cycles)),
        fit.description());
  }
}
