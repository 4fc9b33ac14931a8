package org.undula.gait.freezing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Samples;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.gait.motion.Acceleration;
import org.undula.gait.motion.ShortSpectra;

/**
 * The features that models of freezing are fitted to. Stored models name them, so none may ever
 * change its values. A level is the natural logarithm of an RMS in g or rad/s. They are worked out
 * block by block as they are read, since a week of all of them would not fit in memory.
 */
final class FreezingFeatures {
  static final String VERTICAL_FREEZE_RATIO = "vertical_freeze_ratio";
  static final String TREMBLE_OVER_SWING = "tremble_over_swing";
  static final String TREMBLE = "tremble";
  static final String REGULARITY = "regularity";
  static final String STILL = "still";

  private static final int BLOCK_FRAMES = 4096;

  /** No feature looks further from its frame. */
  private static final double REACH_SECONDS = 10;

  /** Under this RMS in 0.5-8 Hz, in g, a person is at rest. */
  private static final double MOVING_G = 0.04;

  /** A person's own walking is this quantile of the time that they move. */
  private static final double OWN = 0.85;

  /** That quantile is taken from at most this many frames, spread evenly. */
  private static final int MOST_SURVEYED = 100_000;

  private final TimeAxis time;
  private final Movement acceleration;
  private final BandPowers vertical;
  private final Posture posture;
  private final @Nullable Movement rotation;

  /** The logarithm of the factor from the axes that were recorded to three. */
  private final double missingAxes;

  private final double ownSwing;
  private final double ownTremble;
  private final double ownRegularity;

  private int heldBlock = -1;
  private Map<String, double[]> held = Map.of();

  /** Measures an accelerometer in g and, if there is one, the gyroscope beside it in rad/s. */
  FreezingFeatures(Acceleration sensor, @Nullable Signal gyroscope, UndulaService undula, Job job) {
    Signal axes = sensor.axes();
    Acceleration.requireRate(axes.rateHz(), 16, "Detecting freezing");
    time = axes.time().every(ShortSpectra.hop(axes));
    // A frame holds ten floats, and four more for a gyroscope.
    job.requireMemory(
        (gyroscope == null ? 40.0 : 56.0) * time.size(),
        "The features of freezing",
        "Split the recording");
    missingAxes = Math.log(3.0 / sensor.count()) / 2;
    acceleration = Movement.of(axes, undula, job.part(0, 0.5));
    // With gravity in it, the vector's length changes as the vertical does.
    vertical =
        sensor.count() == 1
            ? acceleration.powers()
            : new BandPowers(
                axes.withChannels(List.of(Acceleration.magnitude(axes))),
                undula,
                job.part(0.5, 0.6));
    posture = new Posture(axes);
    rotation = gyroscope == null ? null : Movement.of(gyroscope, undula, job.part(0.6, 1));
    BandPowers powers = acceleration.powers();
    int every = time.size() / MOST_SURVEYED + 1;
    int[] moving =
        IntStream.range(0, time.size())
            .filter(i -> i % every == 0 && total(i) > Math.log(MOVING_G))
            .toArray();
    ownSwing = own(moving, i -> level(powers.stride[i]) + missingAxes, Math.log(MOVING_G));
    ownTremble = own(moving, i -> level(powers.tremble[i]) + missingAxes, Math.log(MOVING_G));
    ownRegularity = own(moving, i -> acceleration.regularity()[i], 0);
  }

  private static double own(int[] moving, IntToDoubleFunction value, double otherwise) {
    return moving.length == 0
        ? otherwise
        : Statistics.quantile(Arrays.stream(moving).mapToDouble(value).toArray(), OWN);
  }

  private static double level(double power) {
    return Math.log(power + Movement.NOISE) / 2;
  }

  private double total(int frame) {
    BandPowers powers = acceleration.powers();
    return level(powers.stride[frame] + powers.step[frame] + powers.tremble[frame]) + missingAxes;
  }

  /** Returns every feature as a channel. */
  IndexSeries index() {
    return IndexSeries.of(
        time,
        block(0).keySet().stream().map(name -> Channel.wrap(name, "", new Feature(name))).toList());
  }

  private final class Feature implements Samples {
    private final String name;

    Feature(String name) {
      this.name = name;
    }

    @Override
    public int size() {
      return time.size();
    }

    @Override
    public void read(int from, double[] into, int offset, int count) {
      for (int done = 0; done < count; ) {
        int within = (from + done) % BLOCK_FRAMES;
        int size = Math.min(count - done, BLOCK_FRAMES - within);
        double[] values = Objects.requireNonNull(block((from + done) / BLOCK_FRAMES).get(name));
        System.arraycopy(values, within, into, offset + done, size);
        done += size;
      }
    }
  }

  private synchronized Map<String, double[]> block(int block) {
    if (block != heldBlock) {
      int from = block * BLOCK_FRAMES;
      int to = Math.min(time.size(), from + BLOCK_FRAMES);
      int first = Math.max(0, from - frames(REACH_SECONDS));
      held = features(first, Math.min(time.size(), to + frames(REACH_SECONDS)) - first);
      held.replaceAll((name, values) -> Arrays.copyOfRange(values, from - first, to - first));
      heldBlock = block;
    }
    return held;
  }

  private int frames(double seconds) {
    return (int) Math.round(seconds * time.rateHz());
  }

  private Map<String, double[]> features(int first, int size) {
    Function<IntToDoubleFunction, double[]> each =
        value -> IntStream.range(0, size).mapToDouble(value).toArray();
    Function<float[], double[]> levels = power -> each.apply(i -> level(power[first + i]));
    Function<BandPowers, double[]> locomotion =
        of -> each.apply(i -> level(of.stride[first + i] + of.step[first + i]));
    BandPowers powers = acceleration.powers();
    double[] stride = levels.apply(powers.stride);
    double[] step = levels.apply(powers.step);
    double[] fast = levels.apply(powers.tremble);
    double[] slow = locomotion.apply(powers);
    double[] fastUp = levels.apply(vertical.tremble);
    double[] slowUp = locomotion.apply(vertical);
    double[] regularity = each.apply(i -> acceleration.regularity()[first + i]);
    double[] swing = each.apply(i -> Math.max(-3.5, stride[i] + missingAxes));
    double[] ofOwn = each.apply(i -> Math.max(-2, stride[i] + missingAxes - ownSwing));
    double[] still = each.apply(i -> within(0, -2 - total(first + i), 2));

    // These also come as their means over 8 s.
    Map<String, double[]> all = new LinkedHashMap<>();
    all.put("freeze_ratio", each.apply(i -> fast[i] - slow[i]));
    all.put(TREMBLE_OVER_SWING, each.apply(i -> fast[i] - stride[i]));
    all.put("step_over_swing", each.apply(i -> step[i] - stride[i]));
    all.put("swing", swing);
    all.put("swing_over_own", ofOwn);
    all.put(REGULARITY, regularity);
    all.put(STILL, still);
    all.put(VERTICAL_FREEZE_RATIO, each.apply(i -> fastUp[i] - slowUp[i]));
    all.put("vertical_locomotion", each.apply(i -> slowUp[i] - slow[i]));
    all.put("vertical_tremble", each.apply(i -> fastUp[i] - fast[i]));
    double[][] upwards = posture.directions(first, size, frames(1));
    double[][] steady =
        Arrays.stream(upwards)
            .map(axis -> Statistics.runningMean(axis, frames(2)))
            .toArray(double[][]::new);
    all.put("sway", each.apply(i -> Math.log(0.005 + Posture.spread(steady, i))));
    Movement gyroscope = rotation;
    if (gyroscope != null) {
      all.put("gyro_swing", levels.apply(gyroscope.powers().stride));
      all.put("gyro_step", levels.apply(gyroscope.powers().step));
      all.put("gyro_tremble", levels.apply(gyroscope.powers().tremble));
      all.put("gyro_regularity", each.apply(i -> gyroscope.regularity()[first + i]));
    }
    new LinkedHashMap<>(all)
        .forEach(
            (name, values) -> all.put(name + "_8s", Statistics.runningMean(values, frames(4))));

    all.put(TREMBLE, each.apply(i -> fast[i] + missingAxes));
    all.put("tilt", each.apply(i -> Math.log(0.05 + posture.tilt(upwards, i))));
    all.put("tremble_over_own", each.apply(i -> fast[i] + missingAxes - ownTremble));
    all.put("regularity_over_own", each.apply(i -> regularity[i] - ownRegularity));

    // These are bounded, so that one kind of freeze cannot speak against another.
    double[] rest = each.apply(i -> Math.max(mean(still, i, -1), mean(still, i, 1)));
    double[] active = each.apply(i -> 1 - Math.min(1, rest[i]));
    all.put("high_freeze_ratio", each.apply(i -> within(0.2, fast[i] - slow[i], 1.5)));
    all.put("high_tremble", each.apply(i -> within(0.5, fast[i] - stride[i], 2.5)));
    all.put("lost_swing", each.apply(i -> active[i] * within(0, -ofOwn[i], 1.2)));
    all.put("lost_rhythm", each.apply(i -> active[i] * -Math.log(within(0.3, regularity[i], 1))));
    all.put("swing_dip", each.apply(i -> Math.min(1.5, dip(swing, i, frames(6)))));
    all.put("rhythm_dip", each.apply(i -> dip(regularity, i, frames(8))));
    all.put("motionless", each.apply(i -> within(0, still[i] - 1, 1)));
    all.put("rest_nearby", rest);
    return all;
  }

  private static double within(double low, double value, double high) {
    return Math.max(low, Math.min(high, value));
  }

  /** Returns the mean over the 6 s before or after a frame, or NaN in a gap. */
  private double mean(double[] values, int frame, int direction) {
    double sum = values[frame];
    int count = 1;
    for (int k = 1, reach = frames(6); k < reach; k++) {
      int i = frame + k * direction;
      if (i >= 0 && i < values.length && !Double.isNaN(values[i])) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }

  /** Returns how far a frame lies under the lower of the peaks before and after it. */
  private static double dip(double[] values, int frame, int reach) {
    double[] peaks = {values[frame], values[frame]};
    for (int i = Math.max(0, frame - reach); i <= Math.min(values.length - 1, frame + reach); i++) {
      int side = i < frame ? 0 : 1;
      peaks[side] = values[i] > peaks[side] ? values[i] : peaks[side];
    }
    return Math.min(peaks[0], peaks[1]) - values[frame];
  }
}
