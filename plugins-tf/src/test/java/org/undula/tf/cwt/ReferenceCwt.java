package org.undula.tf.cwt;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.dsp.Fourier;

/**
 * The transform by its definition: one double-precision FFT of the whole reflected signal for each
 * frequency.
 */
final class ReferenceCwt {
  private ReferenceCwt() {}

  static DoubleUnaryOperator morlet(double cycles) {
    return u ->
        (Math.exp(-Math.pow(cycles * (u - 1), 2) / 2)
                - Math.exp(-cycles * cycles * (u * u + 1) / 2))
            / (1 - Math.exp(-cycles * cycles));
  }

  static DoubleUnaryOperator morse(double beta, double gamma) {
    double peak = Math.pow(beta / gamma, 1 / gamma);
    return u ->
        u <= 0
            ? 0
            : Math.pow(Math.E * gamma / beta, beta / gamma)
                * Math.pow(u * peak, beta)
                * Math.exp(-Math.pow(u * peak, gamma));
  }

  /** Returns the spectrum of the signal followed by its mirror image. */
  static double[] spectrum(Signal signal) {
    double[] samples = signal.only().toArray();
    double[] period = new double[2 * samples.length];
    Arrays.setAll(period, i -> samples[Math.min(i, period.length - 1 - i)]);
    return Fourier.spectrum(period, period.length);
  }

  /**
   * Returns real and imaginary parts in turn, for a response over the frequency in cycles per
   * sample.
   */
  static double[] row(double[] spectrum, DoubleUnaryOperator response) {
    int length = spectrum.length / 2;
    double[] row = new double[spectrum.length];
    for (int k = 0; k < length; k++) {
      double frequency = k / (double) length;
      double taper =
          frequency < 0.4 ? 1 : Erf.erfc((frequency - 0.5) / (0.0125 * Math.sqrt(2))) / 2;
      double gain =
          2 * (taper * response.applyAsDouble(frequency) + response.applyAsDouble(frequency - 1));
      row[2 * k] = gain * spectrum[2 * k];
      row[2 * k + 1] = gain * spectrum[2 * k + 1];
    }
    Fourier.inverseInPlace(row);
    return row;
  }

  /** Returns the largest error of any cell, as a share of the largest cell. */
  static double error(Signal signal, Tfr tfr, DoubleUnaryOperator wavelet) {
    double[] spectrum = spectrum(signal);
    int hop = (int) Math.round(signal.rateHz() / tfr.time().rateHz());
    double worst = 0;
    double peak = 0;
    for (int bin = 0; bin < tfr.bins(); bin++) {
      double own = tfr.frequency().hz(bin) / signal.rateHz();
      double[] row = row(spectrum, frequency -> wavelet.applyAsDouble(frequency / own));
      for (int frame = 0; frame < tfr.frames(); frame++) {
        TfrBlock block = tfr.blockAt(frame);
        double re = row[2 * hop * frame];
        double im = row[2 * hop * frame + 1];
        peak = Math.max(peak, Math.hypot(re, im));
        worst =
            Math.max(
                worst,
                Math.hypot(
                    re - block.real(frame - block.firstFrame(), bin),
                    im - block.imaginary(frame - block.firstFrame(), bin)));
      }
    }
    return worst / peak;
  }
}
