package org.undula.ridge.path;

import org.undula.data.Span;

/**
 * The bins that a path may take in each frame, and what they cost. Frames are asked for in rising
 * order.
 */
public interface Corridor {
  /** Returns the most bins that any frame allows. */
  int width();

  /** Returns the bins that a frame allows: at least one. */
  Span bins(int frame);

  /**
   * Writes the cost of each allowed bin, from index 0 on. Costs may be infinite, but not all of
   * them.
   */
  void costs(int frame, Span bins, float[] into);
}
