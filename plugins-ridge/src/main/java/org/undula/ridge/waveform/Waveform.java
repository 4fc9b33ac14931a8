package org.undula.ridge.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.undula.data.Data;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.ridge.period.Finding;

/**
 * What describes one rhythm, each with its 95% interval.
 *
 * @param period in seconds
 * @param amplitude that of the fundamental in the middle of the record, from the mean to a peak
 * @param peakTime the time in seconds of the first peak
 * @param damping the rate, for each second, at which the amplitude decays
 * @param unit the signal's
 */
public record Waveform(
    Estimate period, Estimate amplitude, Estimate peakTime, Estimate damping, String unit)
    implements Data {
  private static final Estimate BLANK = Estimate.around(Double.NaN, 0);

  /** Stands in where there is no rhythm. */
  public static final Waveform NONE = new Waveform(BLANK, BLANK, BLANK, BLANK, "");

  /** A value and its interval. */
  public record Estimate(double value, double low, double high) {
    private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

    /** Returns how many standard errors an interval reaches, by Student's law. */
    public static double quantile(int freedom) {
      return QUANTILES.computeIfAbsent(
          Math.min(freedom, 1000),
          known -> new TDistribution(null, known).inverseCumulativeProbability(0.975));
    }

    /** Returns a value with an even margin. */
    public static Estimate around(double value, double margin) {
      return new Estimate(value, value - margin, value + margin);
    }

    private Stream<Table.Column> columns(String name, String ending, String unit) {
      return Stream.of(
              Table.Column.ofNumbers(name + ending, value),
              Table.Column.ofNumbers(name + "_low" + ending, low),
              Table.Column.ofNumbers(name + "_high" + ending, high))
          .map(column -> column.withUnit(unit));
    }
  }

  /**
   * Fits a wave of about a period in samples to a span of them, which may have gaps. It gives
   * {@link #NONE} if the span has too few.
   *
   * @param width as in a {@link Finding}
   */
  public static Waveform fit(
      double[] samples, TimeAxis time, Span span, double period, double width, String unit) {
    Span used = measured(samples, span, period);
    return used.size() == 0
        ? NONE
        : new WaveFit(Arrays.copyOfRange(samples, used.from(), used.to()), period)
            .result(time.seconds(used.from()), time.stepSeconds(), width, unit);
  }

  /** Returns a span without the gaps at its ends, or an empty one if it has too few samples. */
  static Span measured(double[] samples, Span span, double period) {
    int[] present =
        IntStream.range(span.from(), span.to()).filter(i -> !Double.isNaN(samples[i])).toArray();
    return present.length < Math.max(Finding.LEAST_SAMPLES, period / 2)
        ? new Span(0, 0)
        : new Span(present[0], present[present.length - 1] + 1);
  }

  /** Returns the values as one row. */
  Table table() {
    List<Table.Column> columns =
        Stream.of(
                period.columns("period", "_s", "s"),
                amplitude.columns("amplitude", "", unit),
                peakTime.columns("peak_time", "_s", "s"),
                damping.columns("damping", "_per_s", "1/s"))
            .flatMap(three -> three)
            .toList();
    return Table.of("waveform", columns);
  }
}
