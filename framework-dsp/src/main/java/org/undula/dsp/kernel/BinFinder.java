package org.undula.dsp.kernel;

import java.util.Arrays;

/**
 * Finds the bin of an axis that is nearest to a frequency by a table over the bits of a float,
 * without a logarithm. Internal.
 */
public final class BinFinder {
  /** The table has 1,024 entries to the octave. */
  private static final int DROPPED_BITS = 13;

  /**
   * {@code edges[b]} is the bit pattern of the lower edge of bin b. Positive floats are ordered as
   * their bits are.
   */
  private final int[] edges;

  private final int[] lowestBins;
  private final int low;
  private final int span;

  /** Takes the positive lower edge of each bin, and then the upper edge of the last. */
  public BinFinder(double[] rising) {
    int bins = rising.length - 1;
    edges = new int[rising.length];
    Arrays.setAll(edges, bin -> Float.floatToRawIntBits((float) rising[bin]));
    low = edges[0];
    span = edges[bins] - low;
    lowestBins = new int[(span >> DROPPED_BITS) + 1];
    for (int entry = 0, bin = 0; entry < lowestBins.length; entry++) {
      while (bin + 1 < bins && edges[bin + 1] <= low + (entry << DROPPED_BITS)) {
        bin++;
      }
      lowestBins[entry] = bin;
    }
  }

  /** Finds the cell of a block to which each frame's frequency belongs, or a negative one. */
  void cellsOf(float[] frequency, int frames, int[] cells) {
    for (int i = 0; i < frames; i++) {
      cells[i] = binOf(frequency[i]) * frames + i;
    }
  }

  /** Returns the least frequency of a bin, which is the first beyond the bin below. */
  public float lowerEdge(int bin) {
    return Float.intBitsToFloat(edges[bin]);
  }

  /** Returns the bin, or -1 if the frequency lies outside the axis. */
  public int binOf(float frequency) {
    int bits = Float.floatToRawIntBits(frequency);
    if (bits < low || bits - low >= span) {
      return -1;
    }
    int bin = lowestBins[(bits - low) >> DROPPED_BITS];
    while (bits >= edges[bin + 1]) {
      bin++;
    }
    return bin;
  }
}
