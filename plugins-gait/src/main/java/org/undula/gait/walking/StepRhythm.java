package org.undula.gait.walking;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.gait.motion.Acceleration;
import org.undula.gait.motion.HeldSamples;
import org.undula.gait.motion.Repetition;
import org.undula.gait.motion.ShortSpectra;
import org.undula.gait.motion.SpectraBlock;

/**
 * Measures by rules how much of a sensor's movement is stepping. Stored models name this index, so
 * its values never change.
 *
 * <p>Each step lifts and drops the whole body, so wherever the sensor is worn, the length of the
 * acceleration vector oscillates at the step rate. A limb also swings, but the same way in every
 * stride. Brushing, combing or getting up move a sensor sideways and turn it without repeating. So
 * a frame's share of stepping is
 *
 * <pre>step / (vertical + (1 - r^2) sideways)</pre>
 *
 * where {@code step} is the vertical power at the step rate and its second harmonic, and {@code r}
 * is how closely the movement repeats one stride later. The score is the running median of the
 * share within a stretch of movement, which keeps the edges sharp and passes over turns and single
 * gestures.
 */
final class StepRhythm {
  static final String SCORE = "walking_score";
  static final String CADENCE = "cadence_per_min";
  static final String STEP_RMS = "step_rms";
  static final String RUNNING = "running_score";
  static final String AXIS_RMS = "axis_rms";
  static final double THRESHOLD = 0.15;

  /** Body movement ends here. */
  static final double TOP_HZ = 8;

  /** People step between 36 and 216 times a minute. */
  static final double SLOWEST_HZ = 0.6;

  static final double FASTEST_HZ = 3.6;

  /** It holds a whole stride at the slowest rate. */
  static final double WINDOW_SECONDS = 4;

  /** Few people walk faster than this many steps a minute, and few run slower. */
  private static final double RUNNING_PER_MINUTE = 145;

  /**
   * What the user may set.
   *
   * @param gate the least RMS of the step peak, in g
   * @param smoothingSeconds the length of the running median
   * @param preference the cost of a cadence one octave from the usual
   * @param travelMetres the vertical travel beyond which a movement may be pedalling
   * @param stillness the interquartile range, over the RMS, under which a movement is knocking
   * @param runningG the RMS of the step peak from which quick steps are running. Twice that is near
   *     weightlessness at any rate.
   */
  record Settings(
      double gate,
      double smoothingSeconds,
      double preference,
      double travelMetres,
      double stillness,
      double runningG) {
    static final Settings USUAL = new Settings(0.02, 30, 0.15, 0.12, 0.3, 0.3);
  }

  /**
   * What every block needs.
   *
   * @param vertical the channels that stand for vertical movement: the vector's length if it holds
   *     gravity, or else the axes
   * @param reach how many frames on either side have a say in a frame's cadence
   */
  record Setup(
      Settings settings,
      Span axes,
      Span vertical,
      FrequencyAxis frequency,
      Repetition repetition,
      Repetition uprightRepetition,
      int reach) {
    double lagsPerSecond() {
      return repetition.lagsPerSecond();
    }

    /** Returns the lags that may be a stride. */
    Span strides() {
      return new Span(
          (int) (2 * lagsPerSecond() / FASTEST_HZ), (int) (2 * lagsPerSecond() / SLOWEST_HZ) + 1);
    }
  }

  /** The index, and an overview of the spectra. */
  record Outcome(IndexSeries index, Tfr spectra) {}

  private final ShortSpectra spectra;
  private final Setup setup;
  private final double[] share;
  private final double[] cadence;
  private final double[] stepRms;
  private final double[] axisRms;

  /** A recording's spectra, with what each of their blocks needs. */
  record Prepared(ShortSpectra spectra, Setup setup) {}

  static Prepared prepare(Acceleration acceleration, Settings settings, Job job) {
    Acceleration.requireRate(acceleration.axes().rateHz(), 10, "Detecting walking");
    Signal axes = acceleration.axes();
    Signal upright = axes;
    Signal all = axes;
    boolean whole = acceleration.count() == 3 && acceleration.holdsGravity();
    if (whole) {
      upright = axes.withChannels(List.of(Acceleration.magnitude(axes)));
      all =
          axes.withChannels(
              Stream.concat(axes.channels().stream(), Stream.of(upright.only())).toList());
    } else if (acceleration.count() > 1) {
      job.warn(
          "These axes do not show which way is up, so other rhythmic movement is more easily taken for walking. Use all three axes with gravity left in, if you have them.");
    }
    ShortSpectra spectra = new ShortSpectra(all, WINDOW_SECONDS, TOP_HZ);
    Span own = new Span(0, acceleration.count());
    return new Prepared(
        spectra,
        new Setup(
            settings,
            own,
            whole ? new Span(3, 4) : own,
            spectra.frequency(),
            new Repetition(axes, SLOWEST_HZ / 2, WINDOW_SECONDS),
            new Repetition(upright, SLOWEST_HZ, WINDOW_SECONDS),
            spectra.frames(WINDOW_SECONDS / 2)));
  }

  private StepRhythm(Prepared prepared, Job job) {
    spectra = prepared.spectra;
    setup = prepared.setup;
    int frames = spectra.time().size();
    job.requireMemory(56.0 * frames, "The walking score", "Split the recording");
    share = new double[frames];
    cadence = new double[frames];
    stepRms = new double[frames];
    axisRms = new double[frames];
  }

  /**
   * Scores a recording. Where the RMS of the step peak is not above the gate, the scores and the
   * cadence are 0.
   */
  static Outcome of(Acceleration acceleration, Settings settings, Job job) {
    return new StepRhythm(prepare(acceleration, settings, job), job).run(job);
  }

  private Outcome run(Job job) {
    Tfr overview = spectra.visit(job, setup.reach, setup.axes.size(), this::measure);
    double gate = setup.settings.gate;
    int reach = spectra.frames(setup.settings.smoothingSeconds / 2);
    for (Span moving : Span.where(share.length, frame -> stepRms[frame] > gate)) {
      System.arraycopy(
          median(moving, frame -> share[frame], reach), 0, share, moving.from(), moving.size());
    }
    double[] running = new double[share.length];
    for (int frame = 0; frame < share.length; frame++) {
      if (stepRms[frame] <= gate) {
        share[frame] = 0;
        cadence[frame] = 0;
      }
      running[frame] = Double.isNaN(share[frame]) ? Double.NaN : 0;
    }
    for (Span steps : Span.where(share.length, frame -> share[frame] > THRESHOLD)) {
      mendOctaves(cadence, steps, reach);
      double[] flight = median(steps, this::flight, reach);
      for (int frame = steps.from(); frame < steps.to(); frame++) {
        if (flight[frame - steps.from()] > 1) {
          running[frame] = share[frame];
          share[frame] = 0;
        }
      }
    }
    return new Outcome(
        index(spectra.time(), THRESHOLD, share, cadence, stepRms, running, axisRms), overview);
  }

  /** Returns the index that takes these arrays over. */
  static IndexSeries index(
      TimeAxis time,
      double threshold,
      double[] share,
      double[] cadence,
      double[] stepRms,
      double[] running,
      double[] axisRms) {
    IndexSeries index =
        IndexSeries.of(
            time,
            List.of(
                HeldSamples.channel(SCORE, "", share),
                HeldSamples.channel(CADENCE, "", cadence),
                HeldSamples.channel(STEP_RMS, "g", stepRms),
                HeldSamples.channel(RUNNING, "", running),
                HeldSamples.channel(AXIS_RMS, "g", axisRms)));
    return index.withThreshold(SCORE, threshold).withThreshold(RUNNING, threshold);
  }

  /** Fills in, for a block's frames, the RMS of the axis that moves most. It is NaN in a gap. */
  static void measureAxes(SpectraBlock block, Setup setup, double[] axisRms) {
    for (int axis = 0; axis < setup.axes.size(); axis++) {
      float[] power = block.band(new Span(axis, axis + 1), -1, TOP_HZ);
      for (int frame = block.frames().from(); frame < block.frames().to(); frame++) {
        int lane = block.lane(frame);
        axisRms[frame] =
            block.isMissing(lane) ? Double.NaN : Math.max(axisRms[frame], Math.sqrt(power[lane]));
      }
    }
  }

  private void measure(SpectraBlock block) {
    float[] upright = block.band(setup.vertical, SLOWEST_HZ / 2, FASTEST_HZ + SLOWEST_HZ);
    measureAxes(block, setup, axisRms);
    // Most of a day is rest, and needs no more than its spectra.
    StepEvidence evidence = null;
    for (int frame = block.frames().from(); frame < block.frames().to(); frame++) {
      int lane = block.lane(frame);
      if (block.isMissing(lane)) {
        share[frame] = Double.NaN;
        cadence[frame] = Double.NaN;
        stepRms[frame] = Double.NaN;
        continue;
      }
      if (Math.sqrt(upright[lane]) > setup.settings.gate) {
        evidence = evidence == null ? new StepEvidence(block, setup) : evidence;
        StepEvidence.Steps steps = evidence.at(lane);
        share[frame] = steps.share();
        cadence[frame] = 60 * steps.hz();
        stepRms[frame] = steps.rms();
      }
    }
  }

  /**
   * Returns a number that is above 1 where both feet leave the ground: in steps that are both quick
   * and hard, or very hard.
   */
  private double flight(int frame) {
    double hard = stepRms[frame] / setup.settings.runningG;
    return Math.max(hard / 2, Math.min(hard, cadence[frame] / RUNNING_PER_MINUTE));
  }

  /**
   * Brings a cadence that jumps to twice or half that of the walk around it back to that. In slow
   * walking the arm barely swings, so a few seconds do not tell a step from a stride.
   */
  static void mendOctaves(double[] cadence, Span walk, int reach) {
    double[] usual = median(walk, frame -> cadence[frame], reach);
    for (int frame = walk.from(); frame < walk.to(); frame++) {
      double octaves = Math.log(cadence[frame] / usual[frame - walk.from()]) / Math.log(2);
      // To the nearest half octave.
      if (Math.round(2 * Math.abs(octaves)) == 2) {
        cadence[frame] *= octaves > 0 ? 0.5 : 2;
      }
    }
  }

  private static double[] median(Span frames, IntToDoubleFunction value, int reach) {
    return Statistics.runningMedian(
        IntStream.range(frames.from(), frames.to()).mapToDouble(value).toArray(), reach);
  }
}
