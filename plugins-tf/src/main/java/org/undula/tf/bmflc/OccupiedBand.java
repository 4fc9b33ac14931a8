package org.undula.tf.bmflc;

import java.util.Arrays;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;
import org.undula.tf.layout.Baseline;
import org.undula.tf.layout.Block;

/** Finds how far up a signal's oscillations reach, so that a few frequencies can cover them. */
final class OccupiedBand {
  private static final int LONGEST_PIECE = 1 << 13;

  /** A bin of white noise exceeds its median so many times once in a million. */
  private static final double ABOVE_NOISE = 20;

  private static final double COVERED_SHARE = 0.98;
  private static final double HEADROOM = 1.25;

  private OccupiedBand() {}

  /**
   * A little above nearly all the power that stands out from the noise, or half the rate if none
   * does.
   */
  static double topHz(Signal signal, Job job) {
    int length = Fourier.powerOfTwo(Math.min(LONGEST_PIECE, signal.size()));
    double[] power = new double[length / 2 + 1];
    for (Block block : Block.cover(signal.size(), length, length / 4)) {
      job.checkCancelled();
      double[] piece =
          Baseline.remove(signal.only().toArray(block.fitted().from(), block.fitted().to()));
      Arrays.setAll(
          piece,
          n ->
              Double.isNaN(piece[n]) ? 0 : piece[n] * Math.sin(Math.PI * (n + 0.5) / piece.length));
      double[] more = Fourier.power(piece, length);
      Arrays.setAll(power, bin -> power[bin] + more[bin]);
    }
    double floor = ABOVE_NOISE * Statistics.median(power);
    Arrays.setAll(power, bin -> bin > 0 && power[bin] > floor ? power[bin] : 0);
    double spare = (1 - COVERED_SHARE) * Arrays.stream(power).sum();
    int top = power.length - 1;
    while (spare > 0 && power[top] < spare) {
      spare -= power[top--];
    }
    return signal.rateHz() * (top == 0 ? 0.5 : Math.min(0.5, HEADROOM * top / length));
  }
}
