package org.undula.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.dsp.Statistics;

/**
 * A named sequence of values with a unit. Its times are those of the {@link TimeSeries} that holds
 * it.
 */
public final class Channel implements Iterable<Double> {
  private static final int CHUNK = 1 << 14;

  /** A slice takes over so many known stretches, and looks for its own among more. */
  private static final int FEW_STRETCHES = 1000;

  private final String name;
  private final String label;
  private final String unit;
  final Samples samples;
  private final Known known;

  /** What takes a pass over all values, kept once it has been worked out. */
  private static final class Known {
    volatile @Nullable Double mean;
    volatile @Nullable List<Span> stretches;
  }

  private Channel(String name, String label, String unit, Samples samples, Known known) {
    this.label = label;
    this.name = name;
    this.unit = unit;
    this.samples = samples;
    this.known = known;
  }

  /**
   * Creates a channel from a copy of the values.
   *
   * @param unit the unit, or "" if it is unknown
   * @throws UndulaException if a value is infinite
   */
  public static Channel of(String name, String unit, double[] values) {
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      if (Double.isInfinite(copy[i])) {
        throw new UndulaException(
            "Value "
                + (i + 1)
                + " of '"
                + name
                + "' is infinite. Correct it, or mark it as missing (NaN).");
      }
    }
    return wrap(name, unit, new ArraySamples(copy));
  }

  /** Creates a channel that reads from the samples without copying them. */
  public static Channel wrap(String name, String unit, Samples samples) {
    return new Channel(name, "", unit, samples, new Known());
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the unit, or "" if it is unknown. */
  public String unit() {
    return unit;
  }

  /** Returns the number of values. */
  public int size() {
    return samples.size();
  }

  /** Returns one value. Use {@link #read} for many. */
  public double get(int index) {
    return toArray(index, index + 1)[0];
  }

  /** Copies {@code count} values, starting at {@code from}, to {@code into} at {@code offset}. */
  public void read(int from, double[] into, int offset, int count) {
    Objects.checkFromIndexSize(from, count, size());
    samples.read(from, into, offset, count);
  }

  /**
   * Fills {@code into[0, count)} with the values from {@code from} on, taking 0 for missing ones
   * and beyond either end.
   */
  public void readPadded(long from, double[] into, int count) {
    int start = (int) Math.max(0, Math.min(count, -from));
    int end = (int) Math.max(start, Math.min(count, size() - from));
    Arrays.fill(into, 0, start, 0);
    Arrays.fill(into, end, count, 0);
    if (end > start) {
      samples.read((int) (from + start), into, start, end - start);
    }
    for (int i = start; i < end; i++) {
      if (Double.isNaN(into[i])) {
        into[i] = 0;
      }
    }
  }

  /** Returns a copy of all values. */
  public double[] toArray() {
    return toArray(0, size());
  }

  /** Returns a copy of the values from {@code from} up to, but not including, {@code to}. */
  public double[] toArray(int from, int to) {
    double[] values = new double[to - from];
    read(from, values, 0, values.length);
    return values;
  }

  /** Returns a view of the values from {@code from} up to, but not including, {@code to}. */
  public Channel slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    if (to - from == size()) {
      return this;
    }
    Known part = new Known();
    List<Span> stretches = known.stretches;
    if (stretches != null && stretches.size() <= FEW_STRETCHES) {
      part.stretches =
          stretches.stream()
              .filter(run -> Math.max(run.from(), from) < Math.min(run.to(), to))
              .map(
                  run -> new Span(Math.max(run.from(), from) - from, Math.min(run.to(), to) - from))
              .toList();
    }
    return new Channel(
        name,
        "",
        unit,
        new Samples() {
          @Override
          public int size() {
            return to - from;
          }

          @Override
          public void read(int start, double[] into, int offset, int count) {
            samples.read(from + start, into, offset, count);
          }
        },
        part);
  }

  /** Returns these values under another name. */
  public Channel withName(String newName) {
    return new Channel(newName, "", unit, samples, known);
  }

  /** Returns these values, not converted, with another unit. */
  public Channel withUnit(String newUnit) {
    return new Channel(name, label, newUnit, samples, known);
  }

  /**
   * Returns this channel with the words that figures show in place of its name, such as "Pulse
   * rate".
   */
  public Channel withLabel(String words) {
    return new Channel(name, words, unit, samples, known);
  }

  /**
   * Returns the words for a figure's axis, without the unit. Unless they were {@linkplain
   * #withLabel given}, they are made from the name: "mode1_per_min" becomes "Mode 1 rate".
   */
  public String label() {
    if (!label.isEmpty()) {
      return label;
    }
    String ending = "_" + unit.toLowerCase(Locale.ROOT).replaceFirst("^.*/", "per_");
    String words =
        name.length() > ending.length() && name.endsWith(ending) && !unit.isEmpty()
            ? name.substring(0, name.length() - ending.length())
                + (unit.equals("1/min") ? " rate" : unit.equals("Hz") ? " frequency" : "")
            : name;
    words =
        words
            .replace('_', ' ')
            .replaceFirst("^(mode|ridge)(\\d)", "$1 $2")
            .replaceFirst("\\b(rate|frequency) \\1$", "$1")
            .replaceFirst("^imf ?", "IMF ");
    return words.isEmpty()
        ? name
        : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  /** Returns the mean of the values that are present, or NaN if none is. */
  public double mean() {
    Double mean = known.mean;
    if (mean == null) {
      mean = computeMean();
      known.mean = mean;
    }
    return mean;
  }

  private double computeMean() {
    double[] chunk = new double[Math.min(CHUNK, size())];
    double origin = Double.NaN; // Summing departures from the first value keeps a constant exact.
    double sum = 0;
    long present = 0;
    for (long from = 0; from < size(); from += CHUNK) {
      int count = (int) Math.min(CHUNK, size() - from);
      samples.read((int) from, chunk, 0, count);
      for (int i = 0; i < count; i++) {
        if (!Double.isNaN(chunk[i])) {
          origin = present++ == 0 ? chunk[i] : origin;
          sum += chunk[i] - origin;
        }
      }
    }
    return origin + sum / (double) present;
  }

  /** Returns the median of the values that are present, or NaN if none is. It copies them all. */
  public double median() {
    return quantiles(0.5)[0];
  }

  /**
   * Returns the values below which the given shares of those present lie, interpolated linearly, or
   * NaN if none is present. It copies them all.
   */
  public double[] quantiles(double... shares) {
    double[] values = toArray();
    double[] found = new double[shares.length];
    Arrays.setAll(found, i -> Statistics.quantile(values, shares[i]));
    return found;
  }

  /** Returns an iterator over a copy of all values, for scripts. */
  @Override
  public Iterator<Double> iterator() {
    return Arrays.stream(toArray()).iterator();
  }

  /** Returns the runs of values between gaps, in order. */
  public List<Span> stretches() {
    List<Span> stretches = known.stretches;
    if (stretches == null) {
      stretches = findStretches();
      known.stretches = stretches;
    }
    return stretches;
  }

  private List<Span> findStretches() {
    List<Span> runs = new ArrayList<>();
    double[] chunk = new double[Math.min(CHUNK, size())];
    int start = 0;
    for (long from = 0; from < size(); from += CHUNK) {
      int count = (int) Math.min(CHUNK, size() - from);
      samples.read((int) from, chunk, 0, count);
      for (int i = 0; i < count; i++) {
        if (Double.isNaN(chunk[i])) {
          if (from + i > start) {
            runs.add(new Span(start, (int) from + i));
          }
          start = (int) from + i + 1;
        }
      }
    }
    if (start < size()) {
      runs.add(new Span(start, size()));
    }
    return List.copyOf(runs);
  }

  @Override
  public String toString() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
