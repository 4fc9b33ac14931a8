package org.undula.tf.process;

import org.scijava.plugin.Parameter;
import org.undula.UndulaException;
import org.undula.data.FrequencyAxis;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.operator.TfrFilter;

/** An operator that works on a rectangle of time and frequency. */
public abstract class RegionOperator extends TfrFilter {
  @Parameter(
      label = "Start (s)",
      style = NUMBER_OR_AUTO,
      description = "The first time inside. Automatic: the first frame.")
  private String start = AUTO;

  @Parameter(
      label = "End (s)",
      style = NUMBER_OR_AUTO,
      description = "The first time no longer inside. Automatic: after the last frame.")
  private String end = AUTO;

  @Parameter(
      label = "Lowest frequency (Hz)",
      style = NUMBER_OR_AUTO,
      min = "0",
      description = "The lower edge. Automatic: the lowest bin.")
  private String fmin = AUTO;

  @Parameter(
      label = "Highest frequency (Hz)",
      style = NUMBER_OR_AUTO,
      min = "0",
      description = "The upper edge. Automatic: the highest bin.")
  private String fmax = AUTO;

  RegionOperator() {}

  @Override
  protected final void check() {
    if (number("start").orElse(Double.NEGATIVE_INFINITY)
        >= number("end").orElse(Double.POSITIVE_INFINITY)) {
      throw new UndulaException(
          "The region would end at "
              + org.undula.Units.time(number("end").orElseThrow())
              + ", which is not after its start at "
              + org.undula.Units.time(number("start").orElseThrow())
              + ". Swap start and end.");
    }
    if (number("fmin").orElse(0) > number("fmax").orElse(Double.POSITIVE_INFINITY)) {
      throw new UndulaException(
          "The region's fmin, " + fmin + " Hz, is above its fmax, " + fmax + " Hz. Swap them.");
    }
  }

  final Span frames(Tfr tfr) {
    TimeAxis time = tfr.time();
    double from =
        Math.max(0, Math.ceil(time.indexOf(numberOr("start", time::startSeconds)) - 1e-6));
    double to =
        Math.min(
            time.size(),
            Math.ceil(time.indexOf(numberOr("end", () -> time.seconds(time.size()))) - 1e-6));
    if (from >= to) {
      throw new UndulaException(
          "No frame lies between start and end. The frames are "
              + org.undula.Units.time(time.stepSeconds())
              + " apart, from "
              + org.undula.Units.time(time.startSeconds())
              + " to "
              + org.undula.Units.time(time.seconds(time.size() - 1))
              + ". Choose times that hold some.");
    }
    return new Span((int) from, (int) to);
  }

  final Span bins(Tfr tfr) {
    FrequencyAxis axis = tfr.frequency();
    return axis.band(numberOr("fmin", axis::minHz), numberOr("fmax", axis::maxHz));
  }
}
