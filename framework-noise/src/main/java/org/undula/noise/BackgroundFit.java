package org.undula.noise;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.undula.data.Span;

/** Fits a background in rounds, leaving out the rhythms above it and what a filter has removed. */
final class BackgroundFit {
  private static final int ROUNDS = 8;

  /** An end of the spectrum that holds less than this share of the fit has been filtered. */
  private static final double FILTERED = 0.15;

  /** The gain in log likelihood that shows such an end to be no accident. */
  private static final double EVIDENCE = 4;

  /** A filter's slope reaches this many bands beyond what it plainly removed. */
  private static final int SLOPE_BANDS = 2;

  /** A peak of few cycles must exceed the fit to all else by this factor to count as a rhythm. */
  private static final double SLOW_PEAK = 12;

  private final BandPowers bands;
  private final Function<Shapes, Shapes.Fit> model;
  private final double floor;
  private Span used;
  private Shapes.Fit fit;

  /** The floor is the density that stands in where a signal has none. */
  BackgroundFit(BandPowers bands, Function<Shapes, Shapes.Fit> model, double floor) {
    this.bands = bands;
    this.model = model;
    this.floor = floor;
    this.used = new Span(0, bands.power.length);
    this.fit = model.apply(new Shapes(bands, used, floor));
  }

  Shapes.Fit solve() {
    settle(0, 0);
    for (int round = 0; round < 2; round++) {
      int from = used.from() + filtered(used.from(), 1);
      int to = used.to() - filtered(used.to() - 1, -1);
      if (to - from == used.size() || to - from < 4) {
        break;
      }
      // The hump that a filter leaves may have passed for a rhythm, so the fit starts again.
      used = new Span(from, to);
      bands.keepAll();
      refit();
      settle(0, 0);
    }
    bands.slowest().ifPresent(this::trySlowPeak);
    return fit;
  }

  private void settle(double low, double high) {
    for (int round = 0; round < ROUNDS && bands.setAside(fit.density(), low, high); round++) {
      refit();
    }
  }

  private void refit() {
    Shapes shapes = new Shapes(bands, used, floor);
    fit = shapes.isEmpty() ? fit : model.apply(shapes);
  }

  /** Returns how many bands at one end lie far below the fit. */
  private int filtered(int end, int step) {
    double cells = 0;
    double sum = 0;
    double most = EVIDENCE;
    int found = 0;
    for (int i = 0, band = end; i < used.size(); i++, band += step) {
      double ratio =
          Math.max(floor, bands.power[band]) / fit.density().applyAsDouble(bands.frequency[band]);
      if (bands.count[band] == 0 || ratio > 1) {
        break;
      }
      cells += bands.count[band];
      // A steep filter leaves ratios that differ by orders of magnitude, so each band has its own.
      sum += bands.count[band] * (ratio - 1 - Math.log(ratio));
      double gain = sum - cells * (FILTERED - 1 - Math.log(FILTERED));
      if (gain > most) {
        most = gain;
        found = i + 1 + SLOPE_BANDS;
      }
    }
    return found;
  }

  /**
   * With few cycles in the record, a rhythm pulls the fit up so far that it does not stand out. So
   * the strongest slow peak is also held against a fit that is made without it.
   */
  private void trySlowPeak(SpectrumLevel level) {
    DoubleUnaryOperator whole = fit.density();
    int peak =
        IntStream.range(1, level.bins)
            .filter(bin -> level.frequency(bin) >= bands.frequency[used.from()])
            .boxed()
            .max(
                Comparator.comparingDouble(
                    bin -> level.mean(bin) / whole.applyAsDouble(level.frequency(bin))))
            .orElse(0);
    double frequency = level.frequency(peak);
    if (peak == 0
        || level.windows() > 1
        || level.mean(peak) < 2 * whole.applyAsDouble(frequency)
        || level.mean(peak) < SLOW_PEAK / 2 * level.mean(0)) {
      return;
    }
    Shapes.Fit before = fit;
    settle(level.frequency(Math.max(0.5, peak - 1.5)), level.frequency(peak + 1.5));
    if (level.mean(peak) < SLOW_PEAK * fit.density().applyAsDouble(frequency)) {
      fit = before;
    }
  }
}
