package org.undula.tf.condition;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.operator.Filter;

/** Keeps a stretch of time. */
@Plugin(
    type = Filter.class,
    name = "crop",
    label = "Crop a signal",
    menuPath = Filter.MENU + "Crop Signal...",
    headless = true,
    description =
        "Keeps a stretch of time. Times still count from the first sample of the recording.")
public final class CropOperator extends Filter {
  @Parameter(
      label = "Start (s)",
      style = NUMBER_OR_AUTO,
      description = "The first time kept. Automatic: the start of the signal.")
  private String start = AUTO;

  @Parameter(
      label = "End (s)",
      style = NUMBER_OR_AUTO,
      description = "The first time not kept. Automatic: the end of the signal.")
  private String end = AUTO;

  /** For SciJava. */
  public CropOperator() {}

  @Override
  protected void check() {
    if (number("start").orElse(Double.NEGATIVE_INFINITY)
        >= number("end").orElse(Double.POSITIVE_INFINITY)) {
      throw new UndulaException(
          "start ("
              + Units.time(number("start").orElseThrow())
              + ") is not before end ("
              + Units.time(number("end").orElseThrow())
              + "). Swap them.");
    }
  }

  @Override
  protected Signal filter(Signal input, Job job) {
    TimeAxis time = input.time();
    int from = firstAtOrAfter(time, numberOr("start", time::startSeconds));
    int to = firstAtOrAfter(time, numberOr("end", () -> time.seconds(time.size())));
    if (from >= to) {
      throw new UndulaException(
          "No sample lies between start and end. Choose times within "
              + Units.time(time.startSeconds())
              + " to "
              + Units.time(time.seconds(time.size()))
              + ".");
    }
    return input.slice(from, to);
  }

  private static int firstAtOrAfter(TimeAxis time, double seconds) {
    return (int) Math.max(0, Math.min(time.size(), Math.ceil(time.indexOf(seconds) - 1e-6)));
  }
}
