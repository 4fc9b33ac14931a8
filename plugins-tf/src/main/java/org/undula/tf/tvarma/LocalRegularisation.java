package org.undula.tf.tvarma;

import java.util.Arrays;

/**
 * Shrinks and prunes the chosen terms, each by a penalty of its own that is learnt from the data.
 *
 * <p>A round orders the terms by regularised forward regression and then re-estimates the penalties
 * by the evidence procedure: with {@code kappa} the energy of a term once orthogonalised, {@code g}
 * its weight and {@code gamma = kappa / (kappa + penalty)}, the new penalty is {@code gamma * noise
 * variance / g^2}. All work is in the terms' own basis, so it does not grow with the block.
 */
final class LocalRegularisation {
  private static final int ROUNDS = 10;
  private static final double FIRST_PENALTY = 1e-6;
  private static final double LEAST_GAIN = 1e-3;

  private final ForwardSelection.Model model;
  private final int size;
  private final double[] penalties;

  /** The terms in the order of the latest round; the first {@code kept} are still in the model. */
  private final int[] order;

  private int kept;

  // The arrays below are indexed by position in that order. The target is one more column.
  private final double[][] matrix;
  private final double[][] factor;
  private final double[] energies;
  private final double[] products;
  private final double[] weights;

  private LocalRegularisation(ForwardSelection.Model model) {
    this.model = model;
    size = model.terms().size();
    kept = size;
    penalties = new double[size];
    Arrays.fill(penalties, FIRST_PENALTY);
    order = new int[size];
    Arrays.setAll(order, j -> j);
    matrix = new double[size][size + 1];
    factor = new double[size][size + 1];
    energies = new double[size];
    products = new double[size];
    weights = new double[size];
  }

  /** The weight of each of the model's terms; zero for a pruned one. */
  static double[] weights(ForwardSelection.Model model) {
    LocalRegularisation fit = new LocalRegularisation(model);
    for (int round = 0; round < ROUNDS; round++) {
      fit.updatePenalties(fit.regress());
    }
    return fit.backSubstitute();
  }

  /** One round of forward regression. Returns the residual energy. */
  private double regress() {
    double rss = model.unexplained() + load();
    double shrinkage = 0;
    for (int step = 0; step < kept; step++) {
      if (model.terms().get(order[step]).shift() != BumpBasis.CONSTANT) {
        int best = step;
        for (int j = step + 1; j < kept; j++) {
          best = gain(j) > gain(best) ? j : best;
        }
        if (!(gain(best) > LEAST_GAIN * rss / model.rows())) {
          kept = step;
          break;
        }
        swap(step, best);
      }
      eliminate(step);
      weights[step] = products[step] / (energies[step] + penalties[order[step]]);
      double shrunk = factor[step][size] - weights[step];
      shrinkage += energies[step] * shrunk * shrunk;
      rss = model.unexplained() + shrinkage;
      for (double[] row : matrix) {
        rss += row[size] * row[size];
      }
    }
    return rss;
  }

  /** Fills the matrix with the kept terms and the target, and returns the target's energy. */
  private double load() {
    double targetEnergy = 0;
    Arrays.fill(energies, 0);
    Arrays.fill(products, 0);
    for (int k = 0; k < size; k++) {
      double[] row = matrix[k];
      row[size] = model.target().get(k);
      targetEnergy += row[size] * row[size];
      for (int j = 0; j < kept; j++) {
        row[j] = k <= order[j] ? model.columns().get(order[j])[k] : 0;
        energies[j] += row[j] * row[j];
        products[j] += row[j] * row[size];
      }
    }
    return targetEnergy;
  }

  private double gain(int position) {
    return energies[position] > 0
        ? products[position]
            * products[position]
            / (energies[position] + penalties[order[position]])
        : 0;
  }

  /** One step of modified Gram-Schmidt, row by row so that the inner loops vectorise. */
  private void eliminate(int step) {
    double[] along = factor[step];
    Arrays.fill(along, 0);
    for (double[] row : matrix) {
      addMultiple(along, row[step], row, step);
    }
    double energy = along[step];
    energies[step] = energy;
    products[step] = along[size];
    for (int j = step + 1; j < kept; j++) {
      energies[j] -= along[j] * along[j] / energy;
      products[j] -= along[j] * along[size] / energy;
      along[j] /= energy;
    }
    along[size] /= energy;
    for (double[] row : matrix) {
      addMultiple(row, -row[step], along, step + 1);
    }
  }

  private void addMultiple(double[] sum, double multiple, double[] other, int from) {
    if (multiple != 0) {
      for (int j = from; j < kept; j++) {
        sum[j] += multiple * other[j];
      }
      sum[size] += multiple * other[size];
    }
  }

  private void swap(int a, int b) {
    int term = order[a];
    order[a] = order[b];
    order[b] = term;
    swap(energies, a, b);
    swap(products, a, b);
    for (int k = 0; k < size; k++) {
      swap(matrix[k], a, b);
      swap(factor[k], a, b);
    }
  }

  private static void swap(double[] values, int a, int b) {
    double value = values[a];
    values[a] = values[b];
    values[b] = value;
  }

  private void updatePenalties(double rss) {
    double[] gammas = new double[kept];
    Arrays.setAll(gammas, j -> energies[j] / (energies[j] + penalties[order[j]]));
    double noiseVariance = rss / (model.rows() - Arrays.stream(gammas).sum());
    for (int j = 0; j < kept; j++) {
      double square = weights[j] * weights[j];
      penalties[order[j]] =
          square > 0 ? gammas[j] * noiseVariance / square : Double.POSITIVE_INFINITY;
    }
  }

  private double[] backSubstitute() {
    double[] byTerm = new double[size];
    for (int i = kept - 1; i >= 0; i--) {
      double weight = weights[i];
      for (int j = i + 1; j < kept; j++) {
        weight -= factor[i][j] * byTerm[order[j]];
      }
      byTerm[order[i]] = weight;
    }
    return byTerm;
  }
}
