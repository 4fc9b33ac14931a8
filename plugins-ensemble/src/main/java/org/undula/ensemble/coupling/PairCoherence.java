package org.undula.ensemble.coupling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.dsp.Statistics;

/**
 * The whole record's coherence of two channels at one frequency.
 *
 * @param coherence the squared magnitude, from 0 to 1
 * @param phase the angle by which the first channel leads the second
 * @param testable whether the record holds enough cycles of this frequency for a test
 */
record PairCoherence(double hz, double coherence, double phase, boolean testable) {
  private static final PairCoherence BLANK =
      new PairCoherence(Double.NaN, Double.NaN, Double.NaN, false);

  /**
   * What two channels share.
   *
   * @param p the chance that unrelated channels agree as well at any frequency
   * @param peak where the coherence is highest beyond doubt
   * @param strongest where both channels are strongest, which describes a pair that is not coherent
   */
  record Findings(double p, PairCoherence peak, PairCoherence strongest) {
    static final Findings NONE = new Findings(Double.NaN, BLANK, BLANK);
  }

  /** A block of the surrogates is at least this many deviations of the window long. */
  private static final double BLOCK_SPREADS = 3;

  /**
   * Once so many surrogates have done as well, p is known well enough (Besag and Clifford 1991).
   */
  private static final int ENOUGH = 20;

  /** Compares two channels. Every value is NaN if they share too little time. */
  static Findings of(Cells first, Cells second, Turns turns, double level) {
    List<PairCoherence> bins = new ArrayList<>();
    List<double[]> sums = new ArrayList<>();
    int strongest = 0;
    double mostPower = 0;
    for (int bin = 0; bin < first.rows.length; bin++) {
      float[] x = first.rows[bin];
      float[] y = second.rows[bin];
      int[] shared =
          IntStream.range(0, x.length / 2).filter(i -> !Float.isNaN(x[2 * i] + y[2 * i])).toArray();
      int blocks =
          (int)
              Math.min(
                  Turns.BLOCKS, shared.length / Math.max(1, BLOCK_SPREADS * first.perSpread[bin]));
      double[] own = new double[2 * blocks];
      double firstPower = 0;
      double secondPower = 0;
      for (int k = 0; k < shared.length && blocks > 0; k++) {
        int block = (int) ((long) k * blocks / shared.length);
        double xr = x[2 * shared[k]];
        double xi = x[2 * shared[k] + 1];
        double yr = y[2 * shared[k]];
        double yi = y[2 * shared[k] + 1];
        own[2 * block] += xr * yr + xi * yi;
        own[2 * block + 1] += xi * yr - xr * yi;
        firstPower += xr * xr + xi * xi;
        secondPower += yr * yr + yi * yi;
      }
      if (firstPower > 0 && secondPower > 0) {
        double[] total = SlowPhase.total(own);
        double coherence =
            Math.min(1, (total[0] * total[0] + total[1] * total[1]) / (firstPower * secondPower));
        bins.add(
            new PairCoherence(
                (first.hz[bin] + second.hz[bin]) / 2,
                coherence,
                Math.atan2(total[1], total[0]),
                blocks >= Turns.FEWEST_BLOCKS));
        sums.add(own);
        double power = Math.sqrt(firstPower * secondPower) / shared.length;
        if (power > mostPower) {
          mostPower = power;
          strongest = bins.size() - 1;
        }
      }
    }
    if (bins.isEmpty()) {
      return Findings.NONE;
    }
    double[] scores = sums.stream().mapToDouble(one -> turns.score(one, 0)).toArray();
    double best = Statistics.quantile(scores, 1);

    // Slow bins have few windows, and a high coherence by chance.
    double beyondDoubt = Math.min(best, Math.log(bins.size() / level));
    PairCoherence peak =
        IntStream.range(0, scores.length)
            .filter(bin -> scores[bin] >= beyondDoubt)
            .mapToObj(bins::get)
            .max(Comparator.comparingDouble(PairCoherence::coherence))
            .orElseThrow();
    return new Findings(
        best > 0 ? chance(best, sums, turns) : Double.NaN, peak, bins.get(strongest));
  }

  /** Returns the seconds by which the first channel leads, within half a period. */
  double leadSeconds() {
    return hz > 0 ? phase / (2 * Math.PI * hz) : Double.NaN;
  }

  private static double chance(double best, List<double[]> sums, Turns turns) {
    int reached = 0;
    for (int surrogate = 1; surrogate <= turns.surrogates(); surrogate++) {
      for (double[] one : sums) {
        if (turns.score(one, surrogate, best) >= best) {
          reached++;
          break;
        }
      }
      if (reached == ENOUGH) {
        return ENOUGH / (double) surrogate;
      }
    }
    return (reached + 1.0) / (turns.surrogates() + 1);
  }
}
