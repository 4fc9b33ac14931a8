package org.undula.data;

/**
 * The values of a {@link Channel}, wherever they are: in memory, on disk, or computed when read.
 * They never change, are finite or NaN, and may be read from several threads at once.
 */
public interface Samples {
  /** Returns the number of values. */
  int size();

  /** Copies {@code count} values, starting at {@code from}, to {@code into} at {@code offset}. */
  void read(int from, double[] into, int offset, int count);
}
