package org.undula.ridge.period;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One way to account for a record: noise, a trend and perhaps a rhythm, each of the size that suits
 * the record best. All are Gaussian in the weights of the {@link Cosines}. The noise adds to each
 * weight's variance, and so does a rhythm whose phase wanders. The trend and a rhythm that keeps
 * its phase are a few known patterns of weights, whose coefficients are integrated out (MacKay
 * 1992).
 */
final class Account {
  private static final int MOST_ROUNDS = 25;
  private static final double SETTLED = 0.08;

  /** The patterns reach so many cosines. What they leak into faster ones is under the floor. */
  private static final int PATTERN_ROWS = 128;

  /** What it costs, in the logarithm of the odds, that a harmonic's size is free. */
  private static final double HARMONIC_COST = 1;

  private static final double[] SQUARES =
      IntStream.range(0, PeriodSearch.MOST_COSINES).mapToDouble(k -> k * k).toArray();

  /**
   * A kind of rhythm.
   *
   * @param halfCycles how many half cycles it makes in the record
   * @param width for a wandering phase, the half width of its peak in half cycles, or else 0
   * @param change for a kept phase, the variance of the drift in size and timing over the record
   */
  record Shape(double halfCycles, int harmonics, double width, double change) {
    static final Shape NONE = new Shape(0, 0, 0, 0);

    Shape with(int others) {
      return new Shape(halfCycles, others, width, change);
    }

    Shape at(double other) {
      return new Shape(other, harmonics, width, change);
    }
  }

  final NoiseCurve noise;

  /** The variance of each harmonic. */
  final double[] sizes;

  Shape shape;

  private final Cosines cosines;
  private final int rows;
  private final double[] restSquares;
  private final double[][] trendSizes;
  private final int trends;
  private final double[] residue;
  private double[][] patterns = new double[0][];
  private double[][] peaks = new double[0][];
  private double score;

  /** Fits so many cosines, starting from the noise and the trend of an account without a rhythm. */
  Account(Shape shape, int rows, Account start) {
    this(start.cosines, shape, rows, new NoiseCurve(start.noise), start.residue, start.trendSizes);
  }

  /** Fits all cosines as noise of this kind. */
  Account(Cosines cosines, NoiseCurve noise) {
    this(
        cosines,
        Shape.NONE,
        cosines.weights.length,
        noise,
        cosines.weights,
        new double[2][cosines.trends.length]);
  }

  private Account(
      Cosines cosines,
      Shape shape,
      int rows,
      NoiseCurve noise,
      double[] start,
      double[][] startSizes) {
    this.cosines = cosines;
    this.rows = rows;
    this.shape = shape;
    this.noise = noise;
    residue = start.clone();
    restSquares = new double[noise.power.length];
    for (int band = 0; band < restSquares.length; band++) {
      for (int k = Math.max(rows, noise.edges[band]); k < noise.edges[band + 1]; k++) {
        restSquares[band] += residue[k] * residue[k];
      }
    }
    trends = cosines.trends.length;
    trendSizes = new double[2][trends];
    for (int parity = 0; parity < 2; parity++) {
      for (int j = 0; j < trends; j++) {
        trendSizes[parity][j] =
            startSizes[parity][j]
                + (j == 0 ? Math.pow(cosines.weights[2 - parity], 2) : 0)
                + 0.3 * noise.at(Math.pow(4, j));
      }
    }
    sizes =
        new double
            [(int)
                Math.min(
                    shape.harmonics,
                    Math.max(
                        1,
                        ((shape.width > 0 ? rows : Math.min(rows, PATTERN_ROWS)) - 1.5)
                            / shape.halfCycles))];
    for (int h = 0; h < sizes.length; h++) {
      double centre = (h + 1) * shape.halfCycles;
      double reach = Math.max(1.5, (h + 1) * shape.width);
      for (int k = (int) Math.max(1, Math.ceil(centre - reach));
          k <= centre + reach && k < rows;
          k++) {
        sizes[h] += residue[k] * residue[k] / (2 * reach) + 1e-12;
      }
    }
    place(shape);
    score = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double before = score;
      if (shape.harmonics > 0 && (round == 0 || round == 2)) {
        tune(round == 0 ? 1 : 0.3);
      }
      score = measure(true);
      if (Math.abs(score - before) < SETTLED && round > 2) {
        break;
      }
    }
  }

  /** Returns the logarithm of the chance of the record, up to a constant. */
  double score() {
    return score - HARMONIC_COST * Math.max(0, sizes.length - 1);
  }

  int rows() {
    return rows;
  }

  /** Returns a weight less the trend and a steady rhythm. */
  double residue(int k) {
    return residue[k];
  }

  /** Moves the rhythm to the top of a parabola through the scores beside it. */
  private void tune(double share) {
    Shape from = shape;
    double step = share * Math.max(0.5, from.width / 2);
    double middle = measure(false);
    place(from.at(from.halfCycles - step));
    double below = measure(false) - middle;
    place(from.at(from.halfCycles + step));
    double above = measure(false) - middle;
    double move =
        below + above < 0 ? (below - above) / (2 * (below + above)) : Math.signum(above - below);
    place(
        from.at(
            Math.max(
                2,
                Math.min(rows - 1, from.halfCycles + step * Math.max(-1.5, Math.min(1.5, move))))));
  }

  private void place(Shape moved) {
    shape = moved;
    boolean wanders = shape.width > 0;
    patterns = Arrays.copyOf(cosines.trends, trends + (wanders ? 0 : 2 * sizes.length));
    peaks = new double[wanders ? sizes.length : 0][rows];

    for (int h = 0; h < sizes.length; h++) {
      double centre = (h + 1) * shape.halfCycles;
      if (wanders) {
        double narrowness = 1 / (2 * (h + 1) * shape.width * centre);
        double[] peak = peaks[h];
        for (int k = 1; k < rows; k++) {
          double off = (SQUARES[k] - centre * centre) * narrowness;
          double line = 1 / (1 + 0.5 * off * off);
          peak[k] = line * line;
        }
      } else {
        // A wave that grows or drifts is the wave plus some of its derivative by frequency.
        double[] wave = cosines.wave(centre - 0.01, Math.min(rows, PATTERN_ROWS));
        double[] drift = cosines.wave(centre + 0.01, wave.length);
        double factor = Math.sqrt(shape.change) * 50;
        for (int k = 1; k < wave.length; k++) {
          double mean = (wave[k] + drift[k]) / 2;
          drift[k] = factor * (drift[k] - wave[k]);
          wave[k] = mean;
        }
        patterns[trends + 2 * h] = wave;
        patterns[trends + 2 * h + 1] = drift;
      }
    }
  }

  /** Returns the score, and if asked then improves all sizes. */
  private double measure(boolean improve) {
    double[] inverse = new double[rows];
    double[] counts = new double[restSquares.length];
    for (int band = 0; band < counts.length && noise.edges[band] < rows; band++) {
      Arrays.fill(
          inverse, noise.edges[band], Math.min(rows, noise.edges[band + 1]), noise.power[band]);
    }
    for (int h = 0; h < peaks.length; h++) {
      double size = sizes[h];
      double[] peak = peaks[h];
      for (int k = 1; k < rows; k++) {
        inverse[k] += size * peak[k];
      }
    }
    double twice = 2 * noise.cost();
    double product = 1;
    for (int k = 1; k < rows; k++) {
      product *= inverse[k];
      if (product > 1e200 || product < 1e-200) {
        twice += Math.log(product);
        product = 1;
      }
    }
    twice += Math.log(product);
    for (int k = 1; k < rows; k++) {
      inverse[k] = 1 / inverse[k];
    }
    for (int k = PATTERN_ROWS; k < rows; k++) {
      twice += residue[k] * residue[k] * inverse[k];
    }
    for (int band = counts.length - 1; band >= 0 && noise.edges[band + 1] > rows; band--) {
      counts[band] = noise.edges[band + 1] - Math.max(noise.edges[band], rows);
      twice += counts[band] * Math.log(noise.power[band]) + restSquares[band] / noise.power[band];
    }
    Patterns[] fits = {integrate(0, inverse), integrate(1, inverse)};
    if (improve) {
      improve(fits, inverse, counts);
    }
    return -(twice + fits[0].twiceCost + fits[1].twiceCost) / 2;
  }

  /** Integrates over the patterns' coefficients in the even or the odd cosines. */
  private Patterns integrate(int parity, double[] inverse) {
    double[] deviations = new double[patterns.length];
    for (int j = 0; j < deviations.length; j++) {
      deviations[j] = Math.sqrt(j < trends ? trendSizes[parity][j] : sizes[(j - trends) / 2]);
    }
    return new Patterns(
        patterns,
        deviations,
        cosines.weights,
        inverse,
        2 - parity,
        Math.min(rows, PATTERN_ROWS),
        residue);
  }

  /** Scales each size by the power that is seen in its place over the power that is expected. */
  private void improve(Patterns[] fits, double[] inverse, double[] counts) {
    double[] free = inverse.clone();
    double[] seen = new double[sizes.length];
    double[] expected = new double[sizes.length];
    for (int parity = 0; parity < 2; parity++) {
      fits[parity].free(free);
      for (int j = 0; j < patterns.length; j++) {
        double square = Math.pow(fits[parity].coefficients[j], 2);
        if (j < trends) {
          trendSizes[parity][j] = 1e-14 + trendSizes[parity][j] * square / fits[parity].known(j);
        } else {
          seen[(j - trends) / 2] += sizes[(j - trends) / 2] * square;
          expected[(j - trends) / 2] += fits[parity].known(j);
        }
      }
    }
    double[] surprise = new double[rows];
    for (int k = 1; k < rows; k++) {
      surprise[k] = (residue[k] * inverse[k]) * (residue[k] * inverse[k]);
    }
    for (int h = 0; h < peaks.length; h++) {
      double[] peak = peaks[h];
      double has = 0;
      double should = 0;
      for (int k = 1; k < rows; k++) {
        has += peak[k] * surprise[k];
        should += peak[k] * free[k];
      }
      seen[h] = sizes[h] * has;
      expected[h] = should;
    }
    double[] squares = restSquares.clone();
    for (int band = 0; band < counts.length && noise.edges[band] < rows; band++) {
      double has = 0;
      double should = 0;
      for (int k = noise.edges[band], end = Math.min(rows, noise.edges[band + 1]); k < end; k++) {
        has += surprise[k];
        should += free[k];
      }
      counts[band] += noise.power[band] * should;
      squares[band] += noise.power[band] * noise.power[band] * has;
    }
    noise.refit(counts, squares, 2);
    Arrays.setAll(sizes, h -> 1e-14 + seen[h] / Math.max(1e-300, expected[h]));
  }
}
