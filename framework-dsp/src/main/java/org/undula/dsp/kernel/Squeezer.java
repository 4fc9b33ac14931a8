package org.undula.dsp.kernel;

import java.util.stream.IntStream;

/** Adds the cells of one bin to those of the bins to which they have moved. Internal. */
public final class Squeezer {
  /** Adding this rounds a float, and leaves the whole number in its lowest bits. */
  public static final float ROUNDER = 0x1.8p23f;

  private final int bins;
  private final int[] ramp;
  private final int[] cells;

  /** Prepares for so many frames at a time, and a band of so many bins. */
  public Squeezer(int lanes, int bins) {
    this.bins = bins;
    this.ramp = IntStream.range(0, lanes).toArray();
    this.cells = new int[lanes];
  }

  /** Takes each frame's shift, in bins from the one given. What leaves the band is dropped. */
  public void aim(int bin, float[] shift, int frames) {
    for (int l = 0; l < frames; l++) {
      cells[l] = Float.floatToRawIntBits(shift[l] + ROUNDER);
    }
    place(cells, ramp, Float.floatToRawIntBits(ROUNDER) - bin, bins - 1, frames);
  }

  /** Adds values, times a factor, to a plane at the places last aimed at. */
  public void add(float[] values, float factor, int frames, float[] plane) {
    Scatter.add(values, factor, cells, frames, plane);
  }

  /** Without a branch, the JIT compiler vectorises this. A bin outside the band gives -1. */
  private static void place(int[] cells, int[] ramp, int zero, int last, int frames) {
    for (int l = 0; l < frames; l++) {
      int bin = cells[l] - zero;
      cells[l] = (bin * frames + ramp[l]) | ((bin | (last - bin)) >> 31);
    }
  }
}
