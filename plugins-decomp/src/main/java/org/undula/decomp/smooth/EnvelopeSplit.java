package org.undula.decomp.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.dsp.Statistics;

/** Algorithm 3 of Bayram (2020): the smoothest curve between two tight envelopes of the signal. */
final class EnvelopeSplit {
  /**
   * The weights below are those of the paper's experiment, whose slow period has this many samples.
   */
  private static final double REFERENCE_PERIOD = 400;

  private static final double REFERENCE_ALPHA = 0.5;

  /** A filter's weight of the data, and its width in slow periods. */
  private record Stage(double lambda, double periods) {}

  private static final Stage COARSE = new Stage(0.5, 1.25);
  private static final Stage TIGHT = new Stage(0.3, 0.125);
  private static final Stage FINAL = new Stage(0.01, 0.25);

  private final double period;
  private final Solver solver;

  /** Takes the slow period in samples. */
  EnvelopeSplit(double period, Solver solver) {
    this.period = period;
    this.solver = solver;
  }

  /** Returns the smooth part, the lower envelope and the upper envelope. */
  List<double[]> split(double[] samples, Job job) {
    // The prior has mean zero, so an offset or a drift would pull the smooth part onto one
    // envelope.
    double[] baseline = baseline(samples);
    double[] y = series(samples, n -> samples[n] - baseline[n]);
    double[] coarseLower = envelope(y, new double[y.length], COARSE, false, job.part(0, 0.15));
    double[] coarseUpper = envelope(y, new double[y.length], COARSE, true, job.part(0.15, 0.3));
    double[] lower = envelope(y, coarseUpper, TIGHT, false, job.part(0.3, 0.5));
    double[] upper = envelope(y, coarseLower, TIGHT, true, job.part(0.5, 0.7));
    double[] smooth = filter(y, FINAL, lower, upper, job.part(0.7, 1));
    return Stream.of(smooth, lower, upper)
        .map(part -> series(y, n -> samples[n] + (part[n] - y[n])))
        .toList();
  }

  /** A triangular mean over eight periods, which has a double zero at the slow frequency. */
  private double[] baseline(double[] samples) {
    int reach = (int) Math.min(samples.length, Math.round(2 * period));
    double[] centred = series(samples, n -> samples[n] - samples[0]);
    double[] mean = Statistics.runningMean(Statistics.runningMean(centred, reach), reach);
    return series(samples, n -> samples[0] + mean[n]);
  }

  /** Filters y minus the shift, keeping to one side of it, and adds the shift back. */
  private double[] envelope(double[] y, double[] shift, Stage stage, boolean above, Job job) {
    double[] shifted = series(y, n -> y[n] - shift[n]);
    double[] open = series(y, n -> above ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    double[] x = filter(shifted, stage, above ? shifted : open, above ? open : shifted, job);
    // Adding the gap to y keeps rounding from carrying the envelope across it.
    return series(y, n -> y[n] + (x[n] - shifted[n]));
  }

  private double[] filter(double[] y, Stage stage, double[] lower, double[] upper, Job job) {
    double perSample = REFERENCE_PERIOD / period;
    return solver.solve(
        new FilterProblem(y, stage.lambda() * perSample, stage.periods() * period, lower, upper),
        REFERENCE_ALPHA * perSample,
        job);
  }

  private static double[] series(double[] like, IntToDoubleFunction value) {
    double[] values = new double[like.length];
    Arrays.setAll(values, value);
    return values;
  }
}
