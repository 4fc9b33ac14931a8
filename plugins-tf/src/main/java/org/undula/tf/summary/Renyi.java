package org.undula.tf.summary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Quantity;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;

/**
 * The Renyi entropies of a TFR (Baraniuk, Flandrin, Janssen and Michel 2001): log2 of the sum of
 * p^alpha, over 1 - alpha, where p is each cell's share of the total. At alpha = 1 that is
 * Shannon's entropy.
 */
final class Renyi {
  private final Tfr tfr;
  private final double alpha;
  private final boolean squared;
  private final double[] frameBits;

  /** Each frame's total weight, and its entropy as a density over Hz. */
  private final double[] masses;

  private final double[] densityBits;

  /** Measures the distribution of the squared amplitudes, or else of the amplitudes. */
  Renyi(Tfr tfr, double alpha, boolean squared, Job job) {
    if (tfr.quantity() == Quantity.OTHER) {
      throw new UndulaException(
          "The "
              + tfr.name()
              + " is no distribution of energy, so it has no entropy. Use the TFR of a transform.");
    }
    job.requireMemory(32.0 * tfr.frames(), "The entropy", "Raise the transform's hop");
    this.tfr = tfr;
    this.alpha = alpha;
    this.squared = squared;
    frameBits = new double[tfr.frames()];
    masses = new double[tfr.frames()];
    densityBits = new double[tfr.frames()];
    double[] logWidths =
        IntStream.range(0, tfr.bins())
            .mapToDouble(bin -> Math.log(tfr.frequency().widthHz(bin)))
            .toArray();
    // The same power of each bin's width turns the sum over bins into an integral over frequency.
    double[] widthTerms =
        Arrays.stream(logWidths)
            .map(log -> isShannon() ? log : Math.exp((1 - alpha) * (log - logWidths[0])))
            .toArray();
    tfr.forEachBlock(job, block -> measure(block, widthTerms, logWidths[0]));
  }

  /** Returns each frame's entropy over its bins, or NaN if it is missing or empty. */
  double[] frameBits() {
    return frameBits.clone();
  }

  /**
   * Returns the entropy of the whole plane as a density over seconds and Hz, which does not depend
   * on the grid.
   */
  double planeBits() {
    double total = Arrays.stream(masses).filter(mass -> mass > 0).sum();
    double least = Arrays.stream(densityBits).filter(Double::isFinite).min().orElse(Double.NaN);
    double sum = 0;
    for (int frame = 0; frame < masses.length; frame++) {
      double share = masses[frame] / total;
      if (share > 0) {
        sum +=
            isShannon()
                ? share * (densityBits[frame] - least - log2(share))
                : Math.pow(share, alpha) * Math.pow(2, (1 - alpha) * (densityBits[frame] - least));
      }
    }
    return least + (isShannon() ? sum : log2(sum) / (1 - alpha)) + log2(tfr.time().stepSeconds());
  }

  private void measure(TfrBlock block, double[] widthTerms, double firstLogWidth) {
    int bins = block.bins();
    float[] amplitudes = new float[block.frames() * bins];
    block.readAmplitudesByFrame(new Span(0, bins), amplitudes);
    for (int frame = 0; frame < block.frames(); frame++) {
      double mass = 0;
      for (int bin = 0; bin < bins; bin++) {
        mass += weight(amplitudes[frame * bins + bin]);
      }
      double plain = 0;
      double spread = 0;
      for (int bin = 0; bin < bins; bin++) {
        double share = weight(amplitudes[frame * bins + bin]) / mass;
        if (share > 0) {
          double term =
              isShannon()
                  ? -share * Math.log(share)
                  : alpha == 3 ? share * share * share : Math.pow(share, alpha);
          plain += term;
          spread += isShannon() ? term + share * widthTerms[bin] : term * widthTerms[bin];
        }
      }
      int index = block.firstFrame() + frame;
      masses[index] = mass;
      frameBits[index] = mass > 0 ? bits(plain) : Double.NaN;
      densityBits[index] =
          mass > 0 ? bits(spread) + (isShannon() ? 0 : firstLogWidth / Math.log(2)) : Double.NaN;
    }
  }

  private double weight(double amplitude) {
    return squared ? amplitude * amplitude : amplitude;
  }

  private boolean isShannon() {
    return Math.abs(alpha - 1) < 1e-6;
  }

  private double bits(double sum) {
    return isShannon() ? sum / Math.log(2) : log2(sum) / (1 - alpha);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
