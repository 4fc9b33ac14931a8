package org.undula.decomp.samd;

import org.undula.dsp.BandedMatrix;

/**
 * Harmonic k of a mode in the model of Colominas and Wu (2021): {@code a (A cos T + B sin T)},
 * where a is the carrier's amplitude and {@code T = k phase + sum_p e_p X^p} for the carrier's
 * progress X. The drift e lets the wave shape change over the record.
 */
final class Harmonic {
  private static final int LINEAR = 2;
  private static final int MAX_RETRIES = 4;

  private final int multiple;
  private final Carrier carrier;
  private final Phasor phasor = new Phasor();

  /** A, B, then e from the first power up. */
  private double[] parameters;

  private double damping = 0.01;

  Harmonic(int multiple, int degree, Carrier carrier) {
    this.multiple = multiple;
    this.carrier = carrier;
    parameters = new double[LINEAR + (multiple == 1 ? 0 : degree)];
  }

  int multiple() {
    return multiple;
  }

  /** The amplitude, as a multiple of the carrier's. */
  double gain() {
    return Math.hypot(parameters[0], parameters[1]);
  }

  /** The harmonic is {@code gain cos(k phase + shift)} at the middle of the record. */
  double shift() {
    return Math.atan2(-parameters[1], parameters[0]);
  }

  /** The angle T at a sample. */
  double angle(int n) {
    double x = carrier.progress(n);
    double drift = 0;
    for (int p = parameters.length - 1; p >= LINEAR; p--) {
      drift = (drift + parameters[p]) * x;
    }
    return multiple * carrier.phase[n] + drift;
  }

  /** The angle that is reported, whose slope is the harmonic's frequency. */
  double evenAngle(int n) {
    return angle(n) + multiple * (carrier.evenPhase[n] - carrier.phase[n]);
  }

  /** Adds {@code factor} times the harmonic to {@code sum}. */
  void addTo(double[] sum, double factor) {
    for (int n = 0; n < sum.length; n++) {
      phasor.set(angle(n));
      sum[n] += factor * carrier.amplitude[n] * value();
    }
  }

  /** Adds the harmonic at unit amplitude, and its derivative with respect to the phase. */
  void addShape(double[] shape, double[] slope) {
    for (int n = 0; n < shape.length; n++) {
      phasor.set(angle(n));
      shape[n] += value();
      slope[n] += multiple * turn();
    }
  }

  private double value() {
    return parameters[0] * phasor.cos + parameters[1] * phasor.sin;
  }

  private double turn() {
    return parameters[1] * phasor.cos - parameters[0] * phasor.sin;
  }

  /** Fits A and B to {@code target} by weighted least squares, and subtracts the result from it. */
  void peel(double[] target, double[] weight) {
    double cc = 0;
    double cs = 0;
    double ss = 0;
    double cy = 0;
    double sy = 0;
    for (int n = 0; n < target.length; n++) {
      phasor.set(angle(n));
      double c = carrier.amplitude[n] * phasor.cos;
      double s = carrier.amplitude[n] * phasor.sin;
      cc += weight[n] * c * c;
      cs += weight[n] * c * s;
      ss += weight[n] * s * s;
      cy += weight[n] * c * target[n];
      sy += weight[n] * s * target[n];
    }
    double determinant = cc * ss - cs * cs;
    boolean solvable = determinant > 1e-9 * (cc + ss) * (cc + ss);
    parameters[0] = solvable ? (ss * cy - cs * sy) / determinant : 0;
    parameters[1] = solvable ? (cc * sy - cs * cy) / determinant : 0;
    addTo(target, -1);
  }

  /** Takes one Levenberg-Marquardt step in all parameters, keeping {@code residual} up to date. */
  void refine(double[] residual, double[] weight) {
    int size = parameters.length;
    BandedMatrix normal = new BandedMatrix(size, size);
    double[] gradient = new double[size];
    double[] row = new double[size];
    double[] target = new double[residual.length];
    double loss = 0;
    for (int n = 0; n < residual.length; n++) {
      phasor.set(angle(n));
      double a = carrier.amplitude[n];
      row[0] = a * phasor.cos;
      row[1] = a * phasor.sin;
      double derivative = a * turn();
      for (int p = LINEAR; p < size; p++) {
        derivative *= carrier.progress(n);
        row[p] = derivative;
      }
      normal.addOuterProduct(0, row, 0, size, weight[n]);
      for (int p = 0; p < size; p++) {
        gradient[p] += weight[n] * residual[n] * row[p];
      }
      loss += weight[n] * residual[n] * residual[n];
      target[n] = residual[n] + a * value();
    }
    double[] start = parameters;
    BandedMatrix damped = new BandedMatrix(size, size);
    double[] trial = new double[residual.length];
    for (int retry = 0; retry < MAX_RETRIES; retry++) {
      damped.setTo(1, normal);
      damped.scaleDiagonal(1 + damping);
      damped.factor();
      parameters = gradient.clone();
      damped.solve(parameters);
      for (int p = 0; p < size; p++) {
        parameters[p] += start[p];
      }
      System.arraycopy(target, 0, trial, 0, trial.length);
      addTo(trial, -1);
      // A singular system gives NaN, which fails this comparison too.
      if (HarmonicOrder.squares(trial, weight) <= loss) {
        System.arraycopy(trial, 0, residual, 0, trial.length);
        damping /= 10;
        return;
      }
      damping = Math.min(1e3, Math.max(0.1, 10 * damping));
    }
    parameters = start;
  }
}
