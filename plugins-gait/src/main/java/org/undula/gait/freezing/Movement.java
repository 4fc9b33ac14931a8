package org.undula.gait.freezing;

import org.undula.Job;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.gait.motion.Repetition;

/**
 * What is measured of one sensor, four times a second. Every feature follows from it.
 *
 * @param powers the power in the bands
 * @param regularity how closely the movement repeats after the best stride time, under a 4 s window
 */
@SuppressWarnings("ArrayRecordComponent") // A week of it is too large to copy.
record Movement(BandPowers powers, float[] regularity) {
  private static final int BLOCK_FRAMES = 512;
  private static final double SHORTEST_STRIDE_SECONDS = 2 / 3.0;
  private static final double LONGEST_STRIDE_SECONDS = 2;

  /** A smaller power, in the square of g or rad/s, is the sensor's noise and has no rhythm. */
  static final double NOISE = 1e-5;

  /** Measures the axes. */
  static Movement of(Signal axes, UndulaService undula, Job job) {
    BandPowers powers = new BandPowers(axes, undula, job.part(0, 0.6));
    Repetition repetition = new Repetition(axes, 1 / LONGEST_STRIDE_SECONDS, 4);
    Span strides =
        new Span(
            (int) Math.round(SHORTEST_STRIDE_SECONDS * repetition.lagsPerSecond()),
            (int) Math.round(LONGEST_STRIDE_SECONDS * repetition.lagsPerSecond()));
    float[] regularity = new float[powers.stride.length];
    job.part(0.6, 1)
        .forEach(
            (regularity.length - 1) / BLOCK_FRAMES + 1,
            block -> {
              int from = block * BLOCK_FRAMES;
              int lanes = Math.min(BLOCK_FRAMES, regularity.length - from);
              float[][] repeated = repetition.of(from, lanes, strides);
              for (int lane = 0, i = from; lane < lanes; lane++, i++) {
                double power = powers.stride[i] + powers.step[i] + powers.tremble[i];
                double best = Math.min(1, Repetition.best(repeated, strides, lane).value());
                regularity[i] = (float) (best * power / (power + NOISE));
              }
            });
    return new Movement(powers, regularity);
  }
}
