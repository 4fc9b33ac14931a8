package org.undula.gait.freezing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Words;
import org.undula.data.IndexSeries;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.gait.episode.EpisodeRuns;
import org.undula.gait.motion.Acceleration;
import org.undula.gait.motion.HeldSamples;
import org.undula.gait.motion.ShortSpectra;

/**
 * Scores freezing of gait as the loss of effective stepping.
 *
 * <p>Effective steps are as large as the person's own, and each stride repeats the last. Trembling,
 * shuffling and akinesia lose the first; steps that stumble or hasten lose the second. So for each
 * sensor
 *
 * <pre>score = 1 / min(swing / own swing, regularity)</pre>
 *
 * and several sensors give their mean. It is near 1 in walking, and above 2 where half of either is
 * lost. Stepping is also lost in a voluntary stop, so the score is 0 in a long rest, and in the
 * steps into and out of one unless the legs tremble. It is blank in a lasting movement that holds
 * no walking.
 */
final class SwingLoss {
  static final double GATE_G = 0.04;
  static final double THRESHOLD = 2;
  static final String SCORE = "freezing_score";

  /**
   * One sensor's share of effective stepping counts as at least this, which keeps the score finite.
   */
  private static final double LEAST_SHARE = 0.05;

  /** In walking, 3-8 Hz holds between a half and four times the RMS of the swing. */
  private static final double LEAST_RATIO = 0.5;

  private static final double MOST_RATIO = 4;

  /** A shorter movement away from any walking is a change of posture. */
  private static final double LEAST_UNJUDGED_SECONDS = 5;

  /**
   * What the user may set.
   *
   * @param windowSeconds the time over which swing and regularity are measured
   * @param gate the least RMS in 3-8 Hz of a leg that moves, in g over three axes
   * @param restShare the same as a share of that in the person's walking
   * @param pauseSeconds the longest stillness within a walk that is akinesia
   * @param startSeconds the longest time that starting or stopping takes
   * @param trembling how many times its value in walking the ratio of tremble to swing is in
   *     trembling
   * @param slowSwing the factor on each {@link Place}'s swing in slow walking
   * @param fullSwing the share of the person's own swing above which steps are effective, however
   *     irregular
   */
  record Settings(
      double windowSeconds,
      double gate,
      double restShare,
      double pauseSeconds,
      double startSeconds,
      double trembling,
      double slowSwing,
      double fullSwing) {}

  /** The score with its ingredients, and an overview of the spectra. */
  record Outcome(IndexSeries index, Tfr spectra) {}

  private final Settings settings;
  private final Job job;
  private final Stepping first;
  private final TimeAxis time;

  /** The sum over the sensors of their scores, and later the score. */
  private final double[] score;

  private final byte[] witnesses;
  private final BitSet moving = new BitSet();
  private final BitSet trembling = new BitSet();
  private final BitSet swinging = new BitSet();
  private final BitSet shortened = new BitSet();

  private SwingLoss(Settings settings, Stepping first, Job job) {
    this.settings = settings;
    this.job = job;
    this.first = first;
    time = first.tremble.time();
    score = new double[time.size()];
    witnesses = new byte[time.size()];
  }

  /** Scores a recording from its sensors, of which the first is an accelerometer. */
  static Outcome of(List<Sensor> sensors, Settings settings, Job job) {
    Sensor lowest = sensors.get(0);
    Acceleration.requireRate(lowest.axes().rateHz(), 16, "Detecting freezing");
    job.requireMemory(
        (sensors.size() > 1 ? 88.0 : 64.0) * lowest.axes().size() / ShortSpectra.hop(lowest.axes()),
        "The freezing score",
        "Split the recording");
    double count = sensors.size();
    SwingLoss loss =
        new SwingLoss(settings, measure(lowest, settings, job.part(0, 1 / count)), job);
    loss.add(lowest, loss.first, true);
    for (int i = 1; i < count; i++) {
      Sensor sensor = sensors.get(i);
      loss.add(
          sensor,
          measure(sensor, settings, job.part(i / count, (i + 1) / count)),
          !sensor.gyroscope() && sensor.place() == lowest.place());
    }
    return new Outcome(loss.index(), loss.first.spectra);
  }

  private static Stepping measure(Sensor sensor, Settings settings, Job job) {
    if (sensor.gyroscope()) {
      return new Stepping(sensor.axes(), sensor.place().swingHz, settings.windowSeconds, job);
    }
    Acceleration acceleration = Acceleration.inG(sensor.axes(), job);
    // A vertical axis alone sees the swing at the step rate.
    boolean vertical = acceleration.count() == 1 && acceleration.holdsGravity();
    return new Stepping(
        acceleration.axes(),
        Math.max(vertical ? 2 : 0, sensor.place().swingHz),
        settings.windowSeconds,
        job);
  }

  /**
   * Adds a sensor's evidence. Only the lowest accelerometers, for which {@code leads} is set, tell
   * rest and trembling.
   */
  private void add(Sensor sensor, Stepping stepping, boolean leads) {
    double[] swing = stepping.swing;
    double[] tremble = stepping.tremble.values();
    double axes = Math.sqrt(sensor.axes().channels().size() / 3.0);
    double gate = settings.gate * axes * (sensor.place() == Place.TRUNK ? 0.5 : 1);
    IntPredicate moves =
        leads ? frame -> Math.max(tremble[frame], swing[frame]) > gate : moving::get;
    Stepping.Walking largest = stepping.bestWalking(moves);
    // Turning a sensor over in the hand makes a large swing, with neither footfalls nor rhythm.
    boolean handled =
        leads
            && largest.tremble() < LEAST_RATIO / 2 * largest.swing()
            && largest.regularity() < 1 / THRESHOLD;
    Stepping.Walking own =
        handled
            ? stepping.bestWalking(moves.and(frame -> tremble[frame] > LEAST_RATIO * swing[frame]))
            : largest;
    boolean walks =
        leads ? own.swing() > gate && own.tremble() < MOST_RATIO * own.swing() : own.swing() > 0;
    if (leads) {
      double ratio =
          walks
              ? Math.max(LEAST_RATIO, own.tremble() / own.swing())
              : MOST_RATIO / settings.trembling;
      double rest = walks ? Math.max(gate, settings.restShare * own.tremble()) : gate;
      for (int frame = 0; frame < swing.length; frame++) {
        if (tremble[frame] > rest || (walks && swing[frame] > own.swing() / THRESHOLD)) {
          moving.set(frame);
          if (tremble[frame] > settings.trembling * ratio * swing[frame]) {
            trembling.set(frame);
          } else if (walks && swing[frame] > own.swing() / THRESHOLD) {
            swinging.set(frame);
          }
        }
      }
    }
    if (!walks) {
      return;
    }
    double usual = Math.max(own.swing(), settings.slowSwing * axes * slowSwing(sensor));
    if (stepping == first) {
      job.note(
          String.format(
                  Locale.ROOT,
                  "The person's own walking has a swing of %.3f g and %.3f g in 3-8 Hz.",
                  own.swing(),
                  own.tremble())
              + (usual > own.swing()
                  ? " That is less than in slow walking, so the score refers to a swing of "
                      + Words.number(usual)
                      + " g."
                  : ""));
    }
    for (int frame = 0; frame < swing.length; frame++) {
      if (!Double.isNaN(swing[frame])) {
        score[frame] +=
            1 / Math.max(LEAST_SHARE, Math.min(swing[frame] / usual, stepping.regularity[frame]));
        witnesses[frame]++;
        if (swing[frame] < settings.fullSwing * usual) {
          shortened.set(frame);
        }
      }
    }
  }

  /** Returns the swing of slow walking in the sensor's unit, or 0 if that is unknown. */
  private static double slowSwing(Sensor sensor) {
    if (!sensor.gyroscope()) {
      return sensor.place().slowSwingG;
    }
    String unit = sensor.axes().channel(0).unit().toLowerCase(Locale.ROOT);
    double radians = sensor.place().slowSwingRadians;
    return unit.startsWith("rad")
        ? radians
        : unit.matches("(deg|°|dps).*") ? Math.toDegrees(radians) : 0;
  }

  private IndexSeries index() {
    BitSet scored = new BitSet();
    BitSet unjudged = new BitSet();
    Arrays.setAll(
        score, frame -> witnesses[frame] == 0 ? 1 / LEAST_SHARE : score[frame] / witnesses[frame]);
    if (swinging.isEmpty()) {
      job.warn(
          "The recording holds no clear walking to compare with, so only trembling can be found, and it may not be freezing. Include some of the person's walking, from a sensor on the ankle or shank.");
      scored.or(trembling);
    } else {
      passOverTurns();
      for (Span activity :
          EpisodeRuns.merged(
              Span.where(score.length, moving::get), settings.pauseSeconds * time.rateHz())) {
        if (!swinging.get(activity.from(), activity.to()).isEmpty()) {
          scored.set(activity.from(), activity.to());
          passOverEdge(scored, activity.from(), 1, activity.size());
          passOverEdge(scored, activity.to() - 1, -1, activity.size());
        } else if (moving.get(activity.from(), activity.to()).cardinality()
            > LEAST_UNJUDGED_SECONDS * time.rateHz()) {
          unjudged.set(activity.from(), activity.to());
        }
      }
    }
    if (!unjudged.isEmpty()) {
      job.warn(
          "The score is blank for "
              + Math.round(unjudged.cardinality() / time.rateHz())
              + " s in which the legs move, with no walking of the person's own size to compare with. That time may hold freezes. Use the recipe freezing, which needs no such walking.");
    }
    double[] kinds = new double[score.length];
    for (int frame = 0; frame < score.length; frame++) {
      if (Double.isNaN(first.swing[frame]) || unjudged.get(frame)) {
        score[frame] = Double.NaN;
        kinds[frame] = Double.NaN;
      } else if (!scored.get(frame)) {
        score[frame] = 0;
      } else if (score[frame] > THRESHOLD) {
        kinds[frame] =
            (trembling.get(frame)
                    ? FreezeKind.TREMBLING
                    : moving.get(frame) ? FreezeKind.SHUFFLING : FreezeKind.AKINESIA)
                .code;
      }
    }
    return IndexSeries.of(
            time,
            List.of(
                HeldSamples.channel(SCORE, "", score),
                HeldSamples.channel("swing_rms", "g", first.swing),
                HeldSamples.channel("tremble_rms", "g", first.tremble.values()),
                HeldSamples.channel(
                    "regularity",
                    "",
                    IntStream.range(0, score.length)
                        .mapToDouble(
                            frame ->
                                Double.isNaN(score[frame]) ? Double.NaN : first.regularity[frame])
                        .toArray()),
                HeldSamples.channel(FreezeKind.CHANNEL, "", kinds)))
        .withThreshold(SCORE, THRESHOLD);
  }

  /**
   * Leaves out the steps between a rest and the nearest effective ones, except where the legs
   * tremble. An end of the recording is no rest.
   */
  private void passOverEdge(BitSet scored, int edge, int inwards, int size) {
    if (edge - inwards < 0 || edge - inwards >= score.length) {
      return;
    }
    int reach = (int) Math.min(size, Math.round(settings.startSeconds * time.rateHz()));
    for (int i = 0, frame = edge; i < reach && score[frame] >= THRESHOLD; i++, frame += inwards) {
      scored.set(frame, trembling.get(frame));
    }
  }

  /**
   * A brisk turn breaks the rhythm, but keeps the steps at their size. Its score is held at the
   * threshold.
   */
  private void passOverTurns() {
    for (Span lost : Span.where(score.length, frame -> score[frame] > THRESHOLD)) {
      if (IntStream.range(lost.from(), lost.to())
          .noneMatch(frame -> shortened.get(frame) || trembling.get(frame))) {
        Arrays.fill(score, lost.from(), lost.to(), THRESHOLD);
      }
    }
  }
}
