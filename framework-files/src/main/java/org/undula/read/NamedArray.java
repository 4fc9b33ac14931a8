package org.undula.read;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.undula.data.Samples;

/** A scalar, vector, matrix or text in a file that holds many, as MAT, npz and HDF5 files do. */
public final class NamedArray {
  private final String holder;
  private final String field;
  private final int rows;
  private final int columns;
  private final Supplier<List<Samples>> source;
  private final List<String> text;
  private @Nullable List<Samples> series;

  private NamedArray(
      String holder,
      String field,
      int rows,
      int columns,
      Supplier<List<Samples>> source,
      List<String> text) {
    this.holder = holder;
    this.field = field;
    this.rows = rows;
    this.columns = columns;
    this.source = source;
    this.text = List.copyOf(text);
  }

  /**
   * Creates an array of real numbers.
   *
   * @param holder the path of what holds it, with its last separator, such as "rec." or "trial/";
   *     an attribute's holder is the name of its array and "@"
   * @param series reads its columns, or its rows if those are longer; called only if they are
   *     needed
   */
  public static NamedArray numbers(
      String holder, String field, int rows, int columns, Supplier<List<Samples>> series) {
    return new NamedArray(holder, field, rows, columns, series, List.of());
  }

  /** Creates a text or a list of texts. */
  public static NamedArray text(String holder, String field, List<String> lines) {
    return new NamedArray(holder, field, 0, 0, List::of, lines);
  }

  /** Returns the path of what holds it, or "". */
  public String holder() {
    return holder;
  }

  /** Returns its own name. */
  public String field() {
    return field;
  }

  /** Returns its whole path. */
  public String name() {
    return holder + field;
  }

  /** Returns the number of rows, which is 0 for text. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns, which is 0 for text. */
  public int columns() {
    return columns;
  }

  /** Returns the longer of its two dimensions. */
  public int length() {
    return Math.max(rows, columns);
  }

  /** Returns its columns, or its rows if those are longer. */
  public List<Samples> series() {
    if (series == null) {
      series = source.get();
    }
    return series;
  }

  /** Returns one number. */
  public double at(int row, int column) {
    double[] value = new double[1];
    series().get(rows >= columns ? column : row).read(rows >= columns ? row : column, value, 0, 1);
    return value[0];
  }

  /** Returns its texts, or none if it holds numbers. */
  public List<String> lines() {
    return text;
  }
}
