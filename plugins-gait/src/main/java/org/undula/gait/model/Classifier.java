package org.undula.gait.model;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.Words;

/**
 * A function of some indices that is above 0 in the event. With each index standardised as {@code z
 * = (value - centre) / scale}, it is {@code bias + sum(weight * kernel(vector, z))}. The kernel is
 * the dot product if gamma is 0, and otherwise {@code exp(-gamma |vector - z|^2)}. A threshold is
 * the case of one index and one vector.
 */
public final class Classifier {
  final double[] centres;
  final double[] scales;
  final double gamma;
  final double bias;

  /** Each holds a weight and then its vector. */
  final List<double[]> terms;

  Classifier(double[] centres, double[] scales, double gamma, double bias, List<double[]> terms) {
    this.centres = centres;
    this.scales = scales;
    this.gamma = gamma;
    this.bias = bias;
    this.terms = terms;
  }

  /** Returns the classifier that is positive on one side of a level. */
  public static Classifier threshold(double level, boolean above) {
    return new Classifier(
        new double[] {level}, new double[] {1}, 0, 0, List.of(new double[] {above ? 1 : -1, 1}));
  }

  /** Returns the score of one segment's indices, or NaN if one is missing. */
  public double score(double[] indices) {
    double score = bias;
    for (double[] term : terms) {
      double sum = 0;
      for (int i = 0; i < centres.length; i++) {
        double z = (indices[i] - centres[i]) / scales[i];
        sum += gamma == 0 ? term[i + 1] * z : (term[i + 1] - z) * (term[i + 1] - z);
      }
      score += term[0] * (gamma == 0 ? sum : Math.exp(-gamma * sum));
    }
    return score;
  }

  /** Says in a few words when the classifier is positive. */
  public String describe(List<String> names) {
    if (gamma > 0) {
      return "SVM with " + terms.size() + " support vectors";
    }
    double[] slopes =
        IntStream.range(0, centres.length)
            .mapToDouble(
                i -> terms.stream().mapToDouble(term -> term[0] * term[i + 1]).sum() / scales[i])
            .toArray();
    double level =
        IntStream.range(0, centres.length).mapToDouble(i -> slopes[i] * centres[i]).sum() - bias;
    if (slopes.length == 1 && slopes[0] != 0) {
      return names.get(0) + (slopes[0] > 0 ? " > " : " < ") + Words.number(level / slopes[0]);
    }
    return IntStream.range(0, slopes.length)
            .mapToObj(i -> "(" + Words.number(slopes[i]) + ") " + names.get(i))
            .collect(Collectors.joining(" + "))
        + " > "
        + Words.number(level);
  }

  /** Returns the classifier whose scores are higher by a constant. */
  Classifier shifted(double by) {
    return new Classifier(centres, scales, gamma, bias + by, terms);
  }
}
