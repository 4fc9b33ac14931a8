package org.undula.experiment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Times that come round again, such as those of peaks, of which 23 h and 1 h have the mean 0 h.
 * Each time has its own cycle, since the cells' periods differ.
 */
final class Circle {
  private static final double TURN = 2 * Math.PI;

  /** Of n random directions, the strength exceeds sqrt(this / n) one time in twenty (Rayleigh). */
  private static final double RAYLEIGH = -Math.log(Estimate.LEVEL);

  /**
   * The strength that counts among four times or fewer, which Rayleigh's test would hardly ever
   * pass. It is that of a spread of a tenth of the cycle, up to which a t test holds on a circle.
   */
  private static final double GATHERED = 0.8;

  /** The mean of the cycles. */
  final double cycle;

  /** The mean time, from 0 to the cycle. */
  final double mean;

  /** The length of the mean direction: 1 if the times agree, and near 0 if they are scattered. */
  private final double strength;

  private final double[] angles;

  Circle(double[] times, double[] cycles) {
    cycle = StatUtils.mean(cycles);
    // A time is moved by whole cycles of its own to lie near the others, and only then by theirs.
    double centre =
        direction(
                IntStream.range(0, times.length)
                    .mapToDouble(i -> TURN * times[i] / cycles[i])
                    .toArray())
            / TURN
            * cycle;
    angles =
        IntStream.range(0, times.length)
            .mapToDouble(
                i -> TURN * (centre + Math.IEEEremainder(times[i] - centre, cycles[i])) / cycle)
            .toArray();
    double direction = direction(angles);
    mean = direction / TURN * cycle;
    strength = Arrays.stream(angles).map(a -> Math.cos(a - direction)).sum() / angles.length;
  }

  private static double direction(double[] angles) {
    double angle =
        Math.atan2(
            Arrays.stream(angles).map(Math::sin).sum(), Arrays.stream(angles).map(Math::cos).sum());
    return angle < -1e-12 ? angle + TURN : Math.max(0, angle);
  }

  /** Returns how much later the second time comes than the first, the short way round. */
  static double change(double from, double fromCycle, double to, double toCycle) {
    double change = to - from;
    return Math.IEEEremainder(change, change > 0 ? toCycle : fromCycle);
  }

  /** Returns whether the times lie close enough together to have a mean worth testing. */
  boolean isGathered() {
    return strength >= Math.min(GATHERED, Math.sqrt(RAYLEIGH / angles.length));
  }

  /**
   * Returns the sample on the line that touches the circle at the mean, moved to a given mean. Its
   * standard error is the circular one (Fisher 1993, Statistical Analysis of Circular Data, 4.4.4).
   */
  Sample around(double centre) {
    double direction = TURN * mean / cycle;
    double variance =
        StatUtils.variance(
            Arrays.stream(angles).map(a -> Math.sin(a - direction) / strength / TURN).toArray());
    return new Sample(angles.length, centre, variance > 1e-20 ? variance * cycle * cycle : 0);
  }
}
