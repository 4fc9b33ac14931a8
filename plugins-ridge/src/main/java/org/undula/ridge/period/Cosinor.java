package org.undula.ridge.period;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/**
 * A second opinion on an expected period: how much of the record a line and one cosine explain. In
 * two or three cycles, a free curve of noise can bend round even a wave that explains nearly all.
 * Together the two tell rhythms from simulated noise better than either does alone.
 */
final class Cosinor {
  /** The odds for each factor e by which the cosine shrinks what a line leaves. */
  private static final double WEIGHT = 3;

  /** With fewer degrees of freedom than this, chance fits are common, and it counts less. */
  private static final double FULL_FREEDOM = 20;

  /**
   * Noise that looks like a rhythm has it shrink by the first over the cycles, plus the second over
   * the samples.
   */
  private static final double BY_CYCLES = 1.3;

  private static final double BY_SAMPLES = 5;

  /** Bleaching or a peaked wave also leave much, so little is held against a rhythm. */
  private static final double LEAST = -1;

  private Cosinor() {}

  /** Returns what to add to the odds on a period, in samples without gaps. */
  static double odds(double[] samples, double period) {
    double turn = 2 * Math.PI / period;
    double line = squares(samples, i -> new double[] {i});
    double wave = squares(samples, i -> new double[] {i, Math.cos(turn * i), Math.sin(turn * i)});
    double usual = (BY_CYCLES * period + BY_SAMPLES) / samples.length;
    double weight = WEIGHT * Math.min(1, (samples.length - 4) / FULL_FREEDOM);
    return wave > 0 ? Math.max(LEAST, weight * (Math.log(line / wave) - usual)) : 0;
  }

  private static double squares(double[] samples, IntFunction<double[]> row) {
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(
        samples, IntStream.range(0, samples.length).mapToObj(row).toArray(double[][]::new));
    return Arrays.stream(fit.estimateResiduals()).map(error -> error * error).sum();
  }
}
