package org.undula.gait.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;

/**
 * The levels of a recording, from short excerpts spread evenly over it, so that a week costs no
 * more than an hour.
 */
final class Survey {
  private static final double EXCERPT_SECONDS = 2;
  private static final int MOST_EXCERPTS = 2000;

  private final List<double[]> means = new ArrayList<>();
  private final List<Double> rootMeanSquares = new ArrayList<>();
  private double largest;
  private boolean unsigned = true;
  private boolean whole = true;

  Survey(Signal axes) {
    int length =
        (int) Math.max(1, Math.min(axes.size(), Math.round(EXCERPT_SECONDS * axes.rateHz())));
    int available = (axes.size() - 1) / length + 1;
    visit(axes, length, Math.min(MOST_EXCERPTS, available));
    if (means.isEmpty() && available > MOST_EXCERPTS) {
      visit(axes, length, available);
    }
    if (means.isEmpty()) {
      throw new UndulaException(
          "Every sample of "
              + axes.names()
              + " is missing in at least one channel. Choose channels that hold data (--channel).");
    }
  }

  private void visit(Signal axes, int length, int excerpts) {
    for (int i = 0; i < excerpts && means.size() < MOST_EXCERPTS; i++) {
      int from = (int) ((long) (axes.size() - length) * i / Math.max(1, excerpts - 1));
      add(
          axes.channels().stream()
              .map(axis -> axis.toArray(from, from + length))
              .toArray(double[][]::new));
    }
  }

  private void add(double[][] excerpt) {
    double[] sums = new double[excerpt.length];
    double squares = 0;
    int present = 0;
    for (int i = 0; i < excerpt[0].length; i++) {
      double square = 0;
      for (double[] axis : excerpt) {
        square += axis[i] * axis[i];
      }
      if (Double.isNaN(square)) {
        continue;
      }
      present++;
      squares += square;
      for (int axis = 0; axis < sums.length; axis++) {
        double value = excerpt[axis][i];
        sums[axis] += value;
        largest = Math.max(largest, value);
        unsigned &= value >= 0;
        whole &= value == Math.rint(value);
      }
    }
    if (present > 0) {
      double count = present;
      means.add(Arrays.stream(sums).map(sum -> sum / count).toArray());
      rootMeanSquares.add(Math.sqrt(squares / count));
    }
  }

  /**
   * Returns the typical length of the steady part of the readings, measured from {@code zero} on
   * each axis.
   */
  double gravity(double zero) {
    return Statistics.median(
        means.stream()
            .mapToDouble(
                mean -> Math.sqrt(Arrays.stream(mean).map(m -> (m - zero) * (m - zero)).sum()))
            .toArray());
  }

  boolean isWholeNumbers() {
    return whole;
  }

  /** Returns a quantile of the excerpts' RMS, steady part included. */
  double rms(double share) {
    return Statistics.quantile(
        rootMeanSquares.stream().mapToDouble(Double::doubleValue).toArray(), share);
  }

  /**
   * Returns the middle of the narrowest binary range that holds the readings, if they are unsigned
   * whole numbers.
   */
  OptionalDouble midScale() {
    return unsigned && whole && largest >= 1
        ? OptionalDouble.of(Long.highestOneBit((long) largest) - 0.5)
        : OptionalDouble.empty();
  }
}
