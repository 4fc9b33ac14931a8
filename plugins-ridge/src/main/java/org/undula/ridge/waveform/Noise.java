package org.undula.ridge.waveform;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Noise about a fitted wave: white noise and noise that remembers its last value, as errors of
 * measurement and a cell's own fluctuations do.
 *
 * @param memory the correlation of the second part from one sample to the next
 * @param white the share of the first part in the variance
 */
record Noise(double memory, double white) {
  /** The kinds that a fit is averaged over, with plain white noise first. */
  static final List<Noise> KINDS =
      Stream.concat(
              Stream.of(new Noise(0, 1)),
              DoubleStream.of(0.3, 0.55, 0.75, 0.9, 0.98)
                  .boxed()
                  .flatMap(
                      memory ->
                          (memory < 0.7 ? Stream.of(0.0) : Stream.of(0.0, 0.2, 0.7))
                              .map(white -> new Noise(memory, white))))
          .toList();

  /** Returns the logarithm of the odds on this kind before the record is seen. */
  double prior() {
    return white == 1 ? Math.log(KINDS.size() / 3.0) : 0;
  }

  /**
   * Writes some columns of the rows one after another, as Kalman's filter leaves them, in which the
   * noise is white. Returns the logarithm of the determinant of its covariance.
   *
   * @param times the rising whole numbers at which the rows stand
   */
  double whiten(int[] times, double[][] rows, int[] columns, double[][] into) {
    double[] state = new double[columns.length];
    double doubt = 1 - white;
    double determinant = 0;
    double product = 1;
    double variance = 0;
    double gain = 0;
    double scale = 0;
    for (int i = 0; i < rows.length; i++) {
      // The filter soon settles.
      if (Math.abs(doubt + white - variance) > 1e-12) {
        variance = doubt + white;
        gain = doubt / variance;
        scale = 1 / Math.sqrt(variance);
      }
      int gap = i + 1 < rows.length ? times[i + 1] - times[i] : 1;
      double kept = gap == 1 ? memory : Math.pow(memory, gap);
      double[] row = rows[i];
      for (int j = 0; j < state.length; j++) {
        double surprise = row[columns[j]] - state[j];
        into[j][i] = scale * surprise;
        state[j] = kept * (state[j] + gain * surprise);
      }
      doubt = kept * kept * doubt * (1 - gain) + (1 - kept * kept) * (1 - white);
      product *= variance;
      if (product < 1e-200) {
        determinant += Math.log(product);
        product = 1;
      }
    }
    return determinant + Math.log(product);
  }
}
