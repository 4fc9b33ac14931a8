package org.undula.gait.freezing;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.gait.episode.EpisodeRuns;
import org.undula.gait.motion.Acceleration;
import org.undula.gait.motion.BandRms;
import org.undula.gait.motion.ShortSpectra;

/**
 * Scores freezing of gait against the person's own walking.
 *
 * <p>In a freeze the leg stops swinging but does not come to rest: it trembles or shuffles. With
 * {@code swing} the RMS around the stride rate and {@code tremble} that in 3-8 Hz, each as a share
 * of its value in the recording's best walking,
 *
 * <pre>score = sqrt(tremble) / swing</pre>
 *
 * This is the geometric mean of {@code tremble / swing}, the freeze index in amplitudes, which sees
 * trembling, and of {@code 1 / swing}, which sees shuffling. It is 1 in walking, whatever the
 * person's vigour and the sensor's orientation. It is set to 0 where the leg is at rest, and in
 * movement that is not joined to any walking.
 */
final class SwingLoss {
  static final double GATE_G = 0.04;

  private static final String SCORE = "freezing_score";
  private static final double THRESHOLD = 1.7;
  private static final double SWING_LOW_HZ = 0.5;
  private static final double SWING_HIGH_HZ = 1.5;

  /**
   * A vertical axis alone sees the swing at the step rate, twice the stride rate, and less clearly.
   */
  private static final double VERTICAL_SWING_HIGH_HZ = 2;

  private static final double VERTICAL_THRESHOLD = 1.3;
  private static final double SWING_WINDOW_SECONDS = 2;

  /**
   * Shorter than a slow stride, so that the rests between single steps lower the geometric mean and
   * steady trembling does not.
   */
  private static final double TREMBLE_WINDOW_SECONDS = 1;

  private static final double SMOOTHING_REACH_SECONDS = 1;

  /** Below any accelerometer's noise. It keeps logarithms finite. */
  private static final double FLOOR_G = 1e-4;

  /**
   * The best walking is where the swing is at least this share of its 90th percentile during
   * movement.
   */
  private static final double BEST_SHARE = 0.7;

  private static final double LEAST_WALKING_SECONDS = 2;

  /**
   * Tremble over swing at the ankle is near this in walking, and beyond {@link #MOST_RATIO} only in
   * trembling.
   */
  private static final double USUAL_RATIO = 1.5;

  private static final double MOST_RATIO = 4;

  /** Keeps very smooth walking from making every faint tremble look large. */
  private static final double LEAST_RATIO = 0.5;

  /** A swing of this share of the best counts as walking, to which a freeze must be joined. */
  private static final double WALKING_SHARE = 0.5;

  private static final double LONGEST_REST_SECONDS = 3;

  /** The score with its two ingredients, and an overview of the spectra. */
  record Outcome(IndexSeries index, Tfr spectra) {}

  private record Walking(double swing, double tremble) {}

  private final TimeAxis time;
  private final double[] swing;
  private final double[] tremble;
  private final double gate;

  private SwingLoss(TimeAxis time, double[] swing, double[] tremble, double gate) {
    this.time = time;
    this.swing = swing;
    this.tremble = tremble;
    this.gate = gate;
  }

  /** Scores a recording. The gate is the least RMS in 3-8 Hz, in g, of three axes together. */
  static Outcome of(Acceleration acceleration, double gate, Job job) {
    Signal axes = acceleration.axes();
    Acceleration.requireRate(axes.rateHz(), 16, "Detecting freezing");
    job.requireMemory(
        56.0 * axes.size() / ShortSpectra.hop(axes), "The freezing score", "Split the recording");
    boolean vertical = acceleration.count() == 1 && acceleration.holdsGravity();
    BandRms swing =
        BandRms.of(
            axes,
            SWING_WINDOW_SECONDS,
            SWING_LOW_HZ,
            vertical ? VERTICAL_SWING_HIGH_HZ : SWING_HIGH_HZ,
            10,
            job.part(0, 0.6));
    BandRms tremble = BandRms.of(axes, TREMBLE_WINDOW_SECONDS, 3, 8, 8, job.part(0.6, 1));
    smooth(swing);
    smooth(tremble);
    double[] score =
        new SwingLoss(
                swing.time(),
                swing.values(),
                tremble.values(),
                gate * Math.sqrt(acceleration.count() / 3.0))
            .score(job);
    IndexSeries index =
        IndexSeries.of(
            swing.time(),
            List.of(
                Channel.of(SCORE, "", score),
                Channel.of("swing_rms", "g", swing.values()),
                Channel.of("tremble_rms", "g", tremble.values())));
    return new Outcome(
        index.withThreshold(SCORE, vertical ? VERTICAL_THRESHOLD : THRESHOLD), swing.spectra());
  }

  /** Replaces the values by their running geometric mean. */
  private static void smooth(BandRms band) {
    double[] values = band.values();
    Arrays.setAll(values, frame -> Math.log(Math.max(FLOOR_G, values[frame])));
    double[] means =
        Statistics.runningMean(
            values, (int) Math.round(SMOOTHING_REACH_SECONDS * band.time().rateHz()));
    Arrays.setAll(values, frame -> Math.exp(means[frame]));
  }

  private double[] score(Job job) {
    double[] score =
        Arrays.stream(swing).map(value -> Double.isNaN(value) ? Double.NaN : 0).toArray();
    Optional<Walking> reference = bestWalking();
    if (reference.isEmpty()) {
      job.warn(
          "The recording holds no clear walking to compare with, so only trembling can be found, and it may not be freezing. Include some of the person's walking, from a sensor on the ankle or shank.");
      IntStream.range(0, score.length)
          .filter(frame -> tremble[frame] > gate)
          .forEach(frame -> score[frame] = tremble[frame] / swing[frame] / USUAL_RATIO);
      return score;
    }
    Walking walking = reference.get();
    job.note(
        String.format(
            Locale.ROOT,
            "The person's own walking, to which the score refers, has a swing of %.3f g and %.3f g in 3-8 Hz.",
            walking.swing,
            walking.tremble));
    for (Span activity : activities()) {
      if (Arrays.stream(swing, activity.from(), activity.to())
          .anyMatch(value -> value > WALKING_SHARE * walking.swing)) {
        IntStream.range(activity.from(), activity.to())
            .filter(frame -> tremble[frame] > gate)
            .forEach(
                frame ->
                    score[frame] =
                        Math.sqrt(tremble[frame] / walking.tremble) * walking.swing / swing[frame]);
      }
    }
    return score;
  }

  private boolean isMoving(int frame) {
    return tremble[frame] > gate || swing[frame] > gate;
  }

  private Optional<Walking> bestWalking() {
    double least =
        BEST_SHARE
            * Statistics.quantile(
                IntStream.range(0, swing.length)
                    .filter(this::isMoving)
                    .mapToDouble(frame -> swing[frame])
                    .toArray(),
                0.9);
    int[] best =
        IntStream.range(0, swing.length)
            .filter(frame -> isMoving(frame) && swing[frame] >= least)
            .toArray();
    double bestSwing =
        Statistics.median(Arrays.stream(best).mapToDouble(frame -> swing[frame]).toArray());
    double bestTremble =
        Statistics.median(Arrays.stream(best).mapToDouble(frame -> tremble[frame]).toArray());
    boolean walks =
        best.length >= LEAST_WALKING_SECONDS * time.rateHz()
            && bestSwing > gate
            && bestTremble < MOST_RATIO * bestSwing;
    return walks
        ? Optional.of(new Walking(bestSwing, Math.max(bestTremble, LEAST_RATIO * bestSwing)))
        : Optional.empty();
  }

  /** Returns the stretches of movement, joined across short rests. */
  private List<Span> activities() {
    return EpisodeRuns.merged(
        Span.where(swing.length, this::isMoving), LONGEST_REST_SECONDS * time.rateHz());
  }
}
