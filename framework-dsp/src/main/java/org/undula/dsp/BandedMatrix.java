package org.undula.dsp;

import java.util.Objects;

/**
 * A symmetric positive definite band matrix: the normal equations of a fit in which each sample
 * touches a few neighbouring unknowns. Every operation is linear in the number of unknowns. EJML
 * has no banded storage.
 */
public class BandedMatrix {
  private final int size;
  private final int width;

  /** Entry (i, i + d) is at {@code i * width + d}. */
  private final double[] entries;

  /** Makes a zero matrix with {@code width} diagonals on one side, the main one included. */
  public BandedMatrix(int size, int width) {
    this.size = size;
    this.width = width;
    entries = new double[Math.multiplyExact(size, width)];
  }

  /** Makes this a multiple of another matrix of the same shape. */
  public void setTo(double factor, BandedMatrix other) {
    for (int i = 0; i < entries.length; i++) {
      entries[i] = factor * other.entries[i];
    }
  }

  /** Adds a multiple of another matrix of the same shape. */
  public void add(double factor, BandedMatrix other) {
    for (int i = 0; i < entries.length; i++) {
      entries[i] += factor * other.entries[i];
    }
  }

  /** Multiplies the main diagonal. */
  public void scaleDiagonal(double factor) {
    for (int i = 0; i < size; i++) {
      entries[i * width] *= factor;
    }
  }

  /** Adds to the entry in a row and a column at or after it, and so to its mirror image. */
  public void addEntry(int row, int column, double value) {
    entries[row * width + Objects.checkIndex(column - row, width)] += value;
  }

  /** Adds a multiple of the identity. */
  public void addToDiagonal(double value) {
    for (int i = 0; i < size; i++) {
      entries[i * width] += value;
    }
  }

  /**
   * Adds {@code weight * r r'}, where r is zero but for {@code count} values, taken from {@code
   * values} at {@code from} and standing at unknown {@code first}.
   */
  public void addOuterProduct(int first, double[] values, int from, int count, double weight) {
    for (int a = 0; a < count; a++) {
      double scaled = weight * values[from + a];
      int row = (first + a) * width - a;
      for (int b = a; b < count; b++) {
        entries[row + b] += scaled * values[from + b];
      }
    }
  }

  /** Replaces the matrix by its factors L D L', as {@link #solve} needs. */
  public void factor() {
    for (int i = 0; i < size; i++) {
      int row = i * width;
      int reach = Math.min(width, size - i);
      double inverse = 1 / entries[row];
      for (int a = 1; a < reach; a++) {
        double multiplier = entries[row + a] * inverse;
        int target = row + a * width - a;
        for (int b = a; b < reach; b++) {
          entries[target + b] -= multiplier * entries[row + b];
        }
        entries[row + a] = multiplier;
      }
    }
  }

  /** Replaces {@code b} by the solution of A x = b. The matrix must have been factored. */
  public void solve(double[] b) {
    for (int i = 0; i < size; i++) {
      for (int a = 1; a < Math.min(width, size - i); a++) {
        b[i + a] -= entries[i * width + a] * b[i];
      }
    }
    for (int i = size - 1; i >= 0; i--) {
      double sum = b[i] / entries[i * width];
      for (int a = 1; a < Math.min(width, size - i); a++) {
        sum -= entries[i * width + a] * b[i + a];
      }
      b[i] = sum;
    }
  }

  /** The logarithm of the determinant, or NaN if rounding broke the factors. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += Math.log(entries[i * width]);
    }
    return sum;
  }
}
