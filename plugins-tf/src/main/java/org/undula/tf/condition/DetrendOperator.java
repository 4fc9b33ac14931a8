package org.undula.tf.condition;

import java.util.Arrays;
import java.util.Set;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.Signal;
import org.undula.dsp.SmoothTrend;
import org.undula.dsp.Statistics;
import org.undula.kind.Account;
import org.undula.operator.Filter;

/** Removes an offset or a slow trend. */
@Plugin(
    type = Filter.class,
    name = "detrend",
    label = "Detrend",
    menuPath = Filter.MENU + "Detrend Signal...",
    headless = true,
    description = "Removes an offset or a slow trend, such as gravity, drift or bleaching.")
public final class DetrendOperator extends Filter {
  private static final int SHORTEST_CUTOFF = 4;

  @Parameter(
      label = "Method",
      choices = {"mean", "linear", "polynomial", "moving", "smooth"},
      description =
          "What is subtracted: the mean, a fitted line, a fitted polynomial, a moving average taken twice, or a smooth curve. A curved baseline, such as bleaching, is best removed by the smooth curve.")
  private String method = "linear";

  @Parameter(label = "Degree", min = "0", max = "20", description = "The degree of the polynomial.")
  private int degree = 3;

  @Parameter(
      label = "Moving span (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The span of the moving average. Periods up to this long keep 95% of their amplitude or more. Automatic: a quarter of the signal.")
  private String length = AUTO;

  @Parameter(
      label = "Cut-off period (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "Removes what is slower than this, and so chooses the smooth curve. A rhythm of half this period keeps 98% of its amplitude. Automatic: twice the period of each channel's main rhythm.")
  private String cutoff = AUTO;

  /** For SciJava. */
  public DetrendOperator() {}

  @Override
  public void describe(Account account) {
    boolean smooth = method.equals("smooth") || number("cutoff").isPresent();
    account.method(
        switch (smooth ? "smooth" : method) {
          case "smooth" ->
              "Trends slower than "
                  + (number("cutoff").isPresent()
                      ? account.setting("cutoff")
                      : "twice each channel's main period")
                  + " were removed by subtracting a smooth curve.";
          case "moving" ->
              "A moving mean over "
                  + (number("length").isPresent()
                      ? account.setting("length")
                      : "a quarter of the record")
                  + " was subtracted.";
          case "mean" -> "The mean was subtracted.";
          case "linear" -> "A straight line was fitted and subtracted.";
          default -> "A polynomial of degree " + degree + " was fitted and subtracted.";
        });
  }

  @Override
  protected void check() {
    if (number("cutoff").isPresent() && !Set.of("linear", "smooth").contains(method)) {
      throw new UndulaException(
          "cutoff belongs to method=smooth, not to method=" + method + ". Leave out one of them.");
    }
  }

  @Override
  protected Signal filter(Signal input, Job job) {
    if (method.equals("smooth") || number("cutoff").isPresent()) {
      return withoutSmoothCurve(input, job);
    }
    if (method.equals("moving")) {
      int reach =
          (int)
              Math.max(
                  1,
                  Math.min(
                      input.size(),
                      Math.round(
                          numberOr("length", () -> input.time().durationSeconds() / 4)
                                  * input.rateHz()
                                  / 2
                              - 0.5)));
      return Stretchwise.apply(
          input, job, samples -> withoutMovingMean(withoutPolynomial(samples, 1), reach));
    }
    return Stretchwise.apply(
        input,
        job,
        samples ->
            withoutPolynomial(
                samples, method.equals("mean") ? 0 : method.equals("linear") ? 1 : degree));
  }

  private Signal withoutSmoothCurve(Signal input, Job job) {
    recordUsed("method", "smooth");
    if (number("cutoff").isEmpty()) {
      return MainPeriod.withTwice(
          input, input.size(), SmoothTrend::removed, seconds -> recordUsed("cutoff", seconds), job);
    }
    double samples = input.rateHz() * number("cutoff").getAsDouble();
    if (samples < SHORTEST_CUTOFF * (1 - 1e-9)) {
      throw new UndulaException(
          "A cutoff of "
              + Units.time(samples / input.rateHz())
              + " is under "
              + SHORTEST_CUTOFF
              + " samples, and would remove everything. It is a period: give about twice that of your rhythm, as in cutoff=48h.");
    }
    return Stretchwise.wholeChannels(
        input, job, channel -> SmoothTrend.removed(channel.toArray(), samples));
  }

  private static double[] withoutMovingMean(double[] samples, int reach) {
    double[] trend = Statistics.runningMean(Statistics.runningMean(samples, reach), reach);
    Arrays.setAll(trend, i -> samples[i] - trend[i]);
    return trend;
  }

  /**
   * Projects out the polynomials that are orthogonal on the samples' own grid (Gram's), which is
   * least squares without a matrix.
   */
  private static double[] withoutPolynomial(double[] samples, int degree) {
    int size = samples.length;
    double[] rest = new double[size];
    double[] place = new double[size];
    double first = samples[0];
    double step = 2.0 / size;
    double position = (1.0 - size) / 2;
    for (int i = 0; i < size; i++, position++) {
      rest[i] = samples[i] - first;
      place[i] = position * step;
    }
    double[] previous = new double[size];
    double[] current = new double[size];
    Arrays.fill(current, 1);
    double previousNorm = 1;
    for (int k = 0; k <= Math.min(degree, size - 1); k++) {
      double norm = 0;
      double overlap = 0;
      for (int i = 0; i < size; i++) {
        norm += current[i] * current[i];
        overlap += current[i] * rest[i];
      }
      double share = overlap / norm;
      double growth = norm / previousNorm;
      for (int i = 0; i < size; i++) {
        rest[i] -= share * current[i];
        previous[i] = place[i] * current[i] - growth * previous[i];
      }
      double[] next = previous;
      previous = current;
      current = next;
      previousNorm = norm;
    }
    return rest;
  }
}
