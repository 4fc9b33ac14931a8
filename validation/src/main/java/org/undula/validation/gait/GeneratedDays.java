package org.undula.validation.gait;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Samples;
import org.undula.data.Signal;

/**
 * An ankle's three axes at 100 Hz, computed as they are read. From 07:00 to 23:00, a walk starts
 * every 601.5 s, lasts 120 s and holds a freeze of 10 s; the odd period moves the walks across
 * every position in a block. Each night has a gap.
 */
final class GeneratedDays {
  static final double RATE_HZ = 100;
  static final int DAY_SECONDS = 86_400;
  static final double STEP_HZ = 1.8;
  static final int WALKS_PER_DAY = 95;
  static final double WALK_SECONDS = 120;
  static final double FREEZE_AFTER_SECONDS = 55;
  static final double FREEZE_SECONDS = 10;

  private static final double FIRST_WALK_SECONDS = 7 * 3600;
  private static final double PERIOD_SECONDS = 601.5;
  private static final double GAP_FROM_SECONDS = 3 * 3600;
  private static final double GAP_SECONDS = 600;
  private static final double NOISE_G = 0.01;

  private GeneratedDays() {}

  /** Returns when a walk starts, counting walks from 0 over all days. */
  static double walkStartSeconds(int walk) {
    int day = walk / WALKS_PER_DAY;
    return (double) day * DAY_SECONDS
        + FIRST_WALK_SECONDS
        + (walk % WALKS_PER_DAY) * PERIOD_SECONDS;
  }

  static Signal of(int days) {
    int size = (int) (days * RATE_HZ * DAY_SECONDS);
    return Signal.of(
        RATE_HZ,
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    Channel.wrap(
                        List.of("forward", "vertical", "lateral").get(axis),
                        "g",
                        new Samples() {
                          @Override
                          public int size() {
                            return size;
                          }

                          @Override
                          public void read(int from, double[] into, int offset, int count) {
                            for (int i = 0; i < count; i++) {
                              into[offset + i] = value(axis, from + i);
                            }
                          }
                        }))
            .toList());
  }

  private static double value(int axis, int sample) {
    double clock = (sample % (int) (RATE_HZ * DAY_SECONDS)) / RATE_HZ;
    if (clock >= GAP_FROM_SECONDS && clock < GAP_FROM_SECONDS + GAP_SECONDS) {
      return Double.NaN;
    }
    double rest =
        (axis == 1 ? 1 : 0)
            + NOISE_G * (2 * new SplittableRandom(3L * sample + axis).nextDouble() - 1);
    double walk = Math.floor((clock - FIRST_WALK_SECONDS) / PERIOD_SECONDS);
    double seconds = clock - FIRST_WALK_SECONDS - walk * PERIOD_SECONDS;
    if (walk < 0 || walk >= WALKS_PER_DAY || seconds >= WALK_SECONDS) {
      return rest;
    }
    if (seconds >= FREEZE_AFTER_SECONDS && seconds < FREEZE_AFTER_SECONDS + FREEZE_SECONDS) {
      return rest + 0.2 * Math.sin(2 * Math.PI * 5.5 * seconds + axis);
    }
    double stride = Math.PI * STEP_HZ * seconds;
    return rest
        + switch (axis) {
          case 0 -> 0.4 * Math.sin(stride) + 0.2 * Math.sin(5 * stride);
          case 1 -> 0.4 * Math.sin(2 * stride) + 0.2 * Math.sin(4 * stride);
          default -> 0.1 * Math.cos(stride);
        };
  }
}
