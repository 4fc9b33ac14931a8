package org.undula.validation.scorecard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Statistics;

/**
 * Spoils a record as experiments do, and leaves its rhythm's period as it was. Sizes are in ranges,
 * from a channel's 5th to its 95th percentile. All channels are struck at the same times.
 */
public enum Spoiler {
  /** Keeps the first 2.5 cycles. */
  CUT_TO_2_5_CYCLES,

  /** Keeps the first 3.5 cycles. */
  CUT_TO_3_5_CYCLES,

  /** Keeps the first 5 cycles. */
  CUT_TO_5_CYCLES,

  /** Moves three single samples by 5 ranges: down, up and down. */
  BAD_FRAMES,

  /** Blanks three stretches of a quarter of a cycle. */
  GAPS,

  /** Removes what is over four times as fast as the rhythm, or over half the highest frequency. */
  LOW_PASS,

  /** Adds 100 ranges. */
  OFFSET,

  /** Adds 2 ranges from a time in the middle third on. */
  STEP;

  /**
   * Returns a spoilt copy. The same signal is always spoilt in the same way.
   *
   * @param periodSeconds the period of the record's rhythm, or of the rhythm that is looked for
   */
  public Signal apply(Signal signal, double periodSeconds) {
    double cycle = periodSeconds * signal.rateHz();
    return switch (this) {
      case CUT_TO_2_5_CYCLES -> cut(signal, 2.5 * cycle);
      case CUT_TO_3_5_CYCLES -> cut(signal, 3.5 * cycle);
      case CUT_TO_5_CYCLES -> cut(signal, 5 * cycle);
      default -> {
        List<Channel> spoilt = new ArrayList<>();
        for (Channel channel : signal.channels()) {
          spoilt.add(Channel.of(channel.name(), channel.unit(), spoil(channel, cycle)));
        }
        yield signal.withChannels(spoilt);
      }
    };
  }

  private static Signal cut(Signal signal, double samples) {
    return signal.slice(0, (int) Math.min(signal.size(), Math.round(samples) + 1));
  }

  private double[] spoil(Channel channel, double cycle) {
    double[] values = channel.toArray();
    double range = Statistics.quantile(values, 0.95) - Statistics.quantile(values, 0.05);
    Random random = new Random(31L * values.length + name().hashCode());
    int[] inEachThird = new int[3];
    Arrays.setAll(
        inEachThird,
        third -> (int) ((third + 0.2 + 0.6 * random.nextDouble()) * values.length / 3));
    switch (this) {
      case BAD_FRAMES -> {
        for (int third = 0; third < 3; third++) {
          values[inEachThird[third]] += (third == 1 ? 5 : -5) * range;
        }
      }
      case GAPS -> {
        for (int from : inEachThird) {
          int to = (int) Math.min(values.length, from + Math.max(1, Math.round(cycle / 4)));
          Arrays.fill(values, from, to, Double.NaN);
        }
      }
      case LOW_PASS -> {
        Butterworth filter = new Butterworth(4, 0, Math.min(0.25, 4 / cycle));
        for (var stretch : channel.stretches()) {
          double[] smooth = filter.apply(channel.toArray(stretch.from(), stretch.to()));
          System.arraycopy(smooth, 0, values, stretch.from(), smooth.length);
        }
      }
      case OFFSET -> Arrays.setAll(values, i -> values[i] + 100 * range);
      case STEP -> Arrays.setAll(values, i -> values[i] + (i < inEachThird[1] ? 0 : 2 * range));
      default -> throw new AssertionError(this);
    }
    return values;
  }

  /** Returns words for a record's name, such as "cut to 2.5 cycles". */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replaceAll("(\\d)_(\\d)", "$1.$2").replace('_', ' ');
  }
}
