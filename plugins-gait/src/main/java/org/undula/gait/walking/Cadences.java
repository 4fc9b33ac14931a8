package org.undula.gait.walking;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.data.Span;
import org.undula.gait.motion.Repetition;
import org.undula.gait.motion.SpectraBlock;

/**
 * Proposes a few cadences for each frame of a block, and describes each to {@link StepModel}. A
 * cadence is proposed where the movement repeats after two steps and has a vertical peak at the
 * step rate. No feature depends on how the sensor is turned, or on what lies above 6 Hz in the
 * spectrum, so that a slow logger and a fast one look alike.
 */
final class Cadences {
  /** The number of features. A stored model holds weights for them in their order. */
  static final int WIDTH = 43;

  /** The farthest that a feature looks from its frame. */
  static final double CONTEXT_SECONDS = 6;

  private static final int MOST = 5;
  private static final double LOW_HZ = 0.3;
  private static final double HIGH_HZ = 6;

  /** Half the width that holds 98% of a steady tone's power under the window. */
  private static final double PEAK_HZ = 0.3125;

  /** The power of a sensor's noise, in g squared. */
  private static final double NOISE = 2e-5;

  private static final int LOOKS = 61;

  private final SpectraBlock block;
  private final StepRhythm.Setup setup;
  private final int context;
  private final float[] total;
  private final float[] upright;

  /** The logarithm of the vertical RMS. */
  private final double[] level;

  /** As {@code [lag][lane]}, where a lag is the duration of a stride. */
  private final float[][] repeated;

  private final float[][] repeatedUpright;
  private final float[][] peak;

  /** Means over the frames within 2 s, in proportion to their vertical RMS. */
  private final float[][] nearRepeated;

  private final float[][] votes;
  private final float[] weights;

  Cadences(SpectraBlock block, StepRhythm.Setup setup, int context) {
    this.block = block;
    this.setup = setup;
    this.context = context;
    Span strides = setup.strides();
    Span lags = new Span(strides.from() / 2, strides.to());
    total = block.band(setup.axes(), LOW_HZ, HIGH_HZ);
    upright = block.band(setup.vertical(), LOW_HZ, HIGH_HZ);
    repeated = setup.repetition().of(block, lags);
    repeatedUpright = setup.uprightRepetition().of(block, lags);
    weights = new float[total.length];
    level = new double[total.length];
    for (int lane = 0; lane < weights.length; lane++) {
      weights[lane] = (float) Math.sqrt(upright[lane]);
      level[lane] = level(upright[lane]);
    }
    peak = new float[strides.to()][];
    nearRepeated = new float[strides.to()][];
    votes = new float[strides.to()][];
    float[] share = new float[total.length];
    for (int lag = strides.from(); lag < strides.to(); lag++) {
      peak[lag] = block.band(setup.vertical(), hz(lag) - PEAK_HZ, hz(lag) + PEAK_HZ);
      for (int lane = 0; lane < share.length; lane++) {
        share[lane] = peak[lag][lane] / (upright[lane] + (float) NOISE);
      }
      nearRepeated[lag] = near(repeated[lag]);
      votes[lag] = near(share);
      SpectraBlock.addScaled(votes[lag], nearRepeated[lag], 1);
    }
  }

  private float[] near(float[] values) {
    int reach = setup.reach();
    float[] weighted = new float[values.length];
    for (int lane = 0; lane < values.length; lane++) {
      weighted[lane] = weights[lane] * values[lane];
    }
    float[] sums = new float[values.length];
    float[] shifted = new float[values.length];
    for (int offset = -reach; offset <= reach; offset++) {
      System.arraycopy(weighted, reach + offset, shifted, reach, values.length - 2 * reach);
      SpectraBlock.addScaled(sums, shifted, 1);
    }
    return sums;
  }

  private double hz(double lag) {
    return 2 * setup.lagsPerSecond() / lag;
  }

  private static double level(double power) {
    return Math.log(Math.max(0, power) + NOISE) / 2;
  }

  /** Returns the RMS of the strongest vertical peak at any step rate. */
  double stepRms(int lane) {
    return Math.sqrt(peak[Repetition.highest(peak, setup.strides(), lane)][lane]);
  }

  /** Returns a frame's cadences, of which there is at least one. */
  List<Cadence> at(int lane) {
    Span strides = setup.strides();
    double[] frame = describeFrame(lane);
    int best = Repetition.highest(votes, strides, lane);
    return IntStream.range(strides.from(), strides.to())
        .filter(
            lag ->
                lag == best
                    || (lag > strides.from()
                        && lag < strides.to() - 1
                        && votes[lag][lane] > votes[lag - 1][lane]
                        && votes[lag][lane] >= votes[lag + 1][lane]))
        .boxed()
        .sorted(Comparator.comparingDouble(lag -> -votes[lag][lane]))
        .limit(MOST)
        .map(lag -> describe(lag, lane, frame))
        .toList();
  }

  /** The size, texture and steadiness of the movement, whatever its rate. */
  private double[] describeFrame(int lane) {
    double sum = 0;
    double squares = 0;
    double allAxes = 0;
    int count = 0;
    for (int near = lane - context; near <= lane + context; near++) {
      if (!block.isMissing(near)) {
        sum += level[near];
        squares += level[near] * level[near];
        allAxes += level(total[near]);
        count++;
      }
    }
    double mean = sum / count;
    double quartiles = 0;
    double lopsided = 0;
    double lightest = 0;
    for (int channel = setup.vertical().from(); channel < setup.vertical().to(); channel++) {
      double[] sorted = block.samples(channel, lane, LOOKS);
      if (sorted.length > 0) {
        Arrays.sort(sorted);
        int tail = sorted.length / 20;
        quartiles += Math.pow(sorted[3 * sorted.length / 4] - sorted[sorted.length / 4], 2);
        lopsided = sorted[tail] + sorted[sorted.length - 1 - tail] - 2 * sorted[sorted.length / 2];
        lightest = sorted[tail];
      }
    }
    boolean knowsUp = !setup.vertical().equals(setup.axes());
    double rms = Math.exp(level[lane]);
    return new double[] {
      knowsUp ? 1 : 0,
      setup.axes().size() == 1 ? 1 : 0,
      level[lane],
      level(total[lane]) - level[lane],
      level(block.band(setup.vertical(), 3, HIGH_HZ, lane)) - level[lane],
      level(block.band(setup.axes(), 3, HIGH_HZ, lane)) - level(total[lane]),
      level(block.band(setup.axes(), -1, 0.5, lane)) - level(total[lane]),
      mean - level[lane],
      allAxes / count - mean,
      Math.sqrt(Math.max(0, squares / count - mean * mean)),
      Math.min(3, Math.sqrt(quartiles) / rms),
      knowsUp ? Math.max(-3, Math.min(3, lopsided / rms)) : 0,
      knowsUp ? lightest : 0.7
    };
  }

  private Cadence describe(int proposed, int lane, double[] frame) {
    int reach = Math.max(2, proposed / 16);
    Span strides = setup.strides();
    double exact =
        Repetition.best(
                nearRepeated,
                new Span(
                    Math.max(strides.from(), proposed - reach),
                    Math.min(strides.to(), proposed + reach + 1)),
                lane)
            .lag();
    int lag = (int) Math.round(exact);
    int step = (int) Math.round(exact / 2);
    double hz = hz(exact);
    double octaves = Math.log(hz / 1.8) / Math.log(2);
    float[] features = new float[WIDTH];
    int at = 0;
    for (double value : frame) {
      features[at++] = (float) value;
    }
    features[at++] = (float) octaves;
    features[at++] = (float) (octaves * octaves);
    // How all axes and the vertical repeat after a stride and after a step: now, and all around.
    for (float[][] rows : List.of(repeated, repeatedUpright)) {
      for (int after : new int[] {lag, step}) {
        features[at++] = rows[after][lane];
        features[at++] = around(rows[after], lane, setup.reach());
        features[at++] = around(rows[after], lane, context);
      }
    }
    features[at++] =
        repeated[2 * exact < strides.to() - 1 ? (int) Math.round(2 * exact) : lag][lane];
    double nearPeak = 0;
    double nearPower = NOISE;
    for (int near = lane - context; near <= lane + context; near++) {
      nearPeak += peak[lag][near];
      nearPower += upright[near];
    }
    features[at++] = (float) (nearPeak / nearPower);
    // The first four harmonics of the stride, as shares of the vertical and of all movement.
    double half = Math.min(PEAK_HZ, hz / 4);
    double otherUpright = upright[lane];
    double other = total[lane];
    for (int k = 1; k <= 4; k++) {
      double low = Math.max(LOW_HZ, k * hz / 2 - half);
      double high = Math.min(HIGH_HZ, k * hz / 2 + half);
      double up = low < high ? block.band(setup.vertical(), low, high, lane) : 0;
      double all = low < high ? block.band(setup.axes(), low, high, lane) : 0;
      features[at++] = (float) Math.sqrt(up / (upright[lane] + NOISE));
      features[at++] = (float) Math.sqrt(all / (total[lane] + NOISE));
      otherUpright -= up;
      other -= all;
    }
    features[at++] = (float) Math.sqrt(Math.max(0, otherUpright) / (upright[lane] + NOISE));
    features[at++] = (float) Math.sqrt(Math.max(0, other) / (total[lane] + NOISE));
    // The share of stepping, in which only sideways movement that does not repeat counts against
    // it.
    features[at++] = (float) Math.sqrt(share(lag, lane, 0));
    features[at++] = (float) Math.sqrt(share(lag, lane, context));
    // A stroke of rowing is slow and repeats as a whole, but its two halves are not alike.
    double whole = around(repeated[lag], lane, context);
    double halves = around(repeatedUpright[step], lane, context);
    features[at++] =
        (float)
            (ramp(hz, 1.2, 1.05) * ramp(whole, 0.35, 0.55) * ramp(halves - whole / 2, 0.05, -0.1));
    // How far the sensor rises and falls, as a logarithm.
    features[at] = (float) (level(peak[lag][lane]) - 2 * Math.log(hz));
    return new Cadence(60 * hz, features);
  }

  /** Returns 0 up to one value and 1 from another on, with a straight line between. */
  private static double ramp(double value, double none, double full) {
    return Math.max(0, Math.min(1, (value - none) / (full - none)));
  }

  private double share(int lag, int lane, int reach) {
    double sum = 0;
    int count = 0;
    for (int near = lane - reach; near <= lane + reach; near++) {
      if (!block.isMissing(near)) {
        double regularity = Math.max(0, repeated[lag][near]);
        double sideways = Math.max(0, total[near] - upright[near]);
        sum += peak[lag][near] / (upright[near] + (1 - regularity * regularity) * sideways + NOISE);
        count++;
      }
    }
    return Math.max(0, sum / count);
  }

  private float around(float[] values, int lane, int reach) {
    float sum = 0;
    float weight = 0;
    for (int near = lane - reach; near <= lane + reach; near++) {
      sum += weights[near] * values[near];
      weight += weights[near];
    }
    return weight > 0 ? sum / weight : 0;
  }
}
