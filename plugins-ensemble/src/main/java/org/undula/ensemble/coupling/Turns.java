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
    double[] cos = cosines[surrogate];
    double[] sin = sines[surrogate];
    double real = 0;
    double imaginary = 0;
    double squares = 0;
    double neighbours = 0;
    double lastRe = 0;
    double lastIm = 0;
    int count = 0;
    for (int block = 0; 2 * block < sums.length; block++) {
      double re = sums[2 * block] * cos[block] - sums[2 * block + 1] * sin[block];
      double im = sums[2 * block] * sin[block] + sums[2 * block + 1] * cos[block];
      if (re != 0 || im != 0) {
        real += re;
        imaginary += im;
        squares += re * re + im * im;
        neighbours += re * lastRe + im * lastIm;
        lastRe = re;
        lastIm = im;
        count++;
      }
    }
    if (count < FEWEST_BLOCKS) {
      return 0;
    }
    double common = (real * real + imaginary * imaginary) / count;
    double scatter = Math.max(1e-12 * squares, squares - common);
    // Two rhythms of like rate drift apart slowly. Neighbouring blocks then agree without any
    // coupling, and count for fewer.
    double alike =
        Math.max(0, Math.min(0.95, (neighbours - common * (count - 1) / count) / scatter));
    double independent = Math.max(1, count * (1 - alike) / (1 + alike));
    return (independent - 1) * Math.log1p(common / scatter);
  }

  /** Returns each surrogate's best score among several sums, in rising order. */
  double[] bestScores(List<double[]> sums, Job job) {
    double[] best = new double[surrogates()];
    job.forEach(
        best.length,
        k -> {
          for (double[] one : sums) {
            best[k] = Math.max(best[k], score(one, k + 1));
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
