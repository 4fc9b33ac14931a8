package org.undula.gait.walking;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.gait.motion.Acceleration;
import org.undula.kind.Account;
import org.undula.operator.Index;
import org.undula.operator.Recipe;

/** The first step of the walking recipe. */
@Plugin(
    type = Index.class,
    name = "walking-score",
    label = "Walking score",
    menuPath = Recipe.STEPS + "Walking>Walking Score...",
    description =
        "Scores how much of an accelerometer's movement is stepping, with the cadence. Takes one axis or three, in any orientation, and recordings of any length.")
public final class WalkingScoreOperator extends Index {
  private static final String RHYTHM = "rhythm";
  private static final String FITTED = "fitted";

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Method",
      choices = {RHYTHM, "sst-wsi", "entropy-ratio", "shw", "hilbert-wsi", "fog-wsi", FITTED, AUTO},
      description =
          "fitted is the probability of stepping, by a fitted model. rhythm is the share of the movement that is a vertical oscillation at a step rate, with rules for other movements. Automatic: fitted, unless a setting of rhythm is changed. The others are the published indices, with their defaults.")
  private String method = RHYTHM;

  @Parameter(
      label = "Least RMS of steps (g)",
      min = "0",
      description = "For rhythm: a weaker oscillation scores 0.")
  private double gate = StepRhythm.Settings.USUAL.gate();

  @Parameter(
      label = "Smoothing (s)",
      min = "0",
      max = "600",
      description =
          "For rhythm: the length of the running median that passes over turns and gestures.")
  private double smoothing = StepRhythm.Settings.USUAL.smoothingSeconds();

  @Parameter(
      label = "Preference for the usual cadence",
      min = "0",
      description =
          "For rhythm: how much evidence a cadence of half or twice 108 steps a minute needs beyond the others.")
  private double preference = StepRhythm.Settings.USUAL.preference();

  @Parameter(
      label = "Least travel of pedalling (m)",
      min = "0",
      description =
          "For rhythm: a sensor that circles up and down by more than this is on a cycling leg.")
  private double travel = StepRhythm.Settings.USUAL.travelMetres();

  @Parameter(
      label = "Stillness between knocks",
      min = "0",
      description =
          "For rhythm: a movement is knocking if its interquartile range is under this share of its RMS.")
  private double stillness = StepRhythm.Settings.USUAL.stillness();

  @Parameter(
      label = "Least RMS of running (g)",
      style = POSITIVE,
      description =
          "For rhythm: steps are running if they exceed this at over 145 a minute, or twice this at any cadence. With 10, running counts as walking.")
  private double running = StepRhythm.Settings.USUAL.runningG();

  @Parameter(
      label = "Model",
      required = false,
      description =
          "For fitted: a model of steps that was fitted anew, in place of the shipped one.")
  private @Nullable File model;

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr spectra;

  /** For SciJava. */
  public WalkingScoreOperator() {}

  @Override
  protected IndexSeries measure(Job job) {
    Acceleration acceleration = Acceleration.inG(signal, job);
    StepRhythm.Settings rules =
        new StepRhythm.Settings(gate, smoothing, preference, travel, stillness, running);
    String chosen =
        method.equals(AUTO) ? (rules.equals(StepRhythm.Settings.USUAL) ? FITTED : RHYTHM) : method;
    recordUsed("method", chosen);
    if (chosen.equals(FITTED)) {
      StepModel fitted = model == null ? StepModel.shipped() : StepModel.load(model.toPath());
      job.note("The model of steps was fitted to " + fitted.data() + ".");
      StepRhythm.Outcome steps = FittedSteps.of(acceleration, fitted, job);
      spectra = steps.spectra();
      return steps.index();
    }
    if (model != null) {
      throw new UndulaException(
          "model belongs to the method fitted, but the settings ask for "
              + chosen
              + ". Set method=fitted, or leave model out.");
    }
    if (method.equals(AUTO)) {
      job.warn(
          "A setting of the rules of rhythm was changed, so those rules are used and no model. They miss more steps indoors.");
    }
    boolean own = chosen.equals(RHYTHM);
    StepRhythm.Outcome rhythm = StepRhythm.of(acceleration, rules, job.part(0, own ? 1 : 0.1));
    spectra = rhythm.spectra();
    if (own) {
      return rhythm.index();
    }
    Result published = call(job.part(0.1, 1), method, acceleration.axes());
    spectra = published.find(Tfr.class).orElse(spectra);
    return published.index();
  }

  @Override
  public void describe(Account account) {
    account.method(
        switch (method) {
          case FITTED ->
              "Four times a second, a small neural network decided from the spectrum and the regularity of the acceleration, under a Hann window of 4 s, whether the person walked, ran or did neither, and at which cadence.";
          case RHYTHM ->
              "Walking was scored as the share of the movement that was a vertical oscillation at a step rate, under a Hann window of 4 s.";
          default -> "Walking was scored by the index " + method + ".";
        });
  }
}
