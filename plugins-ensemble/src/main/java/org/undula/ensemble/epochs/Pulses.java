package org.undula.ensemble.epochs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.dsp.Statistics;

/** Squares off the pulses of an analogue line, such as a photodiode's. */
final class Pulses {
  /** Noise does not reach this many of its median steps from rest. */
  private static final double CLEAR_STEPS = 8;

  /** A stretch that is clear of the noise, with the farthest that it gets from rest. */
  private record Excursion(int length, double height) {}

  private Pulses() {}

  /**
   * Returns 1 from where the line passes half of its usual pulse until it is back within a quarter,
   * NaN in gaps, and otherwise 0.
   */
  static double[] in(double[] values, double rest, String name, Job job) {
    List<Excursion> excursions = excursions(values, rest);
    double swing = usualHeight(excursions, values, rest);
    double[] levels = new double[values.length];
    boolean on = false;
    int between = 0;
    for (int i = 0; i < values.length; i++) {
      double share = (values[i] - rest) / swing;
      on = share > 0.5 || (on && !(share < 0.25));
      levels[i] = Double.isNaN(share) ? Double.NaN : on ? 1 : 0;
      between += Math.abs(share) > 0.25 && share < 0.75 ? 1 : 0;
    }
    long weak =
        excursions.stream()
            .filter(pulse -> pulse.height() / swing > 0.15 && pulse.height() / swing <= 0.5)
            .count();
    long strong = excursions.stream().filter(pulse -> pulse.height() / swing > 3).count();
    if (excursions.isEmpty() || between > values.length / 5) {
      job.warn(
          "The trigger '"
              + name
              + "' does not hold clear pulses, so its events are doubtful. Check that it is the right channel.");
    } else if (weak + strong > 0) {
      job.warn(
          "The pulses of '"
              + name
              + "' differ in height: "
              + weak
              + " under half of the usual one are left out, and "
              + strong
              + " over three times as high are kept. Check the trials' onsets.");
    }
    return levels;
  }

  private static List<Excursion> excursions(double[] values, double rest) {
    double step =
        Statistics.median(
            IntStream.range(1, values.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                .toArray());
    double mean =
        Statistics.mean(Arrays.stream(values).map(value -> Math.abs(value - rest)).toArray());
    // Where most steps are 0, the mean distance from rest keeps flicker and ringing out.
    double clear = Math.max(CLEAR_STEPS * step, mean);
    List<Excursion> found = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      int from = i;
      double height = 0;
      for (; i < values.length && Math.abs(values[i] - rest) > clear; i++) {
        height = Math.abs(values[i] - rest) > Math.abs(height) ? values[i] - rest : height;
      }
      if (i > from) {
        found.add(new Excursion(i - from, height));
      }
    }
    return found;
  }

  /** The median height, weighted by area, so that neither a glitch nor a ripple sets it. */
  private static double usualHeight(List<Excursion> excursions, double[] values, double rest) {
    List<Excursion> sorted =
        excursions.stream().sorted(Comparator.comparingDouble(Excursion::height)).toList();
    double left = sorted.stream().mapToDouble(Pulses::area).sum() / 2;
    for (Excursion excursion : sorted) {
      left -= area(excursion);
      if (left < 0) {
        return excursion.height();
      }
    }
    double up = Statistics.quantile(values, 1) - rest;
    double down = Statistics.quantile(values, 0) - rest;
    return up >= -down ? up : down;
  }

  private static double area(Excursion excursion) {
    return excursion.length() * Math.abs(excursion.height());
  }
}
