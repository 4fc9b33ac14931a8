package org.undula.gait.freezing;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.NamePattern;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.gait.freezeindex.FreezeIndexOperator;
import org.undula.gait.freezeindex.PublishedTransform;
import org.undula.gait.motion.Acceleration;
import org.undula.kind.Account;
import org.undula.operator.Index;
import org.undula.operator.Recipe;

/** The first step of the freezing recipe. */
@Plugin(
    type = Index.class,
    name = "freezing-score",
    label = "Freezing score",
    menuPath = Recipe.STEPS + "Freezing>Freezing Score...",
    description =
        "Scores freezing of gait with a fitted model, or as the loss of the person's own leg swing or of its rhythm. Takes one axis or three of an accelerometer, or several accelerometers and gyroscopes on the legs and trunk, in any orientation and of any length.")
public final class FreezingScoreOperator extends Index {
  private static final String SWING_LOSS = "swing-loss";
  private static final String FITTED = "fitted";

  private static final SwingLoss.Settings USUAL =
      new SwingLoss.Settings(4, SwingLoss.GATE_G, 0.15, 5, 10, 2, 1, 0.8);

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Method",
      choices = {SWING_LOSS, "stft", "cwt", "lrofr", "rls", FITTED, AUTO},
      description =
          "fitted applies a model, and swing-loss compares with the person's own walking by rules, which the gate and the settings from the window length on belong to. Automatic: fitted, unless one of those is set. The others are the published freeze index on that transform of the most vertical axis.")
  private String method = SWING_LOSS;

  @Parameter(
      label = "Least RMS of movement (g)",
      style = NUMBER_OR_AUTO,
      min = "0",
      description =
          "A leg that moves less is at rest, and scores 0. Automatic: 0.04 in 3-8 Hz over three axes for swing-loss, and 0.03 in 0.5-8 Hz for the freeze index.")
  private String gate = AUTO;

  @Parameter(
      label = "Place of the sensor",
      choices = {AUTO, "ankle", "thigh", "trunk"},
      description =
          "For channels whose names do not say. Automatic: the ankle for fitted, and for swing-loss a leg, judged by the recording's own walking alone.")
  private String place = AUTO;

  @Parameter(
      label = "Protocol",
      choices = {FreezingModel.WALKING, FreezingModel.TURNING},
      description = "For fitted: what the person was asked to do. turning is turning on the spot.")
  private String protocol = FreezingModel.WALKING;

  @Parameter(
      label = "Own model",
      required = false,
      description = "For fitted: a file that freezing-fit wrote, in place of the shipped models.")
  private @Nullable File model;

  @Parameter(
      label = "Channels on the ankles",
      required = false,
      description =
          "Names with commas between, in which * stands for any text. Needed only if the names do not hold a word such as ankle or shank.")
  private @Nullable String ankle = "";

  @Parameter(label = "Channels on the thighs", required = false, description = "As for the ankles.")
  private @Nullable String thigh = "";

  @Parameter(
      label = "Channels on the trunk",
      required = false,
      description = "As for the ankles. The words lumbar, back and waist are known.")
  private @Nullable String trunk = "";

  @Parameter(
      label = "Channels of gyroscopes",
      required = false,
      description = "Needed only if neither their names nor their units say so.")
  private @Nullable String gyroscope = "";

  @Parameter(
      label = "Window length (s)",
      min = "2",
      max = "10",
      description = "Swing and rhythm are measured over this time, about three strides.")
  private double length = USUAL.windowSeconds();

  @Parameter(
      label = "Share of movement at rest",
      min = "0",
      max = "1",
      description = "A leg with less than this share of its walking RMS in 3-8 Hz is at rest.")
  private double rest = USUAL.restShare();

  @Parameter(
      label = "Longest akinesia (s)",
      min = "0",
      description =
          "Stillness within a walk is a freeze up to this length, and a voluntary stop beyond it. Raise it if the person was told never to stop, and set 0 for daily life.")
  private double pause = USUAL.pauseSeconds();

  @Parameter(
      label = "Longest start or stop (s)",
      min = "0",
      description =
          "Within this time of a rest, small steps are those of starting or stopping, and only trembling is a freeze.")
  private double start = USUAL.startSeconds();

  @Parameter(
      label = "Ratio of trembling",
      min = "1",
      description =
          "The legs tremble where 3-8 Hz over the swing is this many times what it is in walking.")
  private double trembling = USUAL.trembling();

  @Parameter(
      label = "Factor on the least swing",
      min = "0",
      description =
          "Where the place is known, the person's own swing counts as at least that of slow walking (0.2 g at the ankle) times this. Lower it for someone whose ordinary steps are tiny.")
  private double slow = USUAL.slowSwing();

  @Parameter(
      label = "Share of a full swing",
      min = "0",
      max = "1",
      description =
          "Steps that keep this share of the person's own swing are no freeze, however irregular.")
  private double full = USUAL.fullSwing();

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr spectra;

  /** For SciJava. */
  public FreezingScoreOperator() {}

  @Override
  protected IndexSeries measure(Job job) {
    List<Sensor> sensors =
        new SensorNames(
                Map.of(
                    Place.ANKLE,
                    names(ankle),
                    Place.THIGH,
                    names(thigh),
                    Place.TRUNK,
                    names(trunk)),
                names(gyroscope),
                place.equals(AUTO) ? Place.UNSTATED : Place.valueOf(place.toUpperCase(Locale.ROOT)))
            .sensors(signal, job);
    String chosen = method.equals(AUTO) ? (rules().equals(USUAL) ? FITTED : SWING_LOSS) : method;
    recordUsed("method", chosen);
    if (chosen.equals(FITTED)) {
      return fitted(sensors, job);
    }
    if (model != null || !protocol.equals(FreezingModel.WALKING)) {
      throw new UndulaException(
          "protocol and model belong to the method fitted, but the settings ask for "
              + chosen
              + ". Set method=fitted, and leave out the settings of the rules.");
    }
    if (!chosen.equals(SWING_LOSS)) {
      return published(PublishedTransform.valueOf(chosen.toUpperCase(Locale.ROOT)), sensors, job);
    }
    if (method.equals(AUTO)) {
      job.warn(
          "A setting of the rules of swing-loss was changed, so those rules are used and no model. They carry less well to other people.");
    }
    recordUsed("gate", rules().gate());
    SwingLoss.Outcome outcome = SwingLoss.of(sensors, rules(), job);
    spectra = outcome.spectra();
    return outcome.index();
  }

  @Override
  public void describe(Account account) {
    List<String> models =
        account.run().notes().stream()
            .filter(note -> note.contains(FittedScore.MODEL_NOTE))
            .map(note -> note.substring(note.indexOf(FittedScore.MODEL_NOTE)))
            .distinct()
            .toList();
    if (method.equals(SWING_LOSS)) {
      account.method(
          "Freezing was scored as the loss of the person's own leg swing or of its regularity, under a window of "
              + account.setting("length")
              + ".");
    } else if (!method.equals(FITTED) || models.isEmpty()) {
      account.method(
          "Freezing was scored by the freeze index, the power in 3-8 Hz over that in 0.5-3 Hz.");
    } else {
      account.method(
          "Freezing was scored four times a second by a logistic regression on the freeze index, the swing and the regularity of the movement, from a short-time Fourier transform under a Hann window of 2 s. "
              + String.join(" ", models));
    }
    if (model == null
        && models.stream()
            .anyMatch(note -> note.matches(FittedScore.MODEL_NOTE + "walking-(ankle|thigh).*"))) {
      account.caution(
          "Few patients were recorded walking with a sensor on the leg, and small steps in tight turns are often taken for freezing. Use the episodes to find where to look, and adapt the model with freezing-fit before you compare shares of time frozen.");
    }
  }

  private SwingLoss.Settings rules() {
    return new SwingLoss.Settings(
        length, number("gate").orElse(USUAL.gate()), rest, pause, start, trembling, slow, full);
  }

  private IndexSeries fitted(List<Sensor> sensors, Job job) {
    FittedScore score =
        new FittedScore(
            protocol, model == null ? null : FreezingModel.load(model.toPath()), undula(), job);
    SwingLoss.Outcome outcome = score.of(sensors);
    spectra = outcome.spectra();
    return outcome.index();
  }

  private IndexSeries published(PublishedTransform transform, List<Sensor> sensors, Job job) {
    Result result =
        call(
            job,
            "freeze-index",
            Map.of(
                "transform",
                transform.steps(),
                "threshold",
                transform.threshold(),
                "gate",
                numberOr("gate", () -> FreezeIndexOperator.GATE_G)),
            Acceleration.inG(sensors.get(0).axes(), job).axes());
    spectra = result.tfr();
    return result.index();
  }

  private static NamePattern names(@Nullable String text) {
    return new NamePattern(text == null ? "" : text);
  }
}
