package org.undula.ridge.period;

/**
 * Least squares of the even or the odd cosines on a few patterns, whose coefficients have Gaussian
 * priors. The patterns are made orthogonal one after another, so that every loop runs along the
 * cosines.
 */
final class Patterns {
  /** The coefficients, in deviations of their priors. */
  final double[] coefficients;

  /** Twice the cost of these cosines, other than the logarithms of their variances. */
  final double twiceCost;

  private final int first;
  private final int length;
  private final double[] weights;
  private final double[][] orthogonal;

  /** Row j holds what takes the patterns up to j into orthogonal pattern j. */
  private final double[][] mixtures;

  private final double[] norms;

  /**
   * Fits the cosines first, first + 2, ... below an end, and writes what is left of them.
   *
   * @param deviations those of the coefficients' priors
   * @param inverse the inverse of each cosine's variance
   */
  Patterns(
      double[][] patterns,
      double[] deviations,
      double[] values,
      double[] inverse,
      int first,
      int end,
      double[] residue) {
    int count = patterns.length;
    this.first = first;
    length = (end - first + 1) / 2;
    weights = gathered(inverse, 1);
    orthogonal = new double[count][];
    mixtures = new double[count][count];
    norms = new double[count];
    coefficients = new double[count];
    double[] left = gathered(values, 1);
    double determinant = 1;
    for (int j = 0; j < count; j++) {
      orthogonal[j] = gathered(patterns[j], deviations[j]);
      mixtures[j][j] = 1;
      for (int i = 0; i < j; i++) {
        takeOut(i, orthogonal[j], mixtures[j]);
      }
      norms[j] = product(orthogonal[j], mixtures[j], orthogonal[j], mixtures[j]);
      determinant *= norms[j];
      takeOut(j, left, coefficients);
    }
    twiceCost = Math.log(determinant) + product(left, coefficients, left, coefficients);
    for (int m = 0; m < length; m++) {
      residue[first + 2 * m] = left[m];
    }
    for (int j = 0; j < count; j++) {
      coefficients[j] = -coefficients[j];
    }
  }

  private double[] gathered(double[] all, double factor) {
    double[] own = new double[length];
    for (int m = 0; m < length; m++) {
      own[m] = factor * all[first + 2 * m];
    }
    return own;
  }

  private void takeOut(int j, double[] pattern, double[] mixture) {
    double[] other = orthogonal[j];
    double share = product(pattern, mixture, other, mixtures[j]) / norms[j];
    for (int m = 0; m < length; m++) {
      pattern[m] -= share * other[m];
    }
    for (int i = 0; i <= j; i++) {
      mixture[i] -= share * mixtures[j][i];
    }
  }

  /** The priors count as further rows, one for each coefficient. */
  private double product(double[] one, double[] oneMixture, double[] other, double[] otherMixture) {
    double even = 0;
    double odd = length % 2 == 0 ? 0 : one[length - 1] * other[length - 1] * weights[length - 1];
    for (int m = 0; m + 1 < length; m += 2) {
      even += one[m] * other[m] * weights[m];
      odd += one[m + 1] * other[m + 1] * weights[m + 1];
    }
    for (int i = 0; i < oneMixture.length; i++) {
      even += oneMixture[i] * otherMixture[i];
    }
    return even + odd;
  }

  /** Returns the share of a coefficient's prior variance that the record has settled. */
  double known(int j) {
    double variance = 0;
    for (int i = j; i < norms.length; i++) {
      variance += mixtures[i][j] * mixtures[i][j] / norms[i];
    }
    return Math.max(1e-9, 1 - variance);
  }

  /** Writes each cosine's inverse variance, less the share that the patterns explain. */
  void free(double[] into) {
    double[] leverage = new double[length];
    for (int j = 0; j < norms.length; j++) {
      double[] pattern = orthogonal[j];
      double inverse = 1 / norms[j];
      for (int m = 0; m < length; m++) {
        leverage[m] += inverse * pattern[m] * pattern[m];
      }
    }
    for (int m = 0; m < length; m++) {
      into[first + 2 * m] = weights[m] * Math.max(1e-6, 1 - leverage[m] * weights[m]);
    }
  }
}
