package org.undula.tf.bmflc;

import java.util.Arrays;
import org.undula.data.Span;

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

  private Combiner(double[][] waves, double[] samples) {
    this.waves = waves;
    this.samples = samples;
  }

  /** Takes values that are NaN where missing, the first of them at {@code startSeconds}. */
  Combiner(double[] values, double startSeconds, double rateHz, double[] frequenciesHz) {
    this(new double[2 * frequenciesHz.length][values.length], new double[values.length]);
    int count = frequenciesHz.length;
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

  /**
   * Shifts the phase of each sine and cosine so that one of the pair matches the samples.
   *
   * <p>The sparse model charges for the two separately, so a tone between them costs up to 41%
   * more, and the result would depend on when the clock started. Only the phase modulo a quarter
   * turn matters; it is averaged over pieces of {@code pieceLength} samples, weighted by their
   * power.
   */
  void alignPhases(int pieceLength) {
    int count = size() / 2;
    double peak = peak();
    for (int i = 0; i < count; i++) {
      double[] sine = waves[i];
      double[] cosine = waves[count + i];
      double x = 0;
      double y = 0;
      for (int from = 0; from < length() && peak > 0; from += pieceLength) {
        double a = 0;
        double b = 0;
        for (int n = from; n < Math.min(length(), from + pieceLength); n++) {
          a += sine[n] * samples[n] / peak;
          b += cosine[n] * samples[n] / peak;
        }
        x += (a * a + b * b) * Math.cos(4 * Math.atan2(b, a));
        y += (a * a + b * b) * Math.sin(4 * Math.atan2(b, a));
      }
      double cos = Math.cos(Math.atan2(y, x) / 4);
      double sin = Math.sin(Math.atan2(y, x) / 4);
      for (int n = 0; n < length(); n++) {
        double shifted = sine[n] * cos + cosine[n] * sin;
        cosine[n] = cosine[n] * cos - sine[n] * sin;
        sine[n] = shifted;
      }
    }
  }

  /** A copy of some of the samples, with their waves. */
  Combiner slice(Span span) {
    return new Combiner(
        Arrays.stream(waves)
            .map(wave -> Arrays.copyOfRange(wave, span.from(), span.to()))
            .toArray(double[][]::new),
        Arrays.copyOfRange(samples, span.from(), span.to()));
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
    return Arrays.stream(samples).map(Math::abs).max().orElseThrow();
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
