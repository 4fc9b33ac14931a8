package org.undula.fiji.source;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.fiji.command.TimeUnits;

/**
 * The times of the rows of a table or the points of a plot, placed on an even grid. A skipped row
 * becomes a missing sample.
 */
final class Clock {
  /**
   * How far a time may lie from its place on the grid, in steps. Times rounded to half a step still
   * pass.
   */
  private static final double MAX_OFFSET = 0.45;

  private static final int MAX_SLOTS_PER_TIME = 100;

  private final int[] slots;
  private final double step;

  private Clock(int[] slots, double step) {
    this.slots = slots;
    this.step = step;
  }

  /** Places rising times, in any unit, on a grid. */
  static Clock of(double[] times, String name) {
    if (times.length < 2) {
      throw new UndulaException(name + " has fewer than two values. A signal needs more.");
    }
    double[] steps = new double[times.length - 1];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = times[i + 1] - times[i];
      if (!(steps[i] > 0)) {
        throw new UndulaException(
            name
                + " does not rise from value "
                + (i + 1)
                + " to the next, so it cannot be the time. "
                + "Keep one measurement for each time, in order.");
      }
    }
    double[] sorted = steps.clone();
    Arrays.sort(sorted);
    double median = sorted[(sorted.length - 1) / 2];
    // Rounded times make single steps uneven, so the step is a mean, and in the end comes from the
    // whole span.
    double usual =
        Arrays.stream(steps).filter(each -> each < 1.75 * median).average().orElseThrow();
    double span = times[steps.length] - times[0];
    if (span / usual > (double) MAX_SLOTS_PER_TIME * times.length) {
      throw new UndulaException(
          name + " jumps so far that nearly all samples would be missing. Check its values.");
    }
    int[] slots = new int[times.length];
    for (int i = 0; i < steps.length; i++) {
      slots[i + 1] = slots[i] + (int) Math.max(1, Math.round(steps[i] / usual));
    }
    double step = span / slots[steps.length];
    for (int i = 0; i < times.length; i++) {
      if (Math.abs((times[i] - times[0]) / step - slots[i]) > MAX_OFFSET) {
        throw new UndulaException(
            name
                + " is not evenly spaced near value "
                + (i + 1)
                + ". Save the values as a CSV file and open that with Open Signal, which resamples uneven times.");
      }
    }
    return new Clock(slots, step);
  }

  /** Returns the rate if the label states the unit of the times. */
  OptionalDouble rateHz(String label) {
    return TimeUnits.secondsOfLabel(label).stream()
        .map(seconds -> 1 / (step * seconds))
        .findFirst();
  }

  /** Returns the values at their places on the grid. */
  double[] place(double[] values, Job job) {
    double[] placed = new double[slots[slots.length - 1] + 1];
    Arrays.fill(placed, Double.NaN);
    for (int i = 0; i < slots.length; i++) {
      placed[slots[i]] = values[i];
    }
    if (placed.length > slots.length) {
      job.warn(
          "The times skip " + (placed.length - slots.length) + " samples, which count as missing.");
    }
    return placed;
  }
}
