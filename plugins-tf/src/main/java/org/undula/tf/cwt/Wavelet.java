package org.undula.tf.cwt;

import java.util.function.DoubleUnaryOperator;
import org.undula.dsp.Fourier;

/**
 * An analytic mother wavelet, given by its gain over the ratio of a frequency to the wavelet's own.
 * The gain peaks at 1 where the ratio is 1.
 *
 * @param gain the frequency response
 * @param cycles the peak frequency over the standard deviation of the response; the envelope's
 *     standard deviation is {@code cycles / (2 pi)} periods
 * @param lowRatio the ratio below which the gain is negligible
 * @param highRatio the ratio above which it is
 * @param reachPeriods the distance from the centre beyond which the envelope is negligible
 */
record Wavelet(
    DoubleUnaryOperator gain,
    double cycles,
    double lowRatio,
    double highRatio,
    double reachPeriods) {
  /** A gain that single precision no longer sees beside the peak. */
  static final double NEGLIGIBLE = 2e-7;

  /** The share of the envelope's area that may lie beyond the reach. */
  private static final double TAIL = 1e-6;

  /** A Gaussian has that share beyond this many deviations. */
  private static final double GAUSSIAN_REACH = 4.9;

  private static final int QUADRATURE_POINTS = 1024;

  /** The gains are records, so that equal wavelets can share the tables of their filters. */
  private record Morlet(double k, double peak) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double u) {
      return (Math.exp(-k * (u - 1) * (u - 1)) - Math.exp(-k * (u * u + 1))) / peak;
    }
  }

  private record Morse(double beta, double gamma) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double u) {
      return u <= 0 ? 0 : Math.exp(beta * (Math.log(u) + (1 - Math.pow(u, gamma)) / gamma));
    }
  }

  /** Returns Morlet's wavelet, with the correction that gives it a mean of exactly zero. */
  static Wavelet morlet(double cycles) {
    double k = cycles * cycles / 2;
    DoubleUnaryOperator gain = new Morlet(k, 1 - Math.exp(-2 * k));
    return new Wavelet(
        gain,
        cycles,
        edge(gain, -1 / cycles),
        edge(gain, 1 / cycles),
        GAUSSIAN_REACH * cycles / (2 * Math.PI));
  }

  /**
   * Returns the generalised Morse wavelet with beta times gamma equal to cycles squared (Lilly and
   * Olhede 2012).
   */
  static Wavelet morse(double cycles, double gamma) {
    DoubleUnaryOperator gain = new Morse(cycles * cycles / gamma, gamma);
    double high = edge(gain, 1 / cycles);
    return new Wavelet(
        gain, cycles, edge(gain, -1 / cycles), high, measureReach(gain, high, cycles));
  }

  /** Returns the standard deviation of the envelope, in the reciprocal of the frequency's unit. */
  double spread(double frequency) {
    return cycles / (2 * Math.PI * frequency);
  }

  /**
   * Returns the integral of the gain over the logarithm of the ratio, by which a sum over scales is
   * divided.
   */
  double admissibility() {
    double from = Math.max(0, lowRatio);
    double step = (highRatio - from) / QUADRATURE_POINTS;
    double sum = 0;
    for (int i = 0; i < QUADRATURE_POINTS; i++) {
      double ratio = from + (i + 0.5) * step;
      sum += gain.applyAsDouble(ratio) / ratio;
    }
    return sum * step;
  }

  /** Returns the ratio on one side of the peak beyond which the gain stays under {@code level}. */
  double ratioAt(double level, boolean above) {
    double ratio = 1;
    while (gain.applyAsDouble(ratio) > level) {
      ratio += (above ? 0.05 : -0.05) / cycles;
    }
    return ratio;
  }

  /**
   * Walks inwards from 40 deviations away, since the corrected Morlet's gain also passes through
   * zero at 0 Hz.
   */
  private static double edge(DoubleUnaryOperator gain, double deviation) {
    double distance = 40;
    while (Math.abs(gain.applyAsDouble(1 + (distance - 0.25) * deviation)) < NEGLIGIBLE) {
      distance -= 0.25;
    }
    return 1 + distance * deviation;
  }

  /** A Morse wavelet's tails fall as a power of time, and their area has no closed form. */
  private static double measureReach(DoubleUnaryOperator gain, double highRatio, double cycles) {
    int points = 1 << 13;
    double periods = Math.min(64 * cycles, points / highRatio);
    double[] wavelet = new double[2 * points];
    for (int k = 0; k < highRatio * periods && k < points; k++) {
      wavelet[2 * k] = gain.applyAsDouble(k / periods);
    }
    Fourier.inverseInPlace(wavelet);
    double[] beyond = new double[points / 2 + 1];
    for (int i = points / 2 - 1; i >= 0; i--) {
      beyond[i] =
          beyond[i + 1]
              + Math.sqrt(
                  wavelet[2 * i] * wavelet[2 * i] + wavelet[2 * i + 1] * wavelet[2 * i + 1]);
    }
    int reach = 0;
    while (beyond[reach] > TAIL * beyond[0]) {
      reach++;
    }
    return reach * periods / points;
  }
}
