package org.undula.decomp.hilbert;

import java.util.List;
import org.undula.dsp.Fourier;

/**
 * The analytic signal of an oscillation. An FFT joins the two ends, and the error of that join dies
 * away slowly. So each end is first continued in phase, by reflection about its outermost extremum,
 * and faded out.
 */
final class AnalyticSignal {
  private AnalyticSignal() {}

  /** Returns the amplitude and the unwrapped phase in radians. */
  static List<double[]> polar(double[] x) {
    int pad = x.length / 2;
    double[] extended = new double[Fourier.fastLength(x.length + 2 * pad)];
    System.arraycopy(x, 0, extended, pad, x.length);
    continueEnd(extended, pad, 1, x.length, pad);
    continueEnd(extended, pad + x.length - 1, -1, x.length, pad);
    double[] z = Fourier.analytic(extended);
    double[] amplitude = new double[x.length];
    double[] phase = new double[x.length];
    for (int n = 0; n < x.length; n++) {
      double real = z[2 * (n + pad)];
      double imaginary = z[2 * (n + pad) + 1];
      amplitude[n] = Math.sqrt(real * real + imaginary * imaginary);
      phase[n] = Math.atan2(imaginary, real);
    }
    return List.of(amplitude, Fourier.unwrap(phase));
  }

  private static void continueEnd(double[] x, int end, int inward, int length, int pad) {
    int twiceAxis = 0;
    for (int depth = 1; depth < length / 4 && twiceAxis == 0; depth++) {
      int at = end + inward * depth;
      double before = x[at] - x[at - inward];
      double after = x[at] - x[at + inward];
      if (before * after >= 0 && before != 0) {
        // The vertex of the parabola through three samples, to the nearest half sample.
        twiceAxis = 2 * depth + (int) Math.rint((before - after) / (before + after));
      }
    }
    for (int out = 1; out < pad; out++) {
      double fade = 0.5 + 0.5 * Math.cos(Math.PI * out / pad);
      x[end - inward * out] = fade * x[end + inward * (twiceAxis + out)];
    }
  }
}
