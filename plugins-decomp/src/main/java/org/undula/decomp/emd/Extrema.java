package org.undula.decomp.emd;

/**
 * The local extrema of a series, in time order. Maxima and minima alternate. A flat run counts as
 * one extremum at its centre, and a run that touches an end counts as none.
 */
final class Extrema {
  final double[] position;
  final double[] value;
  int count;
  boolean firstIsMaximum;

  Extrema(int length) {
    position = new double[length];
    value = new double[length];
  }

  /** Finds the extrema of {@code x}, taking steps no larger than {@code flatStep} as flat. */
  void find(double[] x, double flatStep) {
    int last = x.length - 1;
    int i = 0;
    while (i < last && Math.abs(x[i + 1] - x[i]) <= flatStep) {
      i++;
    }
    count = 0;
    if (i >= last) {
      return;
    }
    firstIsMaximum = x[i + 1] > x[i];
    double direction = firstIsMaximum ? 1 : -1;
    int found = 0;
    int runStart = i;
    double previous = x[i];
    for (; i < last; i++) {
      double next = x[i + 1];
      double advance = (next - previous) * direction;
      if (advance > flatStep) {
        runStart = i + 1;
      } else if (advance < -flatStep) {
        position[found] = 0.5 * (runStart + i);
        value[found++] = previous;
        direction = -direction;
        runStart = i + 1;
      }
      previous = next;
    }
    count = found;
  }

  boolean isMaximum(int index) {
    return firstIsMaximum == (index % 2 == 0);
  }
}
