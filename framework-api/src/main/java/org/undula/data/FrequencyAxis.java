package org.undula.data;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;

/** Strictly rising frequencies in Hz, one for each bin of a {@link Tfr}. */
public final class FrequencyAxis {
  /** How the frequencies are spaced. */
  public enum Scale {
    /** By equal differences. */
    LINEAR,
    /** By equal ratios. */
    LOGARITHMIC,
    /** As they were given. */
    IRREGULAR
  }

  private final Scale scale;
  private final double[] hz;

  /** Hz per bin on a linear axis, and the logarithm of the ratio per bin on a logarithmic one. */
  private final double step;

  private FrequencyAxis(Scale scale, double[] hz, double step) {
    if (hz.length == 0) {
      throw new UndulaException(
          "There is no frequency to analyse. Widen the band between fmin and fmax.");
    }
    for (int i = 0; i < hz.length; i++) {
      if (!Double.isFinite(hz[i]) || hz[i] < 0 || (i > 0 && hz[i] <= hz[i - 1])) {
        throw new UndulaException(
            "Frequencies must rise strictly from 0 Hz or more, but number "
                + (i + 1)
                + " is "
                + Words.number(hz[i])
                + " Hz.");
      }
    }
    this.scale = scale;
    this.hz = hz;
    this.step = step;
  }

  /** Returns {@code size} frequencies {@code stepHz} apart. */
  public static FrequencyAxis linear(double firstHz, double stepHz, int size) {
    double[] hz = new double[Math.max(0, size)];
    Arrays.setAll(hz, i -> firstHz + i * stepHz);
    return new FrequencyAxis(Scale.LINEAR, hz, stepHz);
  }

  /** Returns {@code size} frequencies that double every {@code binsPerOctave} bins. */
  public static FrequencyAxis logarithmic(double firstHz, double binsPerOctave, int size) {
    double[] hz = new double[Math.max(0, size)];
    Arrays.setAll(hz, i -> firstHz * Math.pow(2, i / binsPerOctave));
    return new FrequencyAxis(Scale.LOGARITHMIC, hz, Math.log(2) / binsPerOctave);
  }

  /** Returns the given frequencies, as a linear or logarithmic axis if they are spaced so. */
  public static FrequencyAxis of(double... hz) {
    FrequencyAxis given = new FrequencyAxis(Scale.IRREGULAR, hz.clone(), Double.NaN);
    int last = hz.length - 1;
    if (last < 1) {
      return given;
    }
    double difference = (hz[last] - hz[0]) / last;
    if (IntStream.range(0, last)
        .allMatch(i -> Math.abs(hz[0] + i * difference - hz[i]) < 1e-6 * difference)) {
      return new FrequencyAxis(Scale.LINEAR, given.hz, difference);
    }
    double ratio = Math.log(hz[last] / hz[0]) / last;
    boolean geometric =
        hz[0] > 0
            && IntStream.range(0, last)
                .allMatch(i -> Math.abs(Math.log(hz[i] / hz[0]) - i * ratio) < 1e-6 * ratio);
    return geometric ? new FrequencyAxis(Scale.LOGARITHMIC, given.hz, ratio) : given;
  }

  /** Returns how the frequencies are spaced. */
  public Scale scale() {
    return scale;
  }

  /** Returns the number of bins. */
  public int size() {
    return hz.length;
  }

  /** Returns the frequency of a bin. */
  public double hz(int bin) {
    return hz[bin];
  }

  /** Returns the frequency at a fractional bin, extending the axis beyond its ends. */
  public double hz(double bin) {
    return switch (scale) {
      case LINEAR -> hz[0] + bin * step;
      case LOGARITHMIC -> hz[0] * Math.exp(bin * step);
      case IRREGULAR -> {
        int below = (int) Math.max(0, Math.min(hz.length - 2, Math.floor(bin)));
        yield hz[below] + (bin - below) * gapAbove(below);
      }
    };
  }

  /** Returns the lowest frequency. */
  public double minHz() {
    return hz[0];
  }

  /** Returns the highest frequency. */
  public double maxHz() {
    return hz[hz.length - 1];
  }

  /** Returns the fractional bin of a frequency, which may lie outside the axis. */
  public double binOf(double frequencyHz) {
    return switch (scale) {
      case LINEAR -> (frequencyHz - hz[0]) / step;
      case LOGARITHMIC ->
          frequencyHz <= 0 ? Double.NEGATIVE_INFINITY : Math.log(frequencyHz / hz[0]) / step;
      case IRREGULAR -> {
        int found = Arrays.binarySearch(hz, frequencyHz);
        int below = Math.max(0, Math.min(hz.length - 2, found >= 0 ? found : -found - 2));
        yield below + (frequencyHz - hz[below]) / gapAbove(below);
      }
    };
  }

  /** A lone frequency has no neighbour, so it counts as a tenth of itself wide. */
  private double gapAbove(int bin) {
    return hz.length > 1 ? hz[bin + 1] - hz[bin] : Math.max(0.1 * hz[0], Double.MIN_NORMAL);
  }

  /** Returns the bin on the axis that is nearest to a frequency. */
  public int nearest(double frequencyHz) {
    return (int) Math.max(0, Math.min(hz.length - 1, Math.round(binOf(frequencyHz))));
  }

  /** Returns the width of a bin in Hz. */
  public double widthHz(int bin) {
    return hz(bin + 0.5) - hz(bin - 0.5);
  }

  /**
   * Returns the bins from one frequency to another, both included.
   *
   * @throws UndulaException if there is none
   */
  public Span band(double lowHz, double highHz) {
    int from = (int) Math.max(0, Math.min(hz.length, Math.ceil(binOf(lowHz) - 1e-6)));
    int to = (int) Math.max(0, Math.min(hz.length, Math.floor(binOf(highHz) + 1e-6) + 1));
    if (from >= to) {
      throw new UndulaException(
          "No frequency bin lies between "
              + Units.frequency(lowHz)
              + " and "
              + Units.frequency(highHz)
              + ": the TFR has "
              + hz.length
              + " bins from "
              + Units.frequency(minHz())
              + " to "
              + Units.frequency(maxHz())
              + ". Choose a wider band within that range. A number without a unit is in Hz or seconds, so write hours as in 24h.");
    }
    return new Span(from, to);
  }

  /** Returns the axis of the bins from {@code from} up to, but not including, {@code to}. */
  public FrequencyAxis slice(int from, int to) {
    Objects.checkFromToIndex(from, to, hz.length);
    return new FrequencyAxis(scale, Arrays.copyOfRange(hz, from, to), step);
  }

  /** Returns a copy of the frequencies. */
  public double[] toArray() {
    return hz.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FrequencyAxis axis && Arrays.equals(hz, axis.hz);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(hz);
  }

  @Override
  public String toString() {
    return hz.length
        + " bins from "
        + Words.number(minHz())
        + " to "
        + Words.number(maxHz())
        + " Hz";
  }
}
