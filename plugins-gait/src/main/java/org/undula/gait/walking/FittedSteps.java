package org.undula.gait.walking;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.gait.motion.Acceleration;
import org.undula.gait.motion.ShortSpectra;
import org.undula.gait.motion.SpectraBlock;

/**
 * Scores walking and running with a {@link StepModel}. The score is the probability of stepping,
 * weighed by {@link StepContext}, and the channels are those of {@link StepRhythm}.
 */
public final class FittedSteps {
  private static final double THRESHOLD = 0.5;

  /** A vertical movement with a smaller RMS, in g, is rest. */
  private static final double REST_G = 0.015;

  /** Neither an octave of cadence nor running comes and goes within this time. */
  private static final double PACE_SECONDS = 15;

  /** Steps that are hard enough are running unless walking is this many times as likely. */
  private static final double WALKING_ODDS = 2;

  /** Steps with a smaller RMS, in g, cannot lift both feet off the ground. */
  private static final double FLIGHT_G = 0.3;

  /** Two cadences that differ by a smaller share are those of one pace. */
  private static final double SAME_CADENCE = 0.05;

  private final ShortSpectra spectra;
  private final StepRhythm.Setup setup;

  private interface Visitor {
    void moving(int frame, Cadences cadences, int lane);
  }

  private FittedSteps(Acceleration acceleration, Job job) {
    StepRhythm.Prepared prepared = StepRhythm.prepare(acceleration, StepRhythm.Settings.USUAL, job);
    spectra = prepared.spectra();
    setup = prepared.setup();
  }

  /**
   * Returns what a model is fitted to: the cadences of every so many frames in which the sensor
   * moves, by their time in seconds.
   */
  public static Map<Double, List<Cadence>> cadences(Signal signal, int everyFrames, Job job) {
    FittedSteps steps = new FittedSteps(Acceleration.inG(signal, job), job);
    Map<Double, List<Cadence>> found = Collections.synchronizedMap(new TreeMap<>());
    steps.visit(
        job,
        block -> {},
        (frame, cadences, lane) -> {
          if (frame % everyFrames == 0) {
            found.put(steps.spectra.time().seconds(frame), cadences.at(lane));
          }
        });
    return found;
  }

  private Tfr visit(Job job, Consumer<SpectraBlock> blocks, Visitor visitor) {
    int context = spectra.frames(Cadences.CONTEXT_SECONDS);
    return spectra.visit(
        job,
        context,
        setup.axes().size(),
        block -> {
          blocks.accept(block);
          float[] upright =
              block.band(
                  setup.vertical(),
                  StepRhythm.SLOWEST_HZ / 2,
                  StepRhythm.FASTEST_HZ + StepRhythm.SLOWEST_HZ);
          // Most of a day is rest, and needs no more than its spectra.
          Cadences cadences = null;
          for (int frame = block.frames().from(); frame < block.frames().to(); frame++) {
            if (upright[block.lane(frame)] > REST_G * REST_G) {
              cadences = cadences == null ? new Cadences(block, setup, context) : cadences;
              visitor.moving(frame, cadences, block.lane(frame));
            }
          }
        });
  }

  static StepRhythm.Outcome of(Acceleration acceleration, StepModel model, Job job) {
    return new FittedSteps(acceleration, job).score(model, job);
  }

  private StepRhythm.Outcome score(StepModel model, Job job) {
    int frames = spectra.time().size();
    job.requireMemory(64.0 * frames, "The walking score", "Split the recording");
    double[] stepping = new double[frames];
    double[] running = new double[frames];
    double[] cadence = new double[frames];
    double[] stepRms = new double[frames];
    double[] axisRms = new double[frames];
    Tfr overview =
        visit(
            job,
            block -> StepRhythm.measureAxes(block, setup, axisRms),
            (frame, cadences, lane) -> {
              StepModel.Decision decision = model.decide(cadences.at(lane));
              stepping[frame] = decision.walking() + decision.running();
              running[frame] = decision.running() / Math.max(Double.MIN_NORMAL, stepping[frame]);
              cadence[frame] = decision.perMinute();
              stepRms[frame] = cadences.stepRms(lane);
            });

    StepContext.weigh(stepping, running, cadence, spectra.time().rateHz());
    double[] walking = stepping;
    int done = 0;
    for (Span steps : Span.where(frames, frame -> stepping[frame] > THRESHOLD)) {
      StepRhythm.mendOctaves(cadence, steps, spectra.frames(PACE_SECONDS));
      double[] runs = median(running, steps, PACE_SECONDS);
      double[] hard = median(stepRms, steps, PACE_SECONDS);
      Arrays.fill(running, done, steps.to(), 0);
      done = steps.to();
      for (Span run :
          Span.where(steps.size(), i -> runs[i] > 1 / (1 + WALKING_ODDS) && hard[i] > FLIGHT_G)) {
        int last = edge(cadence, steps.from() + run.to() - 1, 1, steps);
        for (int frame = edge(cadence, steps.from() + run.from(), -1, steps);
            frame <= last;
            frame++) {
          running[frame] += walking[frame];
          walking[frame] = 0;
        }
      }
    }
    Arrays.fill(running, done, frames, 0);
    for (Span gap : Span.where(frames, frame -> Double.isNaN(axisRms[frame]))) {
      Stream.of(walking, running, cadence, stepRms)
          .forEach(values -> Arrays.fill(values, gap.from(), gap.to(), Double.NaN));
    }
    return new StepRhythm.Outcome(
        StepRhythm.index(spectra.time(), THRESHOLD, walking, cadence, stepRms, running, axisRms),
        overview);
  }

  /** A window that straddles the end of a run looks like walking, but keeps the run's cadence. */
  private int edge(double[] cadence, int end, int outwards, Span steps) {
    int frame = end;
    while (Math.abs(frame - end) < spectra.frames(StepRhythm.WINDOW_SECONDS / 2)
        && frame + outwards >= steps.from()
        && frame + outwards < steps.to()
        && Math.abs(cadence[frame + outwards] / cadence[end] - 1) < SAME_CADENCE) {
      frame += outwards;
    }
    return frame;
  }

  private double[] median(double[] values, Span frames, double reachSeconds) {
    return Statistics.runningMedian(
        Arrays.copyOfRange(values, frames.from(), frames.to()), spectra.frames(reachSeconds));
  }
}
