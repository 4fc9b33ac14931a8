package org.undula.tf.bmflc;

/**
 * A stretch of samples and the sines and cosines that are to explain it (Wang and Veluvolu 2017,
 * eq. 1): {@code samples[n] = sum_j waves[j][n] * tracks[j][n]}.
 *
 * <p>A missing sample is zero, and so is every wave there. It then says nothing about the tracks.
 */
final class Combiner {
  /** The sine of each frequency, then the cosine of each. */
  final double[][] waves;

  final double[] samples;

  /** Takes values that are NaN where missing, the first of them at {@code startSeconds}. */
  Combiner(double[] values, double startSeconds, double rateHz, double[] frequenciesHz) {
    int count = frequenciesHz.length;
    samples = new double[values.length];
    waves = new double[2 * count][values.length];
    for (int n = 0; n < values.length; n++) {
      if (Double.isNaN(values[n])) {
        continue;
      }
      samples[n] = values[n];
      for (int i = 0; i < count; i++) {
        double cycles = frequenciesHz[i] * (startSeconds + n / rateHz);
        double phase = 2 * Math.PI * (cycles - Math.rint(cycles));
        waves[i][n] = Math.sin(phase);
        waves[count + i][n] = Math.cos(phase);
      }
    }
  }

  int length() {
    return samples.length;
  }

  /** The number of tracks: twice the number of frequencies. */
  int size() {
    return waves.length;
  }

  /** The largest magnitude of a sample. */
  double peak() {
    double peak = 0;
    for (double sample : samples) {
      peak = Math.max(peak, Math.abs(sample));
    }
    return peak;
  }

  /** Copies every wave's value at one sample. */
  void wavesAt(int n, double[] into) {
    for (int j = 0; j < waves.length; j++) {
      into[j] = waves[j][n];
    }
  }

  /** Writes what the listed tracks leave unexplained. */
  void residual(double[][] tracks, int[] listed, double[] into) {
    System.arraycopy(samples, 0, into, 0, samples.length);
    for (int j : listed) {
      double[] wave = waves[j];
      double[] track = tracks[j];
      for (int n = 0; n < into.length; n++) {
        into[n] -= wave[n] * track[n];
      }
    }
  }
}
