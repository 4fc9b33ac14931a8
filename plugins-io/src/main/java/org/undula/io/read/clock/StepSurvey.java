package org.undula.io.read.clock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undula.Remedy;
import org.undula.UndulaException;

/**
 * The usual steps of a clock that never falls, from up to 512 short windows spread over the
 * recording.
 */
final class StepSurvey {
  private static final int WINDOWS = 512;
  private static final int WINDOW_STEPS = 48;
  private static final int WINDOW_ROWS = 200_000;

  /**
   * A step of more than this many usual ones is a gap, and not a slow tick or a few lost samples.
   */
  private static final double GAP_STEPS = 4.5;

  private static final class Window {
    double[] rises = new double[WINDOW_STEPS];
    int repeats;
    double resolution;
  }

  private final List<Window> windows = new ArrayList<>();

  /** The median of the steps that are not zero. */
  final double medianRise;

  /** The usual time from row to row, with repeated times counted and gaps left out. */
  final double meanStep;

  /** The same in the fastest and in the slowest tenth of the recording. */
  final double fastStep;

  final double slowStep;

  /** The coarsest rounding of the times. */
  final double resolution;

  /** Whether rows come in batches that share a time, or nearly do. */
  final boolean batched;

  /** The usual time from batch to batch, or from row to row. */
  final double beat;

  /** The longest step that is no gap. */
  final double gapLimit;

  StepSurvey(Cursor times) {
    int stride = Math.max(WINDOW_STEPS, times.size() / WINDOWS);
    for (int start = 0; start < times.size() - 1; start += stride) {
      windows.add(window(times, start));
    }
    windows.add(window(times, Math.max(0, times.size() - WINDOW_STEPS)));
    windows.removeIf(window -> window.rises.length == 0);
    if (windows.isEmpty()) {
      throw UndulaException.of(
          "The time hardly ever advances, so it gives no sample rate. Give one with ",
          Remedy.RATE,
          ".");
    }
    double[] rises = rises(windows);
    double median = quantile(rises, 0.5);
    double repeats = windows.stream().mapToDouble(window -> window.repeats).sum();
    double repeatShare = repeats / (repeats + rises.length);
    double[] pauses = Arrays.stream(rises).filter(rise -> rise > GAP_STEPS * median).toArray();
    double[] ticks = Arrays.copyOf(rises, rises.length - pauses.length);
    boolean evenTicks = quantile(ticks, 0.9) - quantile(ticks, 0.1) <= 0.2 * median;
    boolean bursts =
        pauses.length >= Math.max(8, rises.length / 200)
            && quantile(pauses, 0.5) * pauses.length > 1.5 * Arrays.stream(ticks).sum()
            && (repeatShare > 0.1 || !evenTicks);
    medianRise = median;
    batched = bursts || repeatShare > 0.4;
    beat = bursts ? quantile(pauses, 0.5) : median;
    double limit = beat * (bursts ? 3 : !batched ? GAP_STEPS : evenTicks ? 1.5 : 2.5);
    gapLimit = limit;
    double[] means =
        windows.stream()
            .mapToDouble(
                window -> {
                  double[] kept =
                      Arrays.stream(window.rises).filter(rise -> rise <= limit).toArray();
                  return Arrays.stream(kept).sum() / Math.max(1, kept.length + window.repeats);
                })
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    meanStep = quantile(means, 0.5);
    fastStep = quantile(means, 0.1);
    slowStep = quantile(means, 0.9);
    resolution = windows.stream().mapToDouble(window -> window.resolution).max().orElse(0);
  }

  /**
   * Returns the step of which nearly all steps are whole multiples, as when samples were lost, or
   * NaN if there is none.
   */
  double baseStep() {
    double finest = windows.stream().mapToDouble(window -> window.resolution).min().orElse(0);
    List<Window> fine =
        windows.stream()
            .filter(window -> window.resolution <= Math.max(finest, medianRise / 4))
            .toList();
    double[] rises = Arrays.stream(rises(fine)).filter(rise -> rise <= gapLimit).toArray();
    if (rises.length == 0) {
      return Double.NaN;
    }
    double guess = quantile(rises, 0.5);
    double step =
        Arrays.stream(rises).sum()
            / Arrays.stream(rises).map(rise -> Math.rint(rise / guess)).sum();
    double slack = 0.15 + (finest < step / 3 ? finest / step / 2 : 0);
    long whole =
        Arrays.stream(rises)
            .filter(
                rise -> rise > step / 2 && Math.abs(rise / step - Math.rint(rise / step)) <= slack)
            .count();
    return (double) whole >= 0.95 * rises.length ? step : Double.NaN;
  }

  /**
   * Returns the largest power of ten to which the times of some rows may have been rounded, or the
   * precision of their type.
   */
  static double resolution(Cursor times, int from, int to) {
    double span = times.at(to - 1) - times.at(from);
    double largest = Math.max(Math.abs(times.at(from)), Math.abs(times.at(to - 1)));
    double floor = 4 * Math.ulp(largest);
    if (span > 0) {
      int top = (int) Math.floor(Math.log10(span) + 1e-9);
      for (int exponent = top;
          exponent > top - 8 && Math.pow(10, exponent) > 8 * floor;
          exponent--) {
        double unit = Math.pow(10, exponent);
        int i = from;
        while (i < to
            && Math.abs(times.at(i) - unit * Math.rint(times.at(i) / unit))
                <= floor + 1e-6 * unit) {
          i++;
        }
        if (i == to) {
          return unit;
        }
      }
    }
    boolean single = IntStream.range(from, to).allMatch(i -> (float) times.at(i) == times.at(i));
    return single ? Math.ulp((float) largest) : floor;
  }

  private static Window window(Cursor times, int start) {
    Window window = new Window();
    int count = 0;
    int row = start + 1;
    for (; row < times.size() && count < WINDOW_STEPS && row - start < WINDOW_ROWS; row++) {
      double step = times.at(row) - times.at(row - 1);
      if (step > 0) {
        window.rises[count++] = step;
      } else {
        window.repeats++;
      }
    }
    window.rises = Arrays.copyOf(window.rises, count);
    window.resolution =
        Math.min(
            resolution(times, start, row), Arrays.stream(window.rises).min().orElse(0) * 1.001);
    return window;
  }

  private static double[] rises(List<Window> windows) {
    return windows.stream()
        .flatMapToDouble(window -> DoubleStream.of(window.rises))
        .sorted()
        .toArray();
  }

  private static double quantile(double[] sorted, double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
  }
}
