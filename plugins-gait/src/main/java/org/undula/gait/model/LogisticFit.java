package org.undula.gait.model;

import java.util.Arrays;
import java.util.List;
import org.undula.dsp.BandedMatrix;
import org.undula.dsp.Statistics;

/**
 * Fits a logistic regression by Newton's method. It minimises the weighted log loss plus {@code
 * penalty / 2} times the squared distance of the standardised slopes from their start.
 */
public final class LogisticFit {
  private static final int MOST_ROUNDS = 50;
  private static final double SETTLED = 1e-4;

  /** A longer step is shortened to this, since far from the minimum it can overshoot. */
  private static final double LONGEST_STEP = 1;

  private LogisticFit() {}

  /** Starts from slopes of 0. The weights sum to 1. */
  static Classifier of(Examples examples, double[] weights, double penalty) {
    int width = examples.values.get(0).length;
    double[] centres = new double[width];
    double[] scales = new double[width];
    for (int i = 0; i < width; i++) {
      double[] column = examples.column(i);
      double deviation = Statistics.deviation(column);
      centres[i] = Statistics.mean(column);
      scales[i] = deviation > 0 ? deviation : 1;
    }
    Classifier flat = new Classifier(centres, scales, 0, 0, List.of(new double[width + 1]));
    return from(flat, examples, weights, penalty);
  }

  /** Moves a linear classifier as far towards the examples as the penalty lets it. */
  public static Classifier from(
      Classifier start, Examples examples, double[] weights, double penalty) {
    int width = start.centres.length;
    // The first coefficient is the bias.
    double[] prior = new double[width + 1];
    for (double[] term : start.terms) {
      Arrays.setAll(prior, i -> i == 0 ? start.bias : prior[i] + term[0] * term[i]);
    }
    double[] beta = prior.clone();
    double[] z = new double[width + 1];
    z[0] = 1;
    double longest = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && longest > SETTLED; round++) {
      BandedMatrix curvature = new BandedMatrix(beta.length, beta.length);
      curvature.addToDiagonal(penalty);
      double[] step = new double[beta.length];
      Arrays.setAll(step, i -> i == 0 ? 0 : penalty * (prior[i] - beta[i]));
      for (int example = 0; example < weights.length; example++) {
        double[] values = examples.values.get(example);
        double score = beta[0];
        for (int i = 0; i < width; i++) {
          z[i + 1] = (values[i] - start.centres[i]) / start.scales[i];
          score += beta[i + 1] * z[i + 1];
        }
        double p = 1 / (1 + Math.exp(-score));
        double error = weights[example] * ((examples.positive.get(example) ? 1 : 0) - p);
        for (int i = 0; i < z.length; i++) {
          step[i] += error * z[i];
        }
        curvature.addOuterProduct(0, z, 0, z.length, weights[example] * p * (1 - p));
      }
      curvature.factor();
      curvature.solve(step);
      longest = Arrays.stream(step).map(Math::abs).max().orElseThrow();
      double share = Math.min(1, LONGEST_STEP / longest);
      Arrays.setAll(beta, i -> beta[i] + share * step[i]);
    }
    double bias = beta[0];
    beta[0] = 1;
    return new Classifier(start.centres, start.scales, 0, bias, List.of(beta));
  }
}
