package org.undula.gait.freezing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.gait.freezeindex.PublishedTransform;
import org.undula.gait.motion.Acceleration;
import org.undula.gait.motion.BandRms;
import org.undula.gait.motion.HeldSamples;
import org.undula.gait.motion.MappedSamples;

/**
 * Scores freezing with fitted models. The score is {@code 2 exp(s)}, with {@code s} the mean of the
 * sensors' log odds, so a freeze lies above 2 as it does for {@link SwingLoss}.
 */
final class FittedScore {
  /** Passes 2 for as long as the model's recordings were labelled frozen. */
  static final String CALIBRATED = "calibrated_score";

  /** Begins the note that names a model and its data. */
  static final String MODEL_NOTE = "The model is ";

  /** The trials that the shipped models know last minutes. */
  private static final double LONGEST_TRIAL_SECONDS = 3 * 3600;

  /** The legs tremble where the RMS in 3-8 Hz is over this many times their swing. */
  private static final double TREMBLING = 4;

  private final String protocol;
  private final @Nullable FreezingModel own;
  private final UndulaService undula;
  private final Job job;

  /** The reasons why sensors had no say. */
  private final Set<String> doubts = new TreeSet<>();

  FittedScore(String protocol, @Nullable FreezingModel own, UndulaService undula, Job job) {
    this.protocol = protocol;
    this.own = own;
    this.undula = undula;
    this.job = job;
  }

  /** Returns the score. If no model knows recordings like this one, it is the freeze index. */
  SwingLoss.Outcome of(List<Sensor> sensors) {
    List<Sensor> voting = voting(sensors);
    double[] sums = new double[0];
    byte[] votes = new byte[0];
    Map<FreezingModel, Integer> used = new LinkedHashMap<>();
    IndexSeries leading = null;
    Signal leadingAxes = null;
    for (int i = 0; i < voting.size(); i++) {
      Sensor sensor = voting.get(i);
      Acceleration acceleration = Acceleration.inG(sensor.axes(), job);
      Acceleration.requireRate(sensor.axes().rateHz(), 16, "Detecting freezing");
      Optional<Signal> rotation = sensor.rotationAmong(sensors);
      FreezingModel model = modelFor(sensor, rotation.isPresent());
      if (model == null) {
        continue;
      }
      IndexSeries features =
          new FreezingFeatures(
                  acceleration,
                  model.needsGyroscope() ? rotation.orElseThrow() : null,
                  undula,
                  job.part(0.9 * i / voting.size(), 0.9 * (i + 1) / voting.size()))
              .index();
      FreezingModel.Verdict verdict = model.apply(features);
      if (verdict.unlike().isPresent()) {
        doubts.add(
            "The recording of "
                + sensor.describe()
                + " is unlike those that the model "
                + model.name()
                + " was fitted to: its feature "
                + verdict.unlike().get()
                + " lies outside their range for most of the time that the person moves.");
        continue;
      }
      if (leading == null) {
        leading = features;
        leadingAxes = acceleration.axes();
        sums = new double[verdict.scores().length];
        votes = new byte[sums.length];
      }
      used.merge(model, 1, Integer::sum);
      for (int frame = 0; frame < sums.length; frame++) {
        if (!Float.isNaN(verdict.scores()[frame])) {
          sums[frame] += verdict.scores()[frame];
          votes[frame]++;
        }
      }
    }
    if (leading == null || leadingAxes == null) {
      return fallBack(sensors.get(0));
    }
    for (int frame = 0; frame < sums.length; frame++) {
      sums[frame] /= votes[frame];
    }
    announce(used.keySet(), voting, leading.time());
    double segment = used.keySet().iterator().next().fitted().segmentSeconds();
    double[] score =
        Statistics.runningMean(sums, (int) Math.round(segment * leading.time().rateHz() / 2));
    Arrays.setAll(score, frame -> SwingLoss.THRESHOLD * Math.exp(score[frame]));
    double calibrated =
        used.entrySet().stream()
                .mapToDouble(
                    use -> use.getValue() * use.getKey().fitted().origin().calibratedScore())
                .sum()
            / used.values().stream().mapToInt(Integer::intValue).sum();
    return outcome(score, Math.exp(-calibrated), leading, leadingAxes);
  }

  /** Scales the freeze index so that its published threshold lies at 2. It has no calibration. */
  private SwingLoss.Outcome fallBack(Sensor sensor) {
    job.warn(
        String.join(" ", doubts)
            + " The plain freeze index is used instead, which finds only trembling. Check protocol, place and the unit, or adapt a model with freezing-fit.");
    Acceleration acceleration = Acceleration.inG(sensor.axes(), job);
    IndexSeries features =
        new FreezingFeatures(acceleration, null, undula, job.part(0, 0.9)).index();
    double[] ratio = features.channel(FreezingFeatures.VERTICAL_FREEZE_RATIO).toArray();
    double[] still = features.channel(FreezingFeatures.STILL).toArray();
    Arrays.setAll(ratio, frame -> still[frame] > 1 ? 0 : Math.exp(2 * ratio[frame]));
    double[] score = Statistics.runningMedian(ratio, (int) features.time().rateHz());
    Arrays.setAll(
        score, frame -> score[frame] * SwingLoss.THRESHOLD / PublishedTransform.STFT.threshold());
    return outcome(score, Double.NaN, features, acceleration.axes());
  }

  /** The legs say more than the trunk, and a laboratory's model knows only one place. */
  private List<Sensor> voting(List<Sensor> sensors) {
    Place lowest = sensors.get(0).place();
    boolean thighsToo =
        own == null && lowest == Place.ANKLE && protocol.equals(FreezingModel.WALKING);
    return sensors.stream()
        .filter(sensor -> !sensor.gyroscope())
        .filter(sensor -> sensor.place() == lowest || (thighsToo && sensor.place() == Place.THIGH))
        .toList();
  }

  private @Nullable FreezingModel modelFor(Sensor sensor, boolean gyroscope) {
    if (own != null) {
      if (own.needsGyroscope() && !gyroscope) {
        throw new UndulaException(
            "The model "
                + own.name()
                + " needs a gyroscope in rad/s or deg/s beside "
                + sensor.describe()
                + ". Include its channels, or fit a model without them.");
      }
      return own;
    }
    Optional<FreezingModel> shipped =
        sensor.isOnArmOrHead()
            ? Optional.empty()
            : FreezingModel.shipped(protocol, sensor, gyroscope);
    if (shipped.isEmpty()) {
      doubts.add(
          "No model was fitted to " + protocol + " with a sensor like " + sensor.describe() + ".");
    }
    return shipped.orElse(null);
  }

  private void announce(Set<FreezingModel> used, List<Sensor> voting, TimeAxis time) {
    doubts.forEach(doubt -> job.warn(doubt + " That sensor is left out."));
    for (FreezingModel model : used) {
      job.note(MODEL_NOTE + model.name() + ", fitted to " + model.fitted().origin().data() + ".");
    }
    job.note(
        "The score is that of "
            + voting.stream().map(Sensor::describe).collect(Collectors.joining("; "))
            + (own == null && voting.get(0).place() == Place.UNSTATED
                ? ", which is taken to be on the ankle or shank. If it is not, set place."
                : "."));
    if (own == null && time.durationSeconds() > LONGEST_TRIAL_SECONDS) {
      job.warn(
          "The shipped models know only short trials in a laboratory. In daily life, expect false episodes where the person takes small steps or shifts about.");
    }
  }

  /** {@code stricter} is the factor from the score to the calibrated one. */
  private SwingLoss.Outcome outcome(
      double[] score, double stricter, IndexSeries features, Signal axes) {
    TimeAxis time = features.time();
    job.requireMemory(48.0 * time.size(), "The freezing score", "Split the recording");
    Channel scores = HeldSamples.channel(SwingLoss.SCORE, "", score);
    BandRms swing = BandRms.of(axes, 4, 0.5, 1.5, 10, job.part(0.9, 1));
    double[] tremble = new double[score.length];
    double[] regularity = new double[score.length];
    double[] kinds = new double[score.length];
    double share = Math.sqrt(axes.channels().size() / 3.0);
    for (int frame = 0; frame < score.length; frame++) {
      tremble[frame] = share * Math.exp(features.channel(FreezingFeatures.TREMBLE).get(frame));
      regularity[frame] = features.channel(FreezingFeatures.REGULARITY).get(frame);
      kinds[frame] =
          score[frame] > SwingLoss.THRESHOLD
              ? kind(features, frame).code
              : Double.isNaN(score[frame]) ? Double.NaN : 0;
    }
    return new SwingLoss.Outcome(
        IndexSeries.of(
                time,
                List.of(
                    scores,
                    HeldSamples.channel("swing_rms", "g", swing.values()),
                    HeldSamples.channel("tremble_rms", "g", tremble),
                    HeldSamples.channel("regularity", "", regularity),
                    HeldSamples.channel(FreezeKind.CHANNEL, "", kinds),
                    MappedSamples.channel(CALIBRATED, "", scores, value -> value * stricter)))
            .withThreshold(SwingLoss.SCORE, SwingLoss.THRESHOLD)
            .withThreshold(CALIBRATED, SwingLoss.THRESHOLD),
        swing.spectra());
  }

  private static FreezeKind kind(IndexSeries features, int frame) {
    if (features.channel(FreezingFeatures.STILL).get(frame) > 1) {
      return FreezeKind.AKINESIA;
    }
    return features.channel(FreezingFeatures.TREMBLE_OVER_SWING).get(frame) > Math.log(TREMBLING)
        ? FreezeKind.TREMBLING
        : FreezeKind.SHUFFLING;
  }
}
