package org.undula.ridge.period;

import java.util.stream.IntStream;
import org.undula.dsp.Statistics;

/**
 * Recognises the smoothing that a record has had before it came here. A filter's cliff, and the
 * lobes between a moving average's notches, would otherwise pass for rhythms.
 */
final class Smoothing {

  private static final int LONGEST_AVERAGE = 50;

  /** A notch holds less than this share of the power around it. */
  private static final double NOTCH = 0.4;

  /** What it costs, in the logarithm of the odds, to suppose a moving average. */
  private static final double COST = 2;

  /** Nobody filters a record so hard that fewer cosines than this are left. */
  private static final int FEWEST_PASSED = 10;

  /** Beyond a cliff, less than this share of the usual power is left. */
  private static final double CLIFF = 0.06;

  private Smoothing() {}

  /** Returns an account of the record as noise, behind a moving average if that fits better. */
  static Account noiseOf(Cosines cosines) {
    Account plain = new Account(cosines, NoiseCurve.behind(cosines, k -> 1));
    int size = cosines.size();
    int averaged = averaged(cosines, plain);
    if (averaged == 1) {
      return plain;
    }
    Account behind =
        new Account(
            cosines,
            NoiseCurve.behind(
                cosines,
                k -> {
                  double angle = Math.PI * k / (2 * size);
                  // The record's ends fill the notches a little.
                  double top = Math.pow(Math.sin(averaged * angle), 2) + (averaged - 1.0) / size;
                  return Math.min(1, top / Math.pow(averaged * Math.sin(angle), 2));
                }));
    return behind.score() > plain.score() + COST ? behind : plain;
  }

  /** Returns how many cosines lie before a cliff among the first ones, or 0 if there is none. */
  static int cliff(Account noise, int most) {
    double steepest = CLIFF;
    int cliff = 0;
    for (int k = FEWEST_PASSED; 1.5 * k < noise.rows() && k <= most; k += 1 + k / 16) {
      double fall =
          Statistics.mean(squares(noise, (int) (1.2 * k), Math.min(noise.rows(), 2 * k)))
              / Statistics.median(squares(noise, k / 3, k));
      if (fall < steepest) {
        steepest = fall;
        cliff = k;
      }
    }
    return cliff;
  }

  private static double[] squares(Account noise, int from, int to) {
    return IntStream.range(from, to)
        .mapToDouble(k -> noise.residue(k) * noise.residue(k))
        .toArray();
  }

  /** Returns the length of the moving average whose first two notches are deepest, or 1. */
  private static int averaged(Cosines cosines, Account plain) {
    int count = cosines.weights.length;
    int likeliest = 1;
    double deepest = NOTCH;
    for (int averaged = 2; averaged <= Math.min(LONGEST_AVERAGE, cosines.size() / 8); averaged++) {
      double sum = 0;
      int seen = 0;
      double first = 2.0 * cosines.size() / averaged;
      for (double notch = first; notch <= Math.min(count, 2.5 * first); notch += first) {
        for (int k = (int) (notch - first / 12); k <= notch + first / 12 && k < count; k++) {
          sum += plain.residue(k) * plain.residue(k) / plain.noise.at(k);
          seen++;
        }
      }
      if (sum / seen < deepest) {
        deepest = sum / seen;
        likeliest = averaged;
      }
    }
    return likeliest;
  }
}
