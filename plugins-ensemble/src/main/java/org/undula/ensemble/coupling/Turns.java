package org.undula.ensemble.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.undula.Job;

/**
 * Surrogates for a sum of complex products, such as an amplitude times a phasor. The record is cut
 * into blocks, and each block's sum is turned by a random angle. That is a shift of one series by
 * another fraction of a cycle in each block, so each keeps its own spectrum and bursts. Unlike one
 * shift of the whole record, it also breaks the coupling to a rhythm that is strictly periodic.
 */
final class Turns {
  /** The most blocks. More would hardly add power, and would be less independent. */
  static final int BLOCKS = 32;

  /** With fewer blocks, nothing can be told. */
  static final int FEWEST_BLOCKS = 4;

  /**
   * The correlation r of n neighbours comes out too low by about (1 + 3r) / n. The record's is
   * raised by the most of that, in 1 / n. A surrogate's is known to be 0.
   */
  private static final double SHORTFALL = 4;

  /** Blocks count for at least this many, so that a firm coupling whose phase creeps is found. */
  private static final double FEWEST_INDEPENDENT = 3;

  private final double[][] cosines;
  private final double[][] sines;

  /** Draws the angles. Surrogate 0 is the record itself. */
  Turns(int surrogates, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    cosines = new double[surrogates + 1][BLOCKS];
    sines = new double[surrogates + 1][BLOCKS];
    for (int surrogate = 0; surrogate <= surrogates; surrogate++) {
      for (int block = 0; block < BLOCKS; block++) {
        double angle = surrogate == 0 ? 0 : 2 * Math.PI * random.nextDouble();
        cosines[surrogate][block] = Math.cos(angle);
        sines[surrogate][block] = Math.sin(angle);
      }
    }
  }

  int surrogates() {
    return cosines.length - 1;
  }

  /**
   * Returns how well the blocks agree in angle. Without coupling it exceeds x with a chance of
   * about exp(-x), whatever the blocks' number and size, so the scores of different sums compare.
   *
   * @param sums the real and imaginary part of each block's sum, in turn
   */
  double score(double[] sums, int surrogate) {
    return score(sums, surrogate, 0);
  }

  /** As above, but it may return 0 for a score that is surely below one of interest. */
  double score(double[] sums, int surrogate, double ofInterest) {
    double[] cos = cosines[surrogate];
    double[] sin = sines[surrogate];
    double real = 0;
    double imaginary = 0;
    double squares = 0;
    int count = 0;
    for (int block = 0; 2 * block < sums.length; block++) {
      double re = sums[2 * block];
      double im = sums[2 * block + 1];
      real += re * cos[block] - im * sin[block];
      imaginary += re * sin[block] + im * cos[block];
      squares += re * re + im * im;
      count += re != 0 || im != 0 ? 1 : 0;
    }
    if (count < FEWEST_BLOCKS) {
      return 0;
    }
    double common = (real * real + imaginary * imaginary) / count;
    double ratio = common / Math.max(1e-12 * squares, squares - common);
    if ((count - 1) * ratio < ofInterest) {
      return 0;
    }
    // Two rhythms of like rate drift apart slowly. Neighbouring blocks then agree without any
    // coupling, and count for fewer. That is judged across the mean's direction, since a true
    // coupling that comes and goes varies along it.
    double across = 0;
    double neighbours = 0;
    double last = 0;
    for (int block = 0; 2 * block < sums.length; block++) {
      double re = sums[2 * block] * cos[block] - sums[2 * block + 1] * sin[block];
      double im = sums[2 * block] * sin[block] + sums[2 * block + 1] * cos[block];
      double own = im * real - re * imaginary;
      across += own * own;
      neighbours += own * last;
      last = own;
    }
    double alike =
        Math.max(
            0, (across > 0 ? neighbours / across : 0) + (surrogate == 0 ? SHORTFALL / count : 0));
    double independent = Math.max(FEWEST_INDEPENDENT, count * (1 - alike) / (1 + alike));
    return (independent - 1) * Math.log1p(ratio);
  }

  /** Returns each surrogate's best score among several sums, in rising order. */
  double[] bestScores(List<double[]> sums, Job job) {
    double[] best = new double[surrogates()];
    job.forEach(
        best.length,
        k -> {
          for (double[] one : sums) {
            best[k] = Math.max(best[k], score(one, k + 1, best[k]));
          }
        });
    Arrays.sort(best);
    return best;
  }

  /** Returns the share of surrogates that reach a score, the record itself among them. */
  static double p(double score, double[] surrogateScores) {
    return (1.0 + Arrays.stream(surrogateScores).filter(one -> one >= score).count())
        / (1 + surrogateScores.length);
  }
}
