package org.undula.decomp.emd;

/**
 * A natural cubic spline through the maxima or the minima of a series, with the ends mirrored as in
 * Rilling, Flandrin and Goncalves (2003). It is refitted in place for every sift.
 */
final class Envelope {
  private static final int MIRRORED = 2;

  /**
   * A knot's slope times its longer interval may reach this many local swings. An unlimited spline
   * overshoots a long quiet stretch in proportion to the stretch's length.
   */
  private static final double MAX_SWINGS = 3;

  private final boolean upper;
  private final double[] position;
  private final double[] value;
  private final double[] swing;
  private final double[] slope;
  private final double[] inverseWidth;
  private final double[] eliminated;
  private int knots;

  Envelope(int length, boolean upper) {
    this.upper = upper;
    int capacity = length / 2 + 2 * MIRRORED + 2;
    position = new double[capacity];
    value = new double[capacity];
    swing = new double[capacity];
    slope = new double[capacity];
    inverseWidth = new double[capacity];
    eliminated = new double[capacity];
  }

  /** Fits the envelope of {@code x}, which has at least three extrema. */
  void fit(double[] x, Extrema extrema) {
    knots = 0;
    mirror(extrema, 0, 1, 0, x[0]);
    reverseKnots();
    for (int e = extrema.isMaximum(0) == upper ? 0 : 1; e < extrema.count; e += 2) {
      add(extrema.position[e], extrema, e);
    }
    mirror(extrema, extrema.count - 1, -1, x.length - 1, x[x.length - 1]);
    solveSlopes();
  }

  /** Appends the knots beyond one end, nearest first. */
  private void mirror(Extrema extrema, int outermost, int inward, double end, double endValue) {
    double overrun = extrema.value[outermost + inward] - endValue;
    boolean endIsExtreme = extrema.isMaximum(outermost) ? overrun >= 0 : overrun <= 0;
    boolean ownsOutermost = extrema.isMaximum(outermost) == upper;

    // Mirroring about the outermost extremum continues an oscillation in phase, provided that the
    // mirrored knots of both envelopes reach past the end.
    double axis = extrema.position[outermost];
    int reach = Math.min(2 * MIRRORED - 1, extrema.count - 2);
    double farthest = 2 * axis - extrema.position[outermost + inward * reach];
    boolean aboutExtremum = !endIsExtreme && (farthest - end) * inward <= 0;

    int wanted = MIRRORED;
    if (endIsExtreme && !ownsOutermost) {
      position[knots] = end;
      value[knots] = endValue;
      swing[knots++] = Math.abs(endValue - extrema.value[outermost]);
      wanted--;
    }
    int depth = ownsOutermost ? (aboutExtremum ? 2 : 0) : 1;
    for (; wanted > 0 && depth < extrema.count; wanted--, depth += 2) {
      int e = outermost + inward * depth;
      add(2 * (aboutExtremum ? axis : end) - extrema.position[e], extrema, e);
    }
  }

  private void add(double at, Extrema extrema, int e) {
    position[knots] = at;
    value[knots] = extrema.value[e];
    double before = extrema.value[e == 0 ? 1 : e - 1];
    double after = extrema.value[e == extrema.count - 1 ? e - 1 : e + 1];
    swing[knots++] = Math.abs(extrema.value[e] - 0.5 * (before + after));
  }

  private void reverseKnots() {
    if (knots == MIRRORED) {
      swapFirstTwo(position);
      swapFirstTwo(value);
      swapFirstTwo(swing);
    }
  }

  private static void swapFirstTwo(double[] values) {
    double first = values[0];
    values[0] = values[1];
    values[1] = first;
  }

  /** Solves the tridiagonal system that makes the second derivative continuous. */
  private void solveSlopes() {
    double leftInverse = 0;
    double leftTerm = 0;
    double factor = 0;
    double partial = 0;
    for (int k = 0; k < knots; k++) {
      boolean inner = k + 1 < knots;
      double rightInverse = inner ? 1 / (position[k + 1] - position[k]) : 0;
      double rightTerm = inner ? 3 * (value[k + 1] - value[k]) * rightInverse * rightInverse : 0;
      double pivot = 1 / (2 * (leftInverse + rightInverse) - leftInverse * factor);
      factor = rightInverse * pivot;
      partial = (leftTerm + rightTerm - leftInverse * partial) * pivot;
      inverseWidth[k] = rightInverse;
      eliminated[k] = factor;
      slope[k] = partial;
      leftInverse = rightInverse;
      leftTerm = rightTerm;
    }
    double exact = 0;
    for (int k = knots - 1; k >= 0; k--) {
      exact = slope[k] - eliminated[k] * exact;
      slope[k] = limited(k, exact);
    }
  }

  private double limited(int k, double exact) {
    int before = Math.max(k - 1, 0);
    int after = Math.min(k + 1, knots - 1);
    if (Math.abs(exact) * (position[after] - position[before]) <= MAX_SWINGS * swing[k]) {
      return exact;
    }
    double width = Math.max(position[after] - position[k], position[k] - position[before]);
    double rise = Math.max(Math.abs(value[after] - value[k]), Math.abs(value[k] - value[before]));
    double limit = MAX_SWINGS * Math.max(swing[k], rise) / width;
    return Math.max(-limit, Math.min(limit, exact));
  }

  /** Writes the envelope's value at every sample. */
  void evaluate(double[] out) {
    int from = 0;
    for (int k = 0; k + 1 < knots; k++) {
      int to = k + 2 == knots ? out.length : Math.min(out.length, (int) (position[k + 1] + 0.5));
      double inverse = inverseWidth[k];
      double c0 = value[k];
      double c1 = slope[k];
      double chord = (value[k + 1] - c0) * inverse;
      double c2 = (3 * chord - 2 * c1 - slope[k + 1]) * inverse;
      double c3 = (c1 + slope[k + 1] - 2 * chord) * inverse * inverse;
      double t = from - position[k];
      for (; from < to; from++, t++) {
        out[from] = c0 + t * (c1 + t * (c2 + t * c3));
      }
    }
  }
}
