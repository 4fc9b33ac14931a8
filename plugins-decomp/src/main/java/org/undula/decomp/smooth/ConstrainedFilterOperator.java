package org.undula.decomp.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.decomp.stretch.Stretches;
import org.undula.dsp.Statistics;
import org.undula.operator.Filter;
import org.undula.operator.Operator;

/** The constrained filter on its own: a smoother that keeps within bounds around the signal. */
@Plugin(
    type = Filter.class,
    name = "constrained-filter",
    label = "Constrained filter",
    menuPath = Filter.MENU + "Constrained Filter...",
    description =
        "Smooths each channel while keeping within given distances of it. With below=0 it gives an upper envelope, with above=0 a lower one.",
    attrs = @Attr(name = Operator.CITATION, value = SmoothTransientOperator.PAPER))
public final class ConstrainedFilterOperator extends Filter {
  private static final double NARROWEST = 0.5;

  /** The automatic lambda times the width in samples: that of the paper's tight envelopes. */
  private static final double USUAL_WEIGHT = 15;

  /** Beyond this weight the solver's floor on the covariance, 1e-6, would show in the result. */
  private static final double HEAVIEST = 1e4;

  @Parameter(
      label = "Width (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The standard deviation of the Gaussian covariance. Auto: an eighth of the strongest oscillation's period.")
  private String width = AUTO;

  @Parameter(
      label = "Weight of the data",
      style = POSITIVE_OR_AUTO,
      description =
          "The paper's lambda, per sample: larger follows the signal more closely. Auto: 15 over the width in samples.")
  private String lambda = AUTO;

  @Parameter(
      label = "Most below the signal",
      style = NUMBER_OR_AUTO,
      min = "0",
      description =
          "How far the result may lie below the signal, in the signal's unit. Auto: no limit.")
  private String below = AUTO;

  @Parameter(
      label = "Most above the signal",
      style = NUMBER_OR_AUTO,
      min = "0",
      description =
          "How far the result may lie above the signal, in the signal's unit. Auto: no limit.")
  private String above = AUTO;

  @Parameter(
      label = "Keep the mean",
      description =
          "Whether to filter around the signal's mean. Otherwise the result is drawn towards 0, as in the paper.")
  private boolean centre = true;

  @Parameter(
      label = "Solver",
      choices = {Solver.NEWTON, Solver.DOUGLAS_RACHFORD},
      description = Solver.CHOICE)
  private String solver = Solver.NEWTON;

  @Parameter(label = "Iterations", min = "1", description = Solver.ITERATIONS)
  private int iterations = 5000;

  @Override
  protected Signal filter(Signal input, Job job) {
    job.requireMemory(
        8.0 * input.size() * (6 + input.channels().size()),
        "Filtering " + input.size() + " samples",
        "Crop or resample the signal");
    double samples =
        input.rateHz()
            * numberOr(
                "width",
                () -> SlowPeriod.estimate(input.channel(0), 0, input.size()) / 8 / input.rateHz());
    if (samples < NARROWEST) {
      throw new UndulaException(
          "The width is under half a sample, which smooths nothing. Give it in seconds, at least "
              + Words.number(NARROWEST / input.rateHz())
              + ".");
    }
    double weight = numberOr("lambda", () -> USUAL_WEIGHT / samples);
    if (weight > HEAVIEST) {
      throw new UndulaException(
          "lambda is "
              + Words.number(weight)
              + ", too large to solve for accurately. Give at most "
              + Words.number(HEAVIEST)
              + ".");
    }
    Solver chosen = new Solver(solver, iterations);
    List<Channel> filtered = new ArrayList<>();
    double count = input.channels().size();
    for (Channel channel : input.channels()) {
      Job share = job.part(filtered.size() / count, (filtered.size() + 1) / count);
      double[] x =
          Stretches.map(
                  channel,
                  share,
                  (span, values, part) -> List.of(smooth(values, weight, samples, chosen, part)))
              .get(0);
      filtered.add(Channel.of(channel.name(), channel.unit(), x));
    }
    chosen.report(job);
    return input.withChannels(filtered);
  }

  private double[] smooth(double[] values, double weight, double samples, Solver chosen, Job job) {
    double offset = centre ? Statistics.mean(values) : 0;
    double down = number("below").orElse(Double.POSITIVE_INFINITY);
    double up = number("above").orElse(Double.POSITIVE_INFINITY);
    double[] y = Arrays.stream(values).map(v -> v - offset).toArray();
    double[] lower = Arrays.stream(y).map(v -> v - down).toArray();
    double[] upper = Arrays.stream(y).map(v -> v + up).toArray();
    double[] x = chosen.solve(new FilterProblem(y, weight, samples, lower, upper), weight, job);
    Arrays.setAll(x, n -> values[n] + (x[n] - y[n]));
    return x;
  }
}
