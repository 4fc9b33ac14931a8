package org.undula.ridge.period;

import java.util.Arrays;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;

/**
 * A record as a sum of cosines, of which number k makes k half cycles. Unlike Fourier's, these do
 * not join the record's ends, so that even under strong drift their weights are nearly independent.
 * Those of even k describe what is symmetric about the middle of the record, and the others the
 * rest. The weights are scaled to a mean square of 1.
 */
final class Cosines {
  /** What a kink of the usual slope at both ends leaks, which is 4 / pi^2. */
  private static final double LEAK = 0.4;

  /** No noise is taken to be weaker than this share of the signal's power. */
  private static final double ROUNDING = 1e-5;

  /** How quickly the transients at the ends fade, in half cycles of the record. */
  private static final double[] FADINGS = {0, 2.5, 10, 40};

  /** The weight of each cosine. Number 0, the mean, is left out. */
  final double[] weights;

  /** The variance, in the signal's unit, that the weights were divided by. */
  final double scale;

  /** The patterns of the trend: a parabola, and transients that fade ever more quickly. */
  final double[][] trends;

  private final double leak;
  private final double usualSquared;

  private final int size;
  private final double white;
  private final double[] sineSquared;
  private final double[] cosine;

  /** Takes samples without gaps, and keeps at most so many cosines. */
  Cosines(double[] samples, int most) {
    size = samples.length;
    int count = Math.min(size, most);
    double mean = Statistics.mean(samples);

    // Makhoul's order gives the transform from one Fourier transform of the same length.
    double[] spectrum = new double[2 * size];
    for (int i = 0; i < size; i++) {
      spectrum[2 * (i % 2 == 0 ? i / 2 : size - 1 - i / 2)] = samples[i] - mean;
    }
    Fourier.forwardInPlace(spectrum);
    weights = new double[count];
    sineSquared = new double[count];
    cosine = new double[count];
    double squares = 0;
    for (int k = 1; k < count; k++) {
      double sine = Math.sin(Math.PI * k / (2 * size));
      sineSquared[k] = sine * sine;
      cosine[k] = Math.sqrt(1 - sine * sine);
      weights[k] = spectrum[2 * k] * cosine[k] + spectrum[2 * k + 1] * sine;
      squares += weights[k] * weights[k] / (count - 1);
    }
    scale = 2 * squares / size;
    for (int k = 1; k < count && squares > 0; k++) {
      weights[k] /= Math.sqrt(squares);
    }

    double power = 0;
    double moment = 0;
    for (int k = 3; k < count; k++) {
      power += weights[k] * weights[k];
      moment += weights[k] * weights[k] * k * k;
    }
    usualSquared = power > 0 ? moment / power : 0;
    leak = LEAK * moment;
    white = 1e-12 + ROUNDING * power / count;
    trends =
        Arrays.stream(FADINGS)
            .filter(rate -> rate < count / 8.0)
            .mapToObj(this::transientOf)
            .toArray(double[][]::new);
  }

  /**
   * Returns the least power that noise is taken to have. The slope at each end of a record leaks
   * this much into every fast cosine, so what lies beneath proves nothing.
   */
  double floor(double k) {
    return white + leak / Math.pow(k * k + usualSquared, 2);
  }

  /** Returns the number of samples. */
  int size() {
    return size;
  }

  /**
   * Returns the weights in a transient at the record's ends, which fades as quickly as a wave of so
   * many half cycles turns. With 0 it is a line (odd k) and a parabola (even k).
   */
  private double[] transientOf(double halfCycles) {
    double rate = Math.pow(Math.sinh(Math.PI * halfCycles / (2 * size)), 2);
    double[] pattern = new double[weights.length];
    for (int k = 1; k < pattern.length; k++) {
      pattern[k] = cosine[k] * (sineSquared[1] + rate) / (sineSquared[k] + rate);
    }
    return pattern;
  }

  /**
   * Returns the weights, up to their sign, in a sine (odd k) and a cosine (even k) that make so
   * many half cycles and are centred on the record. The squares of each sum to about 1.
   */
  double[] wave(double halfCycles, int count) {
    // At a whole number the formula is 0 / 0.
    double at =
        Math.abs(halfCycles - Math.rint(halfCycles)) < 1e-5 ? halfCycles + 2e-5 : halfCycles;
    double sine = Math.sin(Math.PI * at / (2 * size));
    double even = 2 * sine * Math.sin(Math.PI * at / 2) / size;
    double odd = 2 * sine * Math.cos(Math.PI * at / 2) / size;
    double[] wave = new double[count];
    for (int k = 1; k < count; k++) {
      wave[k] = (k % 2 == 0 ? even : odd) * cosine[k] / (sine * sine - sineSquared[k]);
    }
    return wave;
  }
}
