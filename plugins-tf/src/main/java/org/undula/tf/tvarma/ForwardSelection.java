package org.undula.tf.tvarma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undula.Job;

/**
 * Orthogonal forward regression over all products of a regressor and a shifted bump.
 *
 * <p>The candidates are never stored. Each keeps two numbers, its product with the residual and its
 * energy outside the terms chosen so far, and one FFT correlation per regressor updates them all
 * after a step. The number of terms minimises APRESS (Billings and Wei 2008).
 */
final class ForwardSelection {
  private static final double APRESS_ALPHA = 2;
  private static final int STEPS_PAST_MINIMUM = 10;
  private static final double LEAST_BUMP_SHARE = 0.05;
  private static final double COLLINEAR = 1e-10;
  private static final double RIDGE = 1e-6;

  /** The share of the target's energy below which a residual is rounding error. */
  static final double EXACT = 1e-14;

  /** A regressor times a shifted bump. */
  record Term(int regressor, int shift) {}

  /**
   * The chosen terms in the coordinates of their own orthonormal basis.
   *
   * @param columns for term {@code j}, its {@code j + 1} coordinates
   * @param target the target's coordinates
   * @param unexplained the target's energy outside the basis
   * @param rows the number of samples fitted
   */
  record Model(
      List<Term> terms,
      List<double[]> columns,
      List<Double> target,
      double unexplained,
      int rows) {}

  private final BumpBasis basis;
  private final double[][] regressors;
  private final int rows;
  private final double[] residual;
  private final double[][] products;
  private final double[][] energies;
  private final double[][] leastEnergies;
  private final List<Term> terms = new ArrayList<>();
  private final List<double[]> directions = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final List<Double> coordinates = new ArrayList<>();

  /** The target and the regressors must be zero before {@code firstRow}. */
  ForwardSelection(BumpBasis basis, double[][] regressors, double[] target, int firstRow) {
    this.basis = basis;
    this.regressors = regressors;
    rows = target.length - firstRow;
    residual = target.clone();
    products = new double[regressors.length][];
    energies = new double[regressors.length][];
    leastEnergies = new double[regressors.length][basis.shifts()];
    double[] shares = basis.energyShares(firstRow);
    for (int r = 0; r < regressors.length; r++) {
      products[r] = Arrays.copyOf(basis.correlate(regressors[r], target), basis.shifts());
      energies[r] = Arrays.copyOf(basis.energies(regressors[r]), basis.shifts());
      for (int shift = 0; shift < shares.length; shift++) {
        leastEnergies[r][shift] =
            shares[shift] < LEAST_BUMP_SHARE
                ? Double.POSITIVE_INFINITY
                : COLLINEAR * Math.max(energies[r][shift], 1);
      }
    }
  }

  /** Takes the constant terms, then bumps until APRESS stops falling or the model is full. */
  Model select(int mostTerms, Job job) {
    double exact = EXACT * dot(residual, residual);
    for (int r = 0; r < regressors.length; r++) {
      add(new Term(r, BumpBasis.CONSTANT));
    }
    int best = terms.size();
    double bestRss = dot(residual, residual);
    while (terms.size() < Math.min(mostTerms, best + STEPS_PAST_MINIMUM)
        && APRESS_ALPHA * (terms.size() + 1) < rows
        && bestRss > exact) {
      job.checkCancelled();
      Term term = bestCandidate();
      if (term == null) {
        break;
      }
      leastEnergies[term.regressor()][term.shift()] = Double.POSITIVE_INFINITY;
      add(term);
      double rss = dot(residual, residual);
      if (apress(rss, terms.size()) < apress(bestRss, best)) {
        best = terms.size();
        bestRss = rss;
      }
    }
    return new Model(
        terms.subList(0, best),
        columns.subList(0, best),
        coordinates.subList(0, best),
        bestRss,
        rows);
  }

  private double apress(double rss, int size) {
    double spare = 1 - APRESS_ALPHA * size / rows;
    return rss / (spare * spare);
  }

  private @Nullable Term bestCandidate() {
    Term best = null;
    double bestScore = 0;
    for (int r = 0; r < regressors.length; r++) {
      double[] product = products[r];
      double[] energy = energies[r];
      double[] least = leastEnergies[r];
      int bestShift = -1;
      for (int s = 0; s < product.length; s++) {
        if (product[s] * product[s] > bestScore * (energy[s] + RIDGE) && energy[s] > least[s]) {
          bestScore = product[s] * product[s] / (energy[s] + RIDGE);
          bestShift = s;
        }
      }
      if (bestShift >= 0) {
        best = new Term(r, bestShift);
      }
    }
    return best;
  }

  /** Adds a term, unless the chosen ones already span it. */
  private void add(Term term) {
    double[] direction = new double[residual.length];
    int from = basis.from(term.shift());
    int to = basis.to(term.shift());
    for (int k = from; k < to; k++) {
      direction[k] = regressors[term.regressor()][k] * basis.value(term.shift(), k);
    }
    double ownEnergy = dot(direction, direction);
    double[] column = orthogonalise(direction, from, to);
    double energy = dot(direction, direction);
    if (!(energy > COLLINEAR * ownEnergy)) {
      return;
    }
    double norm = Math.sqrt(energy);
    for (int k = 0; k < direction.length; k++) {
      direction[k] /= norm;
    }
    column[terms.size()] = norm;
    double coordinate = dot(direction, residual);
    subtract(residual, coordinate, direction);
    terms.add(term);
    directions.add(direction);
    columns.add(column);
    coordinates.add(coordinate);
    updateCandidates(direction, coordinate);
  }

  /**
   * Gram-Schmidt, twice, because neighbouring shifts are nearly parallel. The first pass needs only
   * the samples under the bump. Returns the coordinates removed, with room for one more.
   */
  private double[] orthogonalise(double[] vector, int from, int to) {
    double[] column = new double[directions.size() + 1];
    for (int j = 0; j < directions.size(); j++) {
      column[j] = dot(directions.get(j), vector, from, to);
    }
    for (int j = 0; j < directions.size(); j++) {
      subtract(vector, column[j], directions.get(j));
    }
    for (int j = 0; j < directions.size(); j++) {
      double rest = dot(directions.get(j), vector);
      subtract(vector, rest, directions.get(j));
      column[j] += rest;
    }
    return column;
  }

  private void updateCandidates(double[] direction, double coordinate) {
    for (int r = 0; r < regressors.length; r++) {
      double[] along = basis.correlate(regressors[r], direction);
      double[] product = products[r];
      double[] energy = energies[r];
      for (int s = 0; s < product.length; s++) {
        energy[s] -= along[s] * along[s];
        product[s] -= coordinate * along[s];
      }
    }
  }

  private static void subtract(double[] vector, double factor, double[] other) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] -= factor * other[k];
    }
  }

  private static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** Four running sums, since the JIT may not reorder a single one. */
  private static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = from;
    for (; k < to - 3; k += 4) {
      s0 += a[k] * b[k];
      s1 += a[k + 1] * b[k + 1];
      s2 += a[k + 2] * b[k + 2];
      s3 += a[k + 3] * b[k + 3];
    }
    for (; k < to; k++) {
      s0 += a[k] * b[k];
    }
    return s0 + s1 + s2 + s3;
  }
}
