package org.undula.movie.contraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.dsp.Statistics;

/**
 * One rise and fall of a trace. Times are in samples, and an edge that the record cuts off is NaN.
 *
 * @param size the height of the peak over the rest beside it
 */
record Twitch(double start, double peak, double end, double size) {
  /** The share of a beat's height whose middle is its peak. */
  private static final double TOP = 0.9;

  /** A beat must be as large as this share of the trace's level at rest, which is its noise. */
  private static final double OVER_REST = 0.15;

  /** The noise's standard deviations by which a beat must rise and fall. */
  private static final double OVER_NOISE = 7;

  /** The share by which an interval may differ from the usual one, and still keep time. */
  private static final double EVEN = 0.12;

  /**
   * Finds the beats of a trace that may have gaps.
   *
   * @param least the smallest beat, as a share of the large ones
   * @param edge the share of its height at which a beat starts and ends
   */
  static List<Twitch> in(double[] trace, double least, double edge) {
    double low = Statistics.quantile(trace, 0.05);
    double range = Statistics.quantile(trace, 0.995) - low;
    // A single wild frame must not set the scale of all beats.
    double[] rough =
        peaks(trace, 0.1 * range).stream().mapToDouble(at -> trace[at] - low).toArray();
    double large = Math.min(range, Statistics.quantile(rough, 0.9));
    double swing =
        Math.max(least * large, Math.max(OVER_REST * Math.abs(low), OVER_NOISE * noise(trace)));
    List<Integer> peaks = swing > 0 ? peaks(trace, swing) : List.of();
    List<Twitch> beats = new ArrayList<>();
    for (int i = 0; i < peaks.size(); i++) {
      int at = peaks.get(i);
      int from = i == 0 ? 0 : peaks.get(i - 1);
      int to = i + 1 == peaks.size() ? trace.length - 1 : peaks.get(i + 1);
      double before = rest(trace, from, at);
      double after = rest(trace, at, to);
      // At the record's ends the trace may not have come to rest.
      boolean cutBefore = i == 0 && before > after + edge * (trace[at] - after);
      boolean cutAfter = i + 1 == peaks.size() && after > before + edge * (trace[at] - before);
      double size = trace[at] - (cutBefore ? after : before);
      double top = trace[at] - (1 - TOP) * size;
      double middle = (crossing(trace, at, from, top) + crossing(trace, at, to, top)) / 2;
      beats.add(
          new Twitch(
              cutBefore
                  ? Double.NaN
                  : crossing(trace, at, from, before + edge * (trace[at] - before)),
              Double.isNaN(middle) ? at : middle,
              cutAfter ? Double.NaN : crossing(trace, at, to, after + edge * (trace[at] - after)),
              size));
    }
    boolean faint = Statistics.median(beats.stream().mapToDouble(Twitch::size).toArray()) < low;
    return faint && !keepTime(beats) ? List.of() : beats;
  }

  /**
   * Noise that is smooth in time also rises and falls by less than its own level, but keeps no
   * time.
   */
  private static boolean keepTime(List<Twitch> beats) {
    double[] intervals =
        IntStream.range(1, beats.size())
            .mapToDouble(i -> beats.get(i).peak() - beats.get(i - 1).peak())
            .toArray();
    double usual = Statistics.median(intervals);
    // Few intervals agree by chance, so they must agree more closely.
    double slack = EVEN * Math.min(1, intervals.length / 6.0) * usual;
    long even = Arrays.stream(intervals).filter(each -> Math.abs(each - usual) <= slack).count();
    return even >= 3 && even > 2 * (intervals.length - even);
  }

  /** Returns the noise at rest, from the steps between samples that both lie in the lower half. */
  private static double noise(double[] trace) {
    double middle = Statistics.median(trace);
    double step =
        Statistics.median(
            IntStream.range(1, trace.length)
                .filter(t -> trace[t] <= middle && trace[t - 1] <= middle)
                .mapToDouble(t -> Math.abs(trace[t] - trace[t - 1]))
                .toArray());
    // In Gaussian noise the median of those steps is 0.52 standard deviations.
    double atRest = Double.isNaN(step) ? 0 : step / 0.52;
    // A trace that never rests has large steps everywhere, but still bends gently.
    double bend =
        Statistics.median(
            IntStream.range(2, trace.length)
                .mapToDouble(t -> Math.abs(trace[t] - 2 * trace[t - 1] + trace[t - 2]))
                .toArray());
    return bend > 0 ? Math.min(atRest, bend / (0.6745 * Math.sqrt(6))) : atRest;
  }

  /** Returns the highest points between a rise and a fall by the swing. */
  private static List<Integer> peaks(double[] trace, double swing) {
    List<Integer> peaks = new ArrayList<>();
    double valley = Double.POSITIVE_INFINITY;
    int summit = -1;
    for (int t = 0; t < trace.length; t++) {
      if (Double.isNaN(trace[t])) {
        valley = Double.POSITIVE_INFINITY;
        summit = -1;
      } else if (summit < 0) {
        valley = Math.min(valley, trace[t]);
        summit = trace[t] > valley + swing ? t : -1;
      } else if (trace[t] > trace[summit]) {
        summit = t;
      } else if (trace[t] < trace[summit] - swing) {
        peaks.add(summit);
        summit = -1;
        valley = trace[t];
      }
    }
    return peaks;
  }

  private static double rest(double[] trace, int from, int to) {
    return Statistics.quantile(Arrays.copyOfRange(trace, from, to + 1), to - from < 10 ? 0 : 0.1);
  }

  /** Returns where the trace first falls to a level, on the way from a peak to a limit, or NaN. */
  private static double crossing(double[] trace, int peak, int limit, double level) {
    int step = limit > peak ? 1 : -1;
    for (int t = peak; t != limit && !Double.isNaN(trace[t]); t += step) {
      if (trace[t + step] <= level) {
        return t + step * (trace[t] - level) / (trace[t] - trace[t + step]);
      }
    }
    return Double.NaN;
  }
}
