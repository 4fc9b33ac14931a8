package org.undula.gait.freezing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;
import org.undula.gait.motion.ShortSpectra;

/**
 * Which way is up for a sensor, four times a second. It tells bending and sitting from freezing.
 */
final class Posture {
  private static final int PIECE_FRAMES = 4096;
  private static final int MOST_SURVEYED = 100_000;

  /** Each axis's mean from one frame to the next, or NaN where it has no sample. */
  private final float[][] means;

  /** The recording's median direction. */
  private final double[] usual;

  Posture(Signal axes) {
    int hop = ShortSpectra.hop(axes);
    int frames = axes.time().every(hop).size();
    means = new float[axes.channels().size()][frames];
    double[] medians = new double[means.length];
    for (int axis = 0; axis < means.length; axis++) {
      float[] own = means[axis];
      for (int first = 0; first < frames; first += PIECE_FRAMES) {
        int end = (int) Math.min(axes.size(), (long) (first + PIECE_FRAMES) * hop);
        double[] samples = axes.channel(axis).toArray(first * hop, end);
        for (int from = 0; from < samples.length; from += hop) {
          own[first + from / hop] =
              (float)
                  Statistics.mean(
                      Arrays.copyOfRange(samples, from, Math.min(samples.length, from + hop)));
        }
      }
      int every = frames / MOST_SURVEYED + 1;
      medians[axis] =
          Statistics.median(
              IntStream.range(0, frames)
                  .filter(i -> i % every == 0)
                  .mapToDouble(i -> own[i])
                  .toArray());
    }
    double length = Math.sqrt(Arrays.stream(medians).map(value -> value * value).sum());
    usual = Arrays.stream(medians).map(value -> length > 0 ? value / length : 0).toArray();
  }

  /** Returns unit vectors as {@code [axis][frame]}, from the means within {@code reach} frames. */
  double[][] directions(int first, int size, int reach) {
    double[][] directions =
        Arrays.stream(means)
            .map(axis -> IntStream.range(first, first + size).mapToDouble(i -> axis[i]).toArray())
            .map(axis -> Statistics.runningMean(axis, reach))
            .toArray(double[][]::new);
    for (int frame = 0; frame < size; frame++) {
      double length = Math.sqrt(squares(directions, frame));
      for (double[] axis : directions) {
        axis[frame] = length == 0 ? 0 : axis[frame] / length;
      }
    }
    return directions;
  }

  private static double squares(double[][] vectors, int frame) {
    double sum = 0;
    for (double[] axis : vectors) {
      sum += axis[frame] * axis[frame];
    }
    return sum;
  }

  /** Returns, from a mean of directions, about how many radians they scatter by. */
  static double spread(double[][] meanDirections, int frame) {
    return Math.sqrt(Math.max(0, 1 - squares(meanDirections, frame)));
  }

  /** Returns about how many radians a direction lies from the usual one. */
  double tilt(double[][] directions, int frame) {
    double sum = 0;
    for (int axis = 0; axis < usual.length; axis++) {
      sum += Math.pow(directions[axis][frame] - usual[axis], 2);
    }
    return Math.sqrt(sum);
  }
}
