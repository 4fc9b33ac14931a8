package org.undula.gait.freezing;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.gait.motion.BandRms;
import org.undula.gait.motion.Repetition;
import org.undula.gait.motion.ShortSpectra;

/**
 * What one sensor shows of its wearer's stepping, four times a second, against that person's own
 * walking.
 */
final class Stepping {
  /** Slower changes are those of posture. */
  private static final double SLOWEST_HZ = 0.5;

  /** A walking stride takes from two thirds of a second to two seconds. */
  private static final double SHORTEST_STRIDE_SECONDS = 2 / 3.0;

  /**
   * Shorter than a stride, so that the rests between single steps lower the geometric mean over
   * twice this time, and steady trembling does not.
   */
  private static final double TREMBLE_SECONDS = 1;

  /**
   * The person's own walking is where the swing is within this share of its 90th percentile during
   * movement.
   */
  private static final double BEST_SHARE = 0.7;

  /** Below any sensor's noise. It keeps logarithms and ratios finite. */
  private static final double FLOOR = 1e-4;

  /** A smaller swing, in g or rad/s, is the sensor's noise, and has no rhythm to measure. */
  private static final double NOISE = 0.005;

  /** The RMS around the stride rate, or NaN in a gap. */
  final double[] swing;

  /** The RMS in 3-8 Hz, the band of trembling and of footfalls. */
  final BandRms tremble;

  /** How closely the movement repeats after the best of all stride times. */
  final float[] regularity;

  final Tfr spectra;

  /** Measures the axes. The swing lies below {@code swingHz}. */
  Stepping(Signal axes, double swingHz, double windowSeconds, Job job) {
    ShortSpectra shortSpectra = new ShortSpectra(axes, windowSeconds, 10);
    Repetition repetition = new Repetition(axes, SLOWEST_HZ, windowSeconds);
    Span strides =
        new Span(
            (int) Math.round(SHORTEST_STRIDE_SECONDS * repetition.lagsPerSecond()),
            (int) Math.round(repetition.lagsPerSecond() / SLOWEST_HZ));
    Span channels = new Span(0, axes.channels().size());
    swing = new double[shortSpectra.time().size()];
    regularity = new float[swing.length];
    spectra =
        shortSpectra.visit(
            job.part(0, 0.8),
            0,
            channels.size(),
            block -> {
              int first = block.frames().from();
              float[] power = block.band(channels, SLOWEST_HZ, swingHz);
              float[][] repeated = null;
              for (int lane = 0; lane < power.length; lane++) {
                swing[first + lane] =
                    block.isMissing(lane) ? Double.NaN : Math.max(FLOOR, Math.sqrt(power[lane]));
                if (swing[first + lane] > NOISE) {
                  repeated = repeated == null ? repetition.of(block, strides) : repeated;
                  regularity[first + lane] =
                      (float) Math.min(1, Repetition.best(repeated, strides, lane).value());
                }
              }
            });
    tremble = BandRms.of(axes, TREMBLE_SECONDS, 3, 8, 8, job.part(0.8, 1));
    double[] values = tremble.values();
    Arrays.setAll(values, frame -> Math.log(Math.max(FLOOR, values[frame])));
    double[] means = Statistics.runningMean(values, shortSpectra.frames(TREMBLE_SECONDS));
    Arrays.setAll(values, frame -> Math.exp(means[frame]));
  }

  /**
   * The medians of a person's best walking.
   *
   * @param swing the RMS around the stride rate
   * @param tremble the RMS in 3-8 Hz
   * @param regularity how closely it repeats
   */
  record Walking(double swing, double tremble, double regularity) {}

  /** Returns the best walking among the frames that move. Its values are NaN if none does. */
  Walking bestWalking(IntPredicate moving) {
    int[] frames = IntStream.range(0, swing.length).filter(moving).toArray();
    double least = BEST_SHARE * Statistics.quantile(at(frames, swing), 0.9);
    int[] best = Arrays.stream(frames).filter(frame -> swing[frame] >= least).toArray();
    return new Walking(
        Statistics.median(at(best, swing)),
        Statistics.median(at(best, tremble.values())),
        Statistics.median(Arrays.stream(best).mapToDouble(frame -> regularity[frame]).toArray()));
  }

  private static double[] at(int[] frames, double[] values) {
    return Arrays.stream(frames).mapToDouble(frame -> values[frame]).toArray();
  }
}
