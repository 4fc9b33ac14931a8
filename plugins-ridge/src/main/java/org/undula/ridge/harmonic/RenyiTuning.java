package org.undula.ridge.harmonic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.ridge.path.Readout;

/**
 * Chooses the penalty and beta that leave the most noise-like remainder once the ridges are cleared
 * (eqs. 15 and 16).
 */
final class RenyiTuning {
  private static final double ALPHA = 2.4;
  private static final int POINTS = 5;

  /** One point of the grid. */
  record Choice(double penalty, double beta) {}

  private RenyiTuning() {}

  /** Tries penalties from 0.1 to 10 and betas from 1/32 to 1/2. */
  static Choice choose(Tfr tfr, BiFunction<Choice, Job, int[][]> search, Job job) {
    List<Choice> grid =
        IntStream.range(0, POINTS * POINTS)
            .mapToObj(
                i ->
                    new Choice(
                        Math.pow(10, Math.floorDiv(i, POINTS) / 2.0 - 1),
                        Math.pow(2, i % POINTS - 5)))
            .toList();
    double[] entropy = new double[grid.size()];
    job.forEach(
        grid.size(),
        i -> entropy[i] = remainderEntropy(tfr, search.apply(grid.get(i), job.silent())));
    return grid.get(
        IntStream.range(0, grid.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> entropy[i]))
            .orElseThrow());
  }

  /**
   * Returns the mean over frames of the Renyi entropy, in bits, of the amplitudes off the paths.
   */
  static double remainderEntropy(Tfr tfr, int[][] paths) {
    double total = 0;
    int counted = 0;
    float[] row = new float[tfr.bins()];
    for (int frame = 0; frame < tfr.frames(); frame++) {
      TfrBlock block = tfr.blockAt(frame);
      for (int bin = 0; bin < row.length; bin++) {
        row[bin] = block.amplitude(frame - block.firstFrame(), bin);
      }
      for (int[] path : paths) {
        int bin = path[frame];
        if (bin >= 0) {
          int reach =
              (int)
                  Math.round(
                      Readout.SQUEEZED_REACH
                          * tfr.frequencySpreadHz(bin)
                          / tfr.frequency().widthHz(bin));
          Arrays.fill(row, Math.max(0, bin - reach), Math.min(row.length, bin + reach + 1), 0);
        }
      }
      double sum = 0;
      for (float amplitude : row) {
        sum += amplitude;
      }
      if (sum > 0) {
        double powers = 0;
        for (float amplitude : row) {
          powers += amplitude > 0 ? Math.exp(ALPHA * Math.log(amplitude / sum)) : 0;
        }
        total += Math.log(powers) / Math.log(2) / (1 - ALPHA);
        counted++;
      }
    }
    return total / Math.max(1, counted);
  }
}
