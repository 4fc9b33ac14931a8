package org.undula.tf.layout;

import java.util.ArrayList;
import java.util.List;
import org.undula.data.Span;

/**
 * Samples that are fitted together, and those among them for which the fit is used.
 *
 * @param fitted the samples that the fit sees
 * @param kept the same without the margins, where a neighbouring block knows better
 */
public record Block(Span fitted, Span kept) {
  /**
   * Covers {@code size} samples with blocks of one length, the last of them aligned to the end.
   * Each sample is kept by exactly one block, and the two ends have no margin.
   */
  public static List<Block> cover(int size, int length, int margin) {
    if (length < size && length <= 2 * margin) {
      throw new IllegalArgumentException("A block must be longer than its two margins.");
    }
    List<Block> blocks = new ArrayList<>();
    for (int keptFrom = 0; keptFrom < size; ) {
      int from = Math.max(0, Math.min(keptFrom - margin, size - length));
      int to = (int) Math.min(size, (long) from + length);
      int keptTo = to == size ? size : to - margin;
      blocks.add(new Block(new Span(from, to), new Span(keptFrom, keptTo)));
      keptFrom = keptTo;
    }
    return blocks;
  }
}
