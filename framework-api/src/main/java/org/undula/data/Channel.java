package org.undula.data;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.undula.UndulaException;

/**
 * A named sequence of values with a unit. Its times are those of the {@link TimeSeries} that holds
 * it.
 */
public final class Channel implements Iterable<Double> {
  private static final int CHUNK = 1 << 14;

  private final String name;
  private final String unit;
  private final Samples samples;

  private Channel(String name, String unit, Samples samples) {
    this.name = name;
    this.unit = unit;
    this.samples = samples;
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
    return wrap(
        name,
        unit,
        new Samples() {
          @Override
          public int size() {
            return copy.length;
          }

          @Override
          public void read(int from, double[] into, int offset, int count) {
            System.arraycopy(copy, from, into, offset, count);
          }
        });
  }

  /** Creates a channel that reads from the samples without copying them. */
  public static Channel wrap(String name, String unit, Samples samples) {
    return new Channel(name, unit, samples);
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
    return wrap(
        name,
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
        });
  }

  /** Returns these values under another name. */
  public Channel withName(String newName) {
    return new Channel(newName, unit, samples);
  }

  /** Returns these values, not converted, with another unit. */
  public Channel withUnit(String newUnit) {
    return new Channel(name, newUnit, samples);
  }

  /** Returns the mean of the values that are present, or NaN if none is. */
  public double mean() {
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
    double[] sorted = Arrays.stream(toArray()).filter(v -> !Double.isNaN(v)).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
  }

  /** Returns an iterator over a copy of all values, for scripts. */
  @Override
  public Iterator<Double> iterator() {
    return Arrays.stream(toArray()).iterator();
  }

  /** Returns the runs of values between gaps, in order. */
  public List<Span> stretches() {
    double[] chunk = new double[Math.min(CHUNK, size())];
    return Span.where(
        size(),
        i -> {
          if (i % CHUNK == 0) {
            samples.read(i, chunk, 0, Math.min(CHUNK, size() - i));
          }
          return !Double.isNaN(chunk[i % CHUNK]);
        });
  }

  @Override
  public String toString() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
