package org.undula.ridge.harmonic;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.data.FrequencyAxis;
import org.undula.data.Span;

/**
 * For each candidate fundamental, where its harmonics lie on the axis and how far they may stray.
 * Harmonics count from 1.
 */
final class Comb {
  private final Span fundamentals;
  private final int bins;
  private final int[][] centre;
  private final int[][] reach;

  /**
   * Lays the comb out.
   *
   * @param toleranceHz how far the second harmonic may stray at a fundamental's bin; harmonic k may
   *     stray k / 2 times as far
   * @param beta the most that any harmonic may stray, as a share of the fundamental
   */
  Comb(
      FrequencyAxis axis,
      Span fundamentals,
      int harmonics,
      IntToDoubleFunction toleranceHz,
      double beta) {
    this.fundamentals = fundamentals;
    this.bins = axis.size();
    centre = new int[harmonics + 1][fundamentals.size()];
    reach = new int[harmonics + 1][fundamentals.size()];
    for (int k = 1; k <= harmonics; k++) {
      for (int i = 0; i < fundamentals.size(); i++) {
        int bin = fundamentals.from() + i;
        double hz = axis.hz(bin);
        centre[k][i] = (int) Math.min(bins, Math.round(axis.binOf(k * hz)));
        double width = axis.widthHz(Math.min(bins - 1, centre[k][i]));
        // Rounding the fundamental to its bin already moves a harmonic by up to k half-bins.
        double strayHz =
            Math.min(
                beta * hz, Math.max(toleranceHz.applyAsDouble(bin), axis.widthHz(bin)) * k / 2);
        reach[k][i] = k == 1 ? 0 : (int) Math.round(strayHz / width);
      }
    }
  }

  int harmonics() {
    return centre.length - 1;
  }

  Span fundamentals() {
    return fundamentals;
  }

  /**
   * Returns the bin of k times a fundamental, or the number of bins if that lies beyond the axis.
   */
  int centre(int k, int fundamental) {
    return centre[k][fundamental - fundamentals.from()];
  }

  boolean isOnAxis(int k, int fundamental) {
    return centre(k, fundamental) < bins;
  }

  int reach(int k, int fundamental) {
    return reach[k][fundamental - fundamentals.from()];
  }

  /** Returns the bins that harmonic k may take. One beyond the axis waits in the last bin. */
  Span allowed(int k, int fundamental) {
    if (!isOnAxis(k, fundamental)) {
      return new Span(bins - 1, bins);
    }
    return new Span(
        Math.max(fundamentals.from(), centre(k, fundamental) - reach(k, fundamental)),
        Math.min(bins, centre(k, fundamental) + reach(k, fundamental) + 1));
  }

  int widest(int k) {
    return 2 * Arrays.stream(reach[k]).max().orElseThrow() + 1;
  }

  /** Returns the bins that any harmonic may take. */
  Span band() {
    return new Span(
        fundamentals.from(),
        IntStream.range(fundamentals.from(), fundamentals.to())
            .map(bin -> allowed(harmonics(), bin).to())
            .max()
            .orElseThrow());
  }
}
