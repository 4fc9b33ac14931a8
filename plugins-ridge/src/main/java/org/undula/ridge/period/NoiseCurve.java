package org.undula.ridge.period;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.dsp.BandedMatrix;

/**
 * The spectrum of what is no rhythm: drift, bouts, random spikes, and noise behind any filter. Its
 * logarithm is a chain of straight pieces, half an octave each. It may fall in any way, but it is
 * loath to rise, since only a rhythm or a high-pass filter makes a spectrum do that.
 */
final class NoiseCurve {

  private static final double KNOTS_PER_OCTAVE = 2;
  private static final double BAND_RATIO = Math.pow(2, 1 / 12.0);

  /** The usual size of the exponent where the spectrum falls, and where it rises. */
  private static final double FALL = 4;

  private static final double RISE = 1;

  /** The usual change of the exponent from one piece to the next. */
  private static final double BEND = 2.5;

  /** Far larger slopes and bends occur, as in Student's law with so many degrees of freedom. */
  private static final double FREEDOM = 1;

  /** What holds the curve of white noise level. */
  private static final double RIGID = 1e4;

  private static final double EXPONENT = KNOTS_PER_OCTAVE / Math.log(2);
  private static final double[] SLOPE = {-EXPONENT, EXPONENT};
  private static final double[] CHANGE = {EXPONENT, -2 * EXPONENT, EXPONENT};

  /** Band b holds the cosines from edges[b] up to edges[b + 1], and is level. */
  final int[] edges;

  final double[] power;
  private final int[] knotBefore;

  /** For each band, its shares in the knots before and after it. */
  private final double[] shares;

  private final double[] knots;
  private final double[] floor;
  private final double[] gain;
  private final boolean white;

  /** Starts as white noise of power 1, behind a filter with this gain in power at each cosine. */
  static NoiseCurve behind(Cosines record, IntToDoubleFunction smoothing) {
    return new NoiseCurve(record, smoothing, false);
  }

  /** Returns a curve that stays level. */
  static NoiseCurve white(Cosines record) {
    return new NoiseCurve(record, k -> 1, true);
  }

  private NoiseCurve(Cosines record, IntToDoubleFunction smoothing, boolean white) {
    this.white = white;
    int cosines = record.weights.length;
    edges =
        IntStream.concat(
                IntStream.iterate(
                    1, k -> k < cosines, k -> Math.max(k + 1, (int) (k * BAND_RATIO))),
                IntStream.of(cosines))
            .toArray();
    power = new double[edges.length - 1];
    floor = new double[power.length];
    gain = new double[power.length];
    for (int band = 0; band < power.length; band++) {
      floor[band] = record.floor((edges[band] + edges[band + 1] - 1) / 2.0);
      for (int k = edges[band]; k < edges[band + 1]; k++) {
        gain[band] += smoothing.applyAsDouble(k) / (edges[band + 1] - edges[band]);
      }
      power[band] = floor[band] + gain[band];
    }
    knotBefore = new int[power.length];
    shares = new double[2 * power.length];
    for (int band = 0; band < power.length; band++) {
      double place = EXPONENT * Math.log((edges[band] + edges[band + 1]) / 3.0);
      knotBefore[band] = (int) place;
      shares[2 * band + 1] = place - knotBefore[band];
      shares[2 * band] = 1 - shares[2 * band + 1];
    }
    knots = new double[knotBefore[power.length - 1] + 2];
  }

  NoiseCurve(NoiseCurve other) {
    white = other.white;
    edges = other.edges;
    floor = other.floor;
    gain = other.gain;
    knotBefore = other.knotBefore;
    shares = other.shares;
    power = other.power.clone();
    knots = other.knots.clone();
  }

  /** Returns the power at a cosine's number. */
  double at(double k) {
    int found = Arrays.binarySearch(edges, (int) Math.round(k));
    return power[Math.max(0, Math.min(power.length - 1, found >= 0 ? found : -found - 2))];
  }

  /** Moves towards the best fit to bands that hold so many cosines, with these sums of squares. */
  void refit(double[] counts, double[] squares, int rounds) {
    for (int round = 0; round < rounds; round++) {
      BandedMatrix normal = new BandedMatrix(knots.length, 3);
      double[] step = new double[knots.length];
      for (int band = 0; band < power.length; band++) {
        double seen = squares[band] / power[band];
        double own = 1 - floor[band] / power[band];
        double pull = own * (seen - counts[band]) / 2;
        normal.addOuterProduct(
            knotBefore[band],
            shares,
            2 * band,
            2,
            own * (own * counts[band] + Math.max(seen, 0.3 * counts[band])) / 4);
        step[knotBefore[band]] += shares[2 * band] * pull;
        step[knotBefore[band] + 1] += shares[2 * band + 1] * pull;
      }
      for (int knot = 0; knot + 1 < knots.length; knot++) {
        restrain(knot, SLOPE, normal, step);
        if (knot + 2 < knots.length) {
          restrain(knot, CHANGE, normal, step);
        }
      }
      normal.addToDiagonal(1e-6);
      normal.factor();
      normal.solve(step);
      for (int knot = 0; knot < knots.length; knot++) {
        knots[knot] += step[knot];
      }
      for (int band = 0; band < power.length; band++) {
        power[band] =
            floor[band]
                + gain[band]
                    * Math.exp(
                        shares[2 * band] * knots[knotBefore[band]]
                            + shares[2 * band + 1] * knots[knotBefore[band] + 1]);
      }
    }
  }

  private void restrain(int knot, double[] difference, BandedMatrix normal, double[] step) {
    double value = valueOf(knot, difference);
    double weight =
        white
            ? RIGID
            : (FREEDOM + 1) / (FREEDOM * Math.pow(usual(difference, value), 2) + value * value);
    normal.addOuterProduct(knot, difference, 0, difference.length, weight);
    for (int i = 0; i < difference.length; i++) {
      step[knot + i] -= weight * value * difference[i];
    }
  }

  /**
   * Returns how unusual this curve is: the logarithm of the odds against it, beside white noise.
   */
  double cost() {
    double product = 1;
    for (int knot = 0; knot + 1 < knots.length; knot++) {
      product *= rarity(knot, SLOPE) * (knot + 2 < knots.length ? rarity(knot, CHANGE) : 1);
    }
    return (FREEDOM + 1) / 2 * Math.log(product);
  }

  private double rarity(int knot, double[] difference) {
    double value = valueOf(knot, difference);
    return 1 + Math.pow(value / usual(difference, value), 2) / FREEDOM;
  }

  private static double usual(double[] difference, double value) {
    return difference.length == CHANGE.length ? BEND : value > 0 ? RISE : FALL;
  }

  private double valueOf(int knot, double[] difference) {
    double value = 0;
    for (int i = 0; i < difference.length; i++) {
      value += difference[i] * knots[knot + i];
    }
    return value;
  }
}
