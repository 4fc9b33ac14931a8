package org.undula.vital.chest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.data.Span;
import org.undula.vital.Peaks;

/** Times each heartbeat, starting from the peaks of a fitted wave. */
final class Beats {
  /** How far a beat may lie from the fitted wave's peak, in cycles. */
  private static final double LEEWAY = 0.15;

  private Beats() {}

  /**
   * Returns the fractional sample of each beat. The fitted wave is too smooth to follow single
   * beats, so each of its cycles is shifted to where it best matches the signal.
   *
   * @param wave the fitted wave, NaN where there is no pulse
   * @param cycles the pulse at each sample, in cycles per sample
   */
  static double[] find(double[] heart, double[] wave, double[] cycles) {
    List<Double> beats = new ArrayList<>();
    for (Span run : Span.where(wave.length, n -> !Double.isNaN(wave[n]))) {
      int from = run.from();
      int to = from + (int) Math.ceil(1 / cycles[from]) + 1;
      while (from < run.to()) {
        int peak =
            IntStream.range(from, Math.min(to, run.to()))
                .reduce(from, (a, b) -> wave[b] > wave[a] ? b : a);
        double period = 1 / cycles[peak];
        if (peak > run.from() && peak < run.to() - 1 && (to <= run.to() || peak > from)) {
          beats.add(
              peak
                  + Peaks.vertex(wave[peak - 1], wave[peak], wave[peak + 1])
                  + shift(heart, wave, peak, period));
        }
        from = peak + (int) Math.ceil((1 - 2 * LEEWAY) * period);
        to = peak + (int) Math.ceil((1 + 2 * LEEWAY) * period) + 1;
      }
    }
    return beats.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Returns the seconds since the beat before, or NaN where a gap or the start comes between. */
  static double[] intervals(double[] beats, double[] wave, double rateHz) {
    double[] seconds = new double[beats.length];
    Arrays.setAll(
        seconds,
        i ->
            i > 0
                    && IntStream.range((int) beats[i - 1], (int) beats[i])
                        .noneMatch(n -> Double.isNaN(wave[n]))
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
    return best - leeway + Peaks.vertex(match[best - 1], match[best], match[best + 1]);
  }
}
