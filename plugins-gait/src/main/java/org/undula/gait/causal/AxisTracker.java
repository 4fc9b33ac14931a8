package org.undula.gait.causal;

import org.undula.dsp.RecursiveLeastSquares;
import uk.me.berndporr.iirj.Butterworth;

/**
 * Follows the spectrum of one axis with an autoregressive model that recursive least squares refits
 * at every sample.
 */
final class AxisTracker {
  private static final int ORDER = 4;
  private static final double MODEL_RATE_HZ = 64;
  private static final double LOW_PASS_HZ = 16;
  private static final double HIGH_PASS_HZ = 0.3;
  private static final double LOW_HZ = 0.5;
  private static final double SPLIT_HZ = 3;
  private static final double HIGH_HZ = 8;
  private static final double GRID_HZ = 0.125;

  /**
   * The size of leg movement, which brings the samples to the unit variance that the solver's prior
   * expects.
   */
  private static final double USUAL_G = 0.25;

  private final Butterworth lowPass = new Butterworth();
  private final Butterworth highPass = new Butterworth();
  private final Butterworth bandPass = new Butterworth();
  private final RecursiveLeastSquares model;
  private final double[] past = new double[ORDER];
  private final double[][] cosines;
  private final double[][] sines;
  private double origin = Double.NaN;
  private double latest;
  private double movement;

  /** Returns how many samples at a rate make one of the model's, which runs near 64 Hz. */
  static int decimation(double rateHz) {
    return (int) Math.max(1, Math.round(rateHz / MODEL_RATE_HZ));
  }

  AxisTracker(double rateHz, double memorySeconds) {
    double modelRate = rateHz / decimation(rateHz);
    lowPass.lowPass(4, rateHz, Math.min(LOW_PASS_HZ, 0.4 * modelRate));
    highPass.highPass(2, rateHz, HIGH_PASS_HZ);
    bandPass.bandPass(2, rateHz, (LOW_HZ + HIGH_HZ) / 2, HIGH_HZ - LOW_HZ);
    model = new RecursiveLeastSquares(ORDER, Math.exp(-1 / (memorySeconds * modelRate)));
    int points = (int) Math.round((HIGH_HZ - LOW_HZ) / GRID_HZ);
    cosines = new double[points][ORDER];
    sines = new double[points][ORDER];
    for (int point = 0; point < points; point++) {
      for (int lag = 1; lag <= ORDER; lag++) {
        cosines[point][lag - 1] = Math.cos(2 * Math.PI * hz(point) * lag / modelRate);
        sines[point][lag - 1] = Math.sin(2 * Math.PI * hz(point) * lag / modelRate);
      }
    }
  }

  private static double hz(int point) {
    return LOW_HZ + (point + 0.5) * GRID_HZ;
  }

  /** Takes every sample, in g. */
  void filter(double value) {
    // Starting from the first value spares the filters the step of gravity.
    origin = Double.isNaN(origin) ? value : origin;
    latest = highPass.filter(lowPass.filter(value - origin));
    movement = bandPass.filter(value - origin);
  }

  /** Returns the square of the latest sample in 0.5-8 Hz. */
  double power() {
    return movement * movement;
  }

  /**
   * Refits the model to the latest sample, and returns the share of its power in 0.5-8 Hz that lies
   * above 3 Hz.
   */
  double refit() {
    model.update(past, latest / USUAL_G);
    System.arraycopy(past, 0, past, 1, ORDER - 1);
    past[0] = latest / USUAL_G;
    double[] coefficients = model.coefficients();
    double all = 0;
    double upper = 0;
    for (int point = 0; point < cosines.length; point++) {
      double real = 1;
      double imaginary = 0;
      for (int lag = 0; lag < ORDER; lag++) {
        real -= coefficients[lag] * cosines[point][lag];
        imaginary += coefficients[lag] * sines[point][lag];
      }
      double density = 1 / (real * real + imaginary * imaginary + 1e-18);
      all += density;
      upper += hz(point) > SPLIT_HZ ? density : 0;
    }
    return upper / all;
  }
}
