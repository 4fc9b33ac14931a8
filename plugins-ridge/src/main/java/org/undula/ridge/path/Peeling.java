package org.undula.ridge.path;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.FrequencyAxis;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.dsp.Statistics;

/**
 * The rules for how much to clear around a ridge before the next is sought (Colominas, Meignen and
 * Pham 2020).
 */
public final class Peeling {
  private static final double DEVIATIONS = 3;
  private static final int NOISE_BLOCKS = 16;
  private static final int NOISE_CELLS_PER_BLOCK = 1 << 13;

  private Peeling() {}

  private interface Rule {
    Span around(TfrBlock block, int frame, int bin);
  }

  /** Clears a fixed half-width, or else one that follows the window's spread. */
  public static IntFunction<Span> constant(Tfr tfr, int[] path, OptionalDouble halfWidthHz) {
    return frame ->
        within(tfr, path[frame], halfWidthHz.orElse(automaticHalfWidth(tfr, path[frame])));
  }

  /** Returns the half-width in Hz of a tone's peak at a bin. */
  public static double automaticHalfWidth(Tfr tfr, int bin) {
    return (tfr.isSqueezed() ? Readout.SQUEEZED_REACH : DEVIATIONS) * tfr.frequencySpreadHz(bin);
  }

  /** Clears three deviations of the profile that a chirp of the ridge's own rate has. */
  public static IntFunction<Span> byModulation(Tfr tfr, int[] path, Job job) {
    Tfr rates =
        tfr.layer(Tfr.CHIRP_RATE)
            .orElseThrow(
                () ->
                    new UndulaException(
                        "peeling=modulation needs the chirp rate, which this "
                            + tfr.name()
                            + " lacks. Use stft or sst, or another peeling rule."));
    return follow(
        rates,
        path,
        job,
        (block, frame, bin) ->
            within(
                tfr,
                bin,
                DEVIATIONS
                    * Math.hypot(
                        tfr.frequencySpreadHz(bin),
                        tfr.timeSpreadSeconds(bin) * block.real(frame, bin))));
  }

  /** Clears each side until the amplitude falls to three noise levels or starts to rise again. */
  public static IntFunction<Span> byNoise(Tfr tfr, int[] path, Job job) {
    Tfr plain = tfr.layer(Tfr.UNSQUEEZED).orElse(tfr);
    double threshold = DEVIATIONS * noiseLevel(plain);
    return follow(
        plain,
        path,
        job,
        (block, frame, bin) ->
            new Span(
                edge(block, frame, bin, -1, threshold), edge(block, frame, bin, 1, threshold) + 1));
  }

  private static int edge(TfrBlock block, int frame, int bin, int step, double threshold) {
    int edge = bin + step;
    // The path may lie a little beside the peak, so a rise only counts once the amplitude has
    // fallen.
    boolean fallen = false;
    while (edge + step >= 0
        && edge + step < block.bins()
        && block.amplitude(frame, edge + step) > threshold) {
      boolean falls = block.amplitude(frame, edge + step) < block.amplitude(frame, edge);
      if (fallen && !falls) {
        break;
      }
      fallen = falls;
      edge += step;
    }
    return edge;
  }

  /**
   * Returns the deviation of the real part of the noise, which is the median amplitude over sqrt(2
   * ln 2). This also serves a TFR without phase.
   */
  public static double noiseLevel(Tfr tfr) {
    int blocks = Math.min(NOISE_BLOCKS, tfr.blockCount());
    double[] sample = new double[blocks * NOISE_CELLS_PER_BLOCK];
    SplittableRandom cells = new SplittableRandom(0);
    for (int i = 0; i < blocks; i++) {
      TfrBlock block = tfr.block((int) ((long) i * tfr.blockCount() / blocks));
      for (int k = 0; k < NOISE_CELLS_PER_BLOCK; k++) {
        sample[i * NOISE_CELLS_PER_BLOCK + k] =
            block.amplitude(cells.nextInt(block.frames()), cells.nextInt(block.bins()));
      }
    }
    return Statistics.median(sample) / Math.sqrt(2 * Math.log(2));
  }

  private static IntFunction<Span> follow(Tfr cells, int[] path, Job job, Rule rule) {
    Span[] cleared = new Span[path.length];
    cells.forEachBlock(
        job,
        block -> {
          for (int frame = 0; frame < block.frames(); frame++) {
            int n = block.firstFrame() + frame;
            cleared[n] =
                block.isMissing(frame) ? new Span(0, 0) : rule.around(block, frame, path[n]);
          }
        });
    return frame -> cleared[frame];
  }

  private static Span within(Tfr tfr, int bin, double halfWidthHz) {
    FrequencyAxis axis = tfr.frequency();
    return new Span(
        axis.nearest(axis.hz(bin) - halfWidthHz), axis.nearest(axis.hz(bin) + halfWidthHz) + 1);
  }
}
