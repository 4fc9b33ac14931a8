package org.undula.tf.condition;

import java.util.Arrays;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;
import org.undula.operator.Filter;

/** Brings channels to a common size. */
@Plugin(
    type = Filter.class,
    name = "normalise",
    label = "Normalise",
    menuPath = Filter.MENU + "Normalise Amplitude...",
    headless = true,
    description =
        "Divides each channel by its size, so that a rhythm that fades, or cells of different brightness, count alike. Remove the trend first.")
public final class NormaliseOperator extends Filter {
  @Parameter(
      label = "Method",
      choices = {"envelope", "z", "range"},
      description =
          "envelope gives an oscillation the amplitude 1 throughout, z gives the mean 0 and the deviation 1, and range gives values from 0 to 1.")
  private String method = "envelope";

  @Parameter(
      label = "Envelope span (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The time over which the amplitude is measured. Automatic: twice the period of each channel's main rhythm.")
  private String length = AUTO;

  /** For SciJava. */
  public NormaliseOperator() {}

  @Override
  protected Signal filter(Signal input, Job job) {
    Signal scaled =
        method.equals("z") || method.equals("range") || number("length").isPresent()
            ? Stretchwise.wholeChannels(
                input, job, channel -> scaled(channel.toArray(), input.rateHz()))
            : MainPeriod.withTwice(
                input,
                input.size() / 4.0,
                NormaliseOperator::byEnvelope,
                seconds -> recordUsed("length", seconds),
                job);
    return scaled.withChannels(
        scaled.channels().stream().map(channel -> channel.withUnit("")).toList());
  }

  private double[] scaled(double[] values, double rateHz) {
    return switch (method) {
      case "z" -> scaled(values, Statistics.mean(values), Statistics.deviation(values));
      case "range" ->
          scaled(
              values,
              Statistics.quantile(values, 0),
              Statistics.quantile(values, 1) - Statistics.quantile(values, 0));
      default -> byEnvelope(values, rateHz * number("length").orElseThrow());
    };
  }

  /** A flat channel has no size to divide by, and becomes 0. */
  private static double[] scaled(double[] values, double origin, double size) {
    return Arrays.stream(values)
        .map(value -> (value - origin) * (size > 0 ? 1 / size : 0))
        .toArray();
  }

  /**
   * A sinusoid's amplitude is the root of twice its mean square. Two passes leave little ripple.
   */
  private static double[] byEnvelope(double[] values, double span) {
    int reach = (int) Math.max(1, Math.min(values.length, Math.round(span / 2 - 0.5)));
    double[] centred = scaled(values, Statistics.mean(values), 1);
    double[] squares =
        Statistics.runningMean(
            Statistics.runningMean(
                Arrays.stream(centred).map(value -> value * value).toArray(), reach),
            reach);
    Arrays.setAll(centred, i -> centred[i] * (squares[i] > 0 ? 1 / Math.sqrt(2 * squares[i]) : 0));
    return centred;
  }
}
