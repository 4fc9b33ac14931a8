package org.undula.decomp.vital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Times each heartbeat, starting from the peaks of a fitted wave. */
final class Beats {
  /** How far a beat may lie from the smooth phase's peak, in cycles. */
  private static final double LEEWAY = 0.15;

  private Beats() {}

  /**
   * Returns the fractional sample of each beat. The fitted phase is too smooth to follow single
   * beats, so each cycle of the wave is shifted to where it best matches the signal.
   *
   * @param phase the wave's phase in radians, a multiple of 2 pi at its peaks and NaN in gaps
   */
  static double[] find(double[] heart, double[] wave, double[] phase) {
    List<Double> beats = new ArrayList<>();
    double reached = Double.NEGATIVE_INFINITY;
    for (int n = 1; n < phase.length; n++) {
      double cycle = Math.floor(phase[n] / (2 * Math.PI));
      double peak = 2 * Math.PI * cycle;
      if (phase[n - 1] < peak && cycle > reached) {
        reached = cycle;
        double step = phase[n] - phase[n - 1];
        double period = Math.min(phase.length, 2 * Math.PI / step);
        beats.add(n - (phase[n] - peak) / step + shift(heart, wave, n, period));
      }
    }
    return beats.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Returns the seconds since the beat before, or NaN where a gap or the start comes between. */
  static double[] intervals(double[] beats, double[] heart, double rateHz) {
    double[] seconds = new double[beats.length];
    Arrays.setAll(
        seconds,
        i ->
            i > 0
                    && IntStream.range((int) beats[i - 1], (int) beats[i])
                        .noneMatch(n -> Double.isNaN(heart[n]))
                ? (beats[i] - beats[i - 1]) / rateHz
                : Double.NaN);
    return seconds;
  }

  private static double shift(double[] heart, double[] wave, int centre, double period) {
    int leeway = (int) Math.ceil(LEEWAY * period);
    int half = (int) (period / 2);
    if (centre - half - leeway < 1 || centre + half + leeway >= heart.length) {
      return 0;
    }
    // Matching slopes rather than values keeps what is left of the breathing from pulling the beat.
    double[] match = new double[2 * leeway + 1];
    for (int lag = -leeway; lag <= leeway; lag++) {
      for (int n = centre - half; n <= centre + half; n++) {
        double taper = Math.cos(Math.PI * (n - centre) / period);
        match[lag + leeway] +=
            taper * (wave[n] - wave[n - 1]) * (heart[n + lag] - heart[n + lag - 1]);
      }
    }
    int best = leeway;
    for (int i = 0; i < match.length; i++) {
      best = match[i] > match[best] ? i : best;
    }
    if (best == 0 || best == match.length - 1) {
      return 0;
    }
    double vertex =
        0.5
            * (match[best - 1] - match[best + 1])
            / (match[best - 1] - 2 * match[best] + match[best + 1]);
    return Double.isFinite(vertex) ? best - leeway + vertex : 0;
  }
}
