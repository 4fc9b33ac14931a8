package org.undula.decomp.samd;

import java.util.Arrays;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;

/** The amplitude and the phase in radians that all harmonics of a mode share, per sample. */
final class Carrier {
  final double[] amplitude;
  final double[] phase;

  /** The phase that is reported: one that never hurries within a cycle. */
  final double[] evenPhase;

  private final double middle;
  private final double inverseHalfRange;

  /** Wraps the arrays, which may go on changing. */
  Carrier(double[] amplitude, double[] phase) {
    this(amplitude, phase, phase);
  }

  Carrier(double[] amplitude, double[] phase, double[] evenPhase) {
    this.evenPhase = evenPhase;
    this.amplitude = amplitude;
    this.phase = phase;
    middle = 0.5 * (phase[0] + phase[phase.length - 1]);
    inverseHalfRange = 1 / Math.max(1, Math.abs(phase[0] - middle));
  }

  /**
   * Takes both from the band around the fundamental's ridge, as the paper does: the signal is
   * turned back by the ridge's phase and smoothed by a near-Gaussian window whose deviation is half
   * of {@code span} samples.
   */
  static Carrier ofFundamental(double[] y, double[] weight, double[] rough, double span) {
    double[] real = new double[y.length];
    double[] imaginary = new double[y.length];
    for (int n = 0; n < y.length; n++) {
      real[n] = weight[n] * y[n] * Math.cos(rough[n]);
      imaginary[n] = -weight[n] * y[n] * Math.sin(rough[n]);
    }
    int reach = (int) Math.min(y.length, Math.round(span / 2));
    for (int pass = 0; pass < 3; pass++) {
      real = Statistics.runningMean(real, reach);
      imaginary = Statistics.runningMean(imaginary, reach);
    }
    double[] amplitude = new double[y.length];
    double[] offset = new double[y.length];
    for (int n = 0; n < y.length; n++) {
      amplitude[n] = Math.hypot(real[n], imaginary[n]);
      offset[n] = Math.atan2(imaginary[n], real[n]);
    }
    double[] phase = Fourier.unwrap(offset);
    Arrays.setAll(phase, n -> phase[n] + rough[n]);
    return new Carrier(amplitude, phase);
  }

  /** The phase mapped to about -1 at the first sample and 1 at the last. */
  double progress(int n) {
    return (phase[n] - middle) * inverseHalfRange;
  }
}
