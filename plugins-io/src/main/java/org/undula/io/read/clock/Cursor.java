package org.undula.io.read.clock;

import org.undula.data.Samples;

/** Reads single values of a long sequence quickly, as long as each is near the one before. */
final class Cursor {
  private static final int BLOCK = 4096;
  private static final int LOOK_BACK = 256;

  private final Samples samples;
  private final double[] block;
  private int from;
  private int to;

  Cursor(Samples samples) {
    this.samples = samples;
    block = new double[Math.min(BLOCK, samples.size())];
  }

  int size() {
    return samples.size();
  }

  double at(int index) {
    if (index < from || index >= to) {
      from = Math.max(0, index - LOOK_BACK);
      to = Math.min(samples.size(), from + block.length);
      samples.read(from, block, 0, to - from);
    }
    return block[index - from];
  }
}
