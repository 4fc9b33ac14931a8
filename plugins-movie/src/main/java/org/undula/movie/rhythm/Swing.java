package org.undula.movie.rhythm;

import java.util.HashMap;
import java.util.Map;
import org.undula.dsp.Fourier;

/**
 * Measures a pixel's rhythm at a frequency that is already known. An instance serves one thread.
 */
final class Swing {
  private static final int WINDOW_CYCLES = 12;
  private static final int FEWEST_FRAMES = 128;

  /** With fewer cycles, too little is left once half a cycle is cut from each end. */
  private static final double REFINED_FROM = 3.5;

  /** With more cycles, no trend reaches the rhythm's frequency. */
  private static final double REFINED_UP_TO = 8;

  double amplitude;

  /** The phase of a cosine in the middle frame. */
  double phase;

  private final Map<Integer, float[]> tapers = new HashMap<>();
  private final float[] trace;
  private final float[] flattened;
  private double re;
  private double im;

  Swing(int frames) {
    trace = new float[frames];
    flattened = new float[frames];
  }

  /** A long trace is measured in windows, so that a rhythm that wavers does not cancel itself. */
  void measure(float[][] values, int pixel, double cyclesPerFrame) {
    int frames = trace.length;
    for (int t = 0; t < frames; t++) {
      trace[t] = values[t][pixel];
    }
    int wanted =
        Math.max(FEWEST_FRAMES, Fourier.powerOfTwo((int) (WINDOW_CYCLES / cyclesPerFrame)));
    int length = 2 * wanted > frames ? frames : wanted;
    int middle = (frames - length) / 2;
    double sum = 0;
    int windows = 0;
    for (int start = middle % length; start + length <= frames; start += length, windows++) {
      sum += 4 * Math.sqrt(power(trace, start, length, cyclesPerFrame)) / length;
      if (start == middle) {
        int toMiddleFrame = frames / 2 - start;
        phase =
            Math.IEEEremainder(
                Math.atan2(im, re) + 2 * Math.PI * cyclesPerFrame * toMiddleFrame, 2 * Math.PI);
      }
    }
    amplitude = sum / windows;
  }

  /**
   * Returns the frequency of the trace that was last measured. Over few cycles a bent trend pulls
   * the peak, so the mean over one period is taken off first, which leaves the rhythm as it is.
   */
  double refined(double cyclesPerFrame) {
    double cycles = cyclesPerFrame * trace.length;
    if (cycles < REFINED_FROM || cycles > REFINED_UP_TO) {
      return cyclesPerFrame;
    }
    int period = (int) Math.round(1 / cyclesPerFrame);
    int length = trace.length - period + 1;
    double sum = 0;
    for (int t = 0; t < trace.length; t++) {
      sum += trace[t] - (t >= period ? trace[t - period] : 0);
      if (t >= period - 1) {
        flattened[t - period + 1] = (float) (trace[t - period / 2] - sum / period);
      }
    }
    double step = 0.5 / length;
    double top = power(flattened, 0, length, cyclesPerFrame);
    double left = Math.log(power(flattened, 0, length, cyclesPerFrame - step) / top);
    double right = Math.log(power(flattened, 0, length, cyclesPerFrame + step) / top);
    double shift = (left - right) / (2 * (left + right));
    return left + right < 0 && Math.abs(shift) < 1 ? cyclesPerFrame + shift * step : cyclesPerFrame;
  }

  private double power(float[] values, int start, int length, double cyclesPerFrame) {
    float[] taper = tapers.computeIfAbsent(length, Strip::taper);
    double turnRe = Math.cos(2 * Math.PI * cyclesPerFrame);
    double turnIm = -Math.sin(2 * Math.PI * cyclesPerFrame);
    double cos = 1;
    double sin = 0;
    double real = 0;
    double imaginary = 0;
    for (int t = 0; t < length; t++) {
      double value = taper[t] * values[start + t];
      real += value * cos;
      imaginary += value * sin;
      double turned = cos * turnRe - sin * turnIm;
      sin = cos * turnIm + sin * turnRe;
      cos = turned;
    }
    re = real;
    im = imaginary;
    return real * real + imaginary * imaginary;
  }
}
