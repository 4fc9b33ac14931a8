package org.undula.decomp.smooth;

import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.decomp.stretch.Stretches;
import org.undula.operator.Decomposer;
import org.undula.operator.Operator;

/** Smooth/transient decomposition by constrained filtering. */
@Plugin(
    type = Decomposer.class,
    name = "smooth-transient",
    label = "Smooth/transient decomposition",
    menuPath = Decomposer.MENU + "Smooth and Transient...",
    description =
        "Separates a large smooth oscillation, such as breathing, from the small transients on it, such as heartbeats.",
    attrs = @Attr(name = Operator.CITATION, value = SmoothTransientOperator.PAPER))
public final class SmoothTransientOperator extends Decomposer {
  static final String PAPER =
      "Bayram (2020), An exploratory method for smooth/transient decomposition";

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Slow period (s)",
      style = POSITIVE_OR_AUTO,
      description = "The period of the smooth part. Auto: that of the strongest oscillation.")
  private String period = AUTO;

  @Parameter(
      label = "Longest automatic period (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "Slower swings, such as changes of posture, are passed over when the period is estimated. Auto: half the signal.")
  private String longest = AUTO;

  @Parameter(
      label = "Solver",
      choices = {Solver.NEWTON, Solver.DOUGLAS_RACHFORD},
      description = Solver.CHOICE)
  private String solver = Solver.NEWTON;

  @Parameter(label = "Iterations", min = "1", description = Solver.ITERATIONS)
  private int iterations = 5000;

  @Parameter(
      label = "Shortest automatic period (s)",
      min = "0",
      description =
          "Faster swings, such as a heartbeat from which the breathing was filtered out, are passed over when the period is estimated.")
  private double shortest = 0;

  @Override
  protected Components decompose(Job job) {
    Channel channel = signal.only();
    job.requireMemory(
        8.0 * 16 * signal.size(),
        "Splitting " + signal.size() + " samples",
        "Crop or resample the signal");
    double seconds =
        numberOr(
            "period",
            () ->
                SlowPeriod.estimate(
                        channel,
                        shortest * signal.rateHz(),
                        number("longest").orElse(Double.POSITIVE_INFINITY) * signal.rateHz())
                    / signal.rateHz());
    double samples = seconds * signal.rateHz();
    if (samples < SlowPeriod.SHORTEST * (1 - 1e-9)) {
      throw new UndulaException(
          "A period of "
              + Units.time(seconds)
              + " is only "
              + Words.number(samples)
              + " samples long. Give the slow period in seconds, at least "
              + Words.number(SlowPeriod.SHORTEST / signal.rateHz())
              + ".");
    }
    if (samples > Stretches.longest(channel).size()) {
      job.warn(
          "The period of "
              + Units.time(seconds)
              + " is longer than any unbroken stretch of the signal. Check that it is in seconds.");
    }
    Solver chosen = new Solver(solver, iterations);
    EnvelopeSplit split = new EnvelopeSplit(samples, chosen);
    List<double[]> parts =
        Stretches.map(channel, job, (span, values, part) -> split.split(values, part));
    chosen.report(job);
    Channel smooth = Channel.of("smooth", channel.unit(), parts.get(0));
    Channel rest = Components.withResidue(signal, List.of(smooth)).channel(1);
    return Components.of(signal.time(), List.of(smooth, rest.withName("transient")))
        .withDetails(
            List.of(
                Channel.of("lower_envelope", channel.unit(), parts.get(1)),
                Channel.of("upper_envelope", channel.unit(), parts.get(2))));
  }
}
