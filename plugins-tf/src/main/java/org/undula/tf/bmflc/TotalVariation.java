package org.undula.tf.bmflc;

/**
 * The exact minimiser of {@code |x - v|^2 / 2 + weight * sum |x[k] - x[k-1]|}, in linear time.
 *
 * <p>Dynamic programming after Johnson (2013). The derivative of the best cost so far, as a
 * function of the latest value, is piecewise linear and rising. Its knots are kept in a deque, each
 * with the change of slope and offset across it. An instance belongs to one thread.
 */
final class TotalVariation {
  private final double[] positions;
  private final double[] slopes;
  private final double[] offsets;
  private final double[] lowest;
  private final double[] highest;

  TotalVariation(int length) {
    positions = new double[2 * length];
    slopes = new double[2 * length];
    offsets = new double[2 * length];
    lowest = new double[length];
    highest = new double[length];
  }

  /** Replaces {@code v} by the minimiser. */
  void denoise(double[] v, double weight) {
    int last = v.length - 1;
    int front = v.length;
    int back = front - 1;
    for (int k = 0; k <= last; k++) {
      double carried = k == 0 ? 0 : weight;
      double level = k == last ? 0 : -weight;
      double slope = 1;
      double offset = -v[k] - carried;
      for (; front <= back && slope * positions[front] + offset < level; front++) {
        slope += slopes[front];
        offset += offsets[front];
      }
      lowest[k] = (level - offset) / slope;
      if (k == last) {
        break;
      }
      double backSlope = 1;
      double backOffset = -v[k] + carried;
      for (; front <= back && backSlope * positions[back] + backOffset > weight; back--) {
        backSlope -= slopes[back];
        backOffset -= offsets[back];
      }
      highest[k] = (weight - backOffset) / backSlope;
      put(--front, lowest[k], slope, offset + weight);
      put(++back, highest[k], -backSlope, weight - backOffset);
    }
    double value = lowest[last];
    v[last] = value;
    for (int k = last - 1; k >= 0; k--) {
      if (value < lowest[k]) {
        value = lowest[k];
      } else if (value > highest[k]) {
        value = highest[k];
      }
      v[k] = value;
    }
  }

  private void put(int knot, double position, double slope, double offset) {
    positions[knot] = position;
    slopes[knot] = slope;
    offsets[knot] = offset;
  }
}
