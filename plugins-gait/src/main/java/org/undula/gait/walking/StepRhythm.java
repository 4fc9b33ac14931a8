package org.undula.gait.walking;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.gait.motion.Acceleration;
import org.undula.gait.motion.ShortSpectra;
import org.undula.gait.motion.SpectraBlock;

/**
 * Measures how much of a sensor's movement is stepping.
 *
 * <p>Each step lifts and drops the whole body, so wherever the sensor is worn, the length of the
 * acceleration vector oscillates at the step rate. A limb also swings, but the same way in every
 * stride. Brushing, combing or getting up move a sensor sideways and turn it without repeating. So
 * a frame's share of stepping is
 *
 * <pre>step / (vertical + (1 - r^2) sideways)</pre>
 *
 * where {@code step} is the vertical power in the strongest peak among the step rates and in its
 * second harmonic, and {@code r} is the correlation of the movement with itself one stride later.
 * The score is the running median of the share within a stretch of movement, which keeps the edges
 * sharp and passes over turns and single gestures.
 */
final class StepRhythm {
  static final String SCORE = "walking_score";
  static final String CADENCE = "cadence_per_min";
  static final String STEP_RMS = "step_rms";
  static final double THRESHOLD = 0.15;
  static final double GATE_G = 0.02;

  private static final double WINDOW_SECONDS = 4;
  private static final double TOP_HZ = 8;
  private static final double SLOWEST_HZ = 0.9;
  private static final double FASTEST_HZ = 3;
  private static final double GRID_HZ = 0.025;
  private static final int RATES = (int) Math.round((FASTEST_HZ - SLOWEST_HZ) / GRID_HZ) + 1;

  /** Half the width that holds 98% of a steady tone's power under the window. */
  private static final double PEAK_HZ = 0.3125;

  /**
   * A knock has the same power at every rate. A step peak has at least this many times that of the
   * weakest rate.
   */
  private static final double LEAST_CONTRAST = 1.5;

  private static final double USUAL_HZ = 1.8;

  /**
   * The cost of a step rate one octave from the usual one. It settles doubt between a rate and its
   * half or double.
   */
  private static final double OCTAVE_COST = 0.5;

  private static final double OCTAVE_REACH_SECONDS = 20;
  private static final double OCTAVE_SLACK = 0.25;
  private static final double CADENCE_REACH_SECONDS = 2;
  private static final double MEDIAN_REACH_SECONDS = 10;

  /**
   * How many grid points the stride's correlation may move the step rate from the one first chosen.
   */
  private static final int REFINEMENT = 4;

  /**
   * The channels {@link #SCORE}, {@link #CADENCE} and {@link #STEP_RMS}, and an overview of the
   * spectra.
   */
  record Outcome(IndexSeries index, Tfr spectra) {}

  private final ShortSpectra spectra;
  private final Span axes;

  /**
   * The channels that stand for vertical movement: the vector's length if it holds gravity, or else
   * the axes.
   */
  private final Span vertical;

  private final int reach;
  private final float[][] strideCosines = new float[RATES][];
  private final double[] strideOverlaps = new double[RATES];
  private final double[] share;
  private final double[] cadence;
  private final double[] stepRms;

  private StepRhythm(Acceleration acceleration, Job job) {
    Signal signal = acceleration.axes();
    axes = new Span(0, acceleration.count());
    boolean whole = acceleration.count() == 3 && acceleration.holdsGravity();
    vertical = whole ? new Span(3, 4) : axes;
    if (whole) {
      signal =
          signal.withChannels(
              Stream.concat(signal.channels().stream(), Stream.of(Acceleration.magnitude(signal)))
                  .toList());
    } else if (acceleration.count() > 1) {
      job.warn(
          "These axes do not show which way is up, so other rhythmic movement is more easily taken for walking. Use all three axes with gravity left in, if you have them.");
    }
    spectra = new ShortSpectra(signal, WINDOW_SECONDS, TOP_HZ);
    reach = spectra.frames(CADENCE_REACH_SECONDS);
    int frames = spectra.time().size();
    job.requireMemory(48.0 * frames, "The walking score", "Split the recording");
    share = new double[frames];
    cadence = new double[frames];
    stepRms = new double[frames];
    for (int rate = 0; rate < RATES; rate++) {
      double strideSeconds = 2 / hz(rate);
      strideOverlaps[rate] = spectra.windowCorrelation(strideSeconds);
      strideCosines[rate] = new float[spectra.frequency().size()];
      for (int bin = 0; bin < strideCosines[rate].length; bin++) {
        strideCosines[rate][bin] =
            (float) Math.cos(2 * Math.PI * spectra.frequency().hz(bin) * strideSeconds);
      }
    }
  }

  /**
   * Scores a recording. Where the RMS of the step peak is not above the gate, in g, score and
   * cadence are 0.
   */
  static Outcome of(Acceleration acceleration, double gate, Job job) {
    Acceleration.requireRate(acceleration.axes().rateHz(), 10, "Detecting walking");
    return new StepRhythm(acceleration, job).run(gate, job);
  }

  private Outcome run(double gate, Job job) {
    Tfr overview = spectra.visit(job, reach, axes.size(), block -> new Evidence(block).measure());
    for (Span moving : Span.where(share.length, frame -> stepRms[frame] > gate)) {
      double[] medians =
          Statistics.runningMedian(
              Arrays.copyOfRange(share, moving.from(), moving.to()),
              spectra.frames(MEDIAN_REACH_SECONDS));
      System.arraycopy(medians, 0, share, moving.from(), medians.length);
    }
    for (int frame = 0; frame < share.length; frame++) {
      if (stepRms[frame] <= gate) {
        share[frame] = 0;
        cadence[frame] = 0;
      }
    }
    Span.where(share.length, frame -> share[frame] > THRESHOLD).forEach(this::mendOctaves);
    IndexSeries index =
        IndexSeries.of(
            spectra.time(),
            List.of(
                Channel.of(SCORE, "", share),
                Channel.of(CADENCE, "", cadence),
                Channel.of(STEP_RMS, "g", stepRms)));
    return new Outcome(index.withThreshold(SCORE, THRESHOLD), overview);
  }

  /**
   * Brings a cadence that jumps to twice or half that of the walk around it back to that. In slow
   * walking the arm barely swings, so a few seconds do not tell a step from a stride.
   */
  private void mendOctaves(Span walk) {
    double[] usual =
        Statistics.runningMedian(
            Arrays.copyOfRange(cadence, walk.from(), walk.to()),
            spectra.frames(OCTAVE_REACH_SECONDS));
    for (int frame = walk.from(); frame < walk.to(); frame++) {
      double octaves = Math.log(cadence[frame] / usual[frame - walk.from()]) / Math.log(2);
      if (Math.abs(Math.abs(octaves) - 1) < OCTAVE_SLACK) {
        cadence[frame] *= octaves > 0 ? 0.5 : 2;
      }
    }
  }

  private static double hz(double rate) {
    return SLOWEST_HZ + rate * GRID_HZ;
  }

  /** What one block's spectra say for each step rate, as {@code [rate][lane]}. */
  private final class Evidence {
    private final SpectraBlock block;
    private final float[] total;
    private final float[] upright;
    private final float[][] peak = new float[RATES][];
    private final float[][] harmonic = new float[RATES][];

    /** The correlation of all axes at the lag of a stride, as the window leaves it. */
    private final float[][] stride = new float[RATES][];

    /** The same, and the evidence for the rate as a whole, each times the frame's vertical RMS. */
    private final float[][] weightedStride = new float[RATES][];

    private final float[][] weightedVotes = new float[RATES][];

    Evidence(SpectraBlock block) {
      this.block = block;
      total = block.band(axes, -1, TOP_HZ);
      upright = block.band(vertical, -1, TOP_HZ);
      float[][] summed = new float[spectra.frequency().size()][block.lanes()];
      for (int bin = 0; bin < summed.length; bin++) {
        for (int axis = 0; axis < axes.size(); axis++) {
          SpectraBlock.addScaled(summed[bin], block.power(axis, bin), 1);
        }
      }
      for (int rate = 0; rate < RATES; rate++) {
        peak[rate] = block.band(vertical, hz(rate) - PEAK_HZ, hz(rate) + PEAK_HZ);
        harmonic[rate] = block.band(vertical, 2 * hz(rate) - PEAK_HZ, 2 * hz(rate) + PEAK_HZ);
        stride[rate] = new float[block.lanes()];
        for (int bin = 0; bin < summed.length; bin++) {
          SpectraBlock.addScaled(stride[rate], summed[bin], strideCosines[rate][bin]);
        }
        vote(rate);
      }
    }

    private void vote(int rate) {
      double octaves = Math.log(hz(rate) / USUAL_HZ) / Math.log(2);
      // Undoing the window in full would let the noise at long lags win.
      double gain = 1 / Math.sqrt(strideOverlaps[rate]);
      weightedStride[rate] = new float[block.lanes()];
      weightedVotes[rate] = new float[block.lanes()];
      for (int lane = 0; lane < total.length; lane++) {
        if (upright[lane] > 0 && total[lane] > 0) {
          double weight = Math.sqrt(upright[lane]);
          stride[rate][lane] /= total[lane];
          weightedStride[rate][lane] = (float) (weight * stride[rate][lane] / strideOverlaps[rate]);
          weightedVotes[rate][lane] =
              (float)
                  (weight
                      * (gain * stride[rate][lane]
                          + peak[rate][lane] / upright[lane]
                          - OCTAVE_COST * octaves * octaves));
        }
      }
    }

    void measure() {
      for (int frame = block.frames().from(); frame < block.frames().to(); frame++) {
        int lane = block.lane(frame);
        if (block.isMissing(lane)) {
          share[frame] = Double.NaN;
          cadence[frame] = Double.NaN;
          stepRms[frame] = Double.NaN;
        } else if (upright[lane] > 0) {
          int strongest = best(0, RATES, rate -> peak[rate][lane]);
          int chosen = best(0, RATES, rate -> nearby(weightedVotes[rate], lane));
          double regularity =
              Math.max(0, Math.min(1, stride[chosen][lane] / strideOverlaps[chosen]));
          // Axes that were not recorded are taken to move as much as those that were.
          double sideways =
              vertical.equals(axes)
                  ? upright[lane] * (3.0 / axes.size() - 1)
                  : Math.max(0, total[lane] - upright[lane]);
          boolean flat =
              peak[strongest][lane]
                  < LEAST_CONTRAST * peak[best(0, RATES, rate -> -peak[rate][lane])][lane];
          double step = flat ? 0 : peak[strongest][lane] + harmonic[strongest][lane];
          share[frame] = step / (upright[lane] + (1 - regularity * regularity) * sideways);
          stepRms[frame] = Math.sqrt(peak[strongest][lane]);
          cadence[frame] = 60 * hz(refined(chosen, lane));
        }
      }
    }

    /** Returns the fractional rate, near the chosen one, at which the stride repeats best. */
    private double refined(int chosen, int lane) {
      IntToDoubleFunction repetition = rate -> nearby(weightedStride[rate], lane);
      int from = Math.max(0, chosen - REFINEMENT);
      int to = Math.min(RATES, chosen + REFINEMENT + 1);
      int top = best(from, to, repetition);
      if (top == from || top == to - 1) {
        return top;
      }
      double before = repetition.applyAsDouble(top - 1);
      double after = repetition.applyAsDouble(top + 1);
      double curvature = before + after - 2 * repetition.applyAsDouble(top);
      return curvature < 0 ? top + (before - after) / (2 * curvature) : top;
    }

    private double nearby(float[] values, int lane) {
      double sum = 0;
      for (int i = lane - reach; i <= lane + reach; i++) {
        sum += values[i];
      }
      return sum;
    }
  }

  private static int best(int from, int to, IntToDoubleFunction merit) {
    int best = from;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      double value = merit.applyAsDouble(i);
      if (value > most) {
        most = value;
        best = i;
      }
    }
    return best;
  }
}
