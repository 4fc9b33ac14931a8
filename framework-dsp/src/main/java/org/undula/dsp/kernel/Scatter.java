package org.undula.dsp.kernel;

/** The last step of squeezing. One plane at a time is faster than both parts in one loop. */
final class Scatter {
  private Scatter() {}

  /** Adds each value, times a factor, to its cell of a plane. A negative cell takes nothing. */
  static void add(float[] values, float factor, int[] cells, int count, float[] plane) {
    for (int i = 0; i < count; i++) {
      int cell = cells[i];
      if (cell >= 0 && cell < plane.length) {
        plane[cell] += factor * values[i];
      }
    }
  }
}
