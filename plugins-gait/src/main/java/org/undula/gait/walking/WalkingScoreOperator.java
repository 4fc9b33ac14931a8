package org.undula.gait.walking;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.gait.motion.Acceleration;
import org.undula.operator.Index;

/** The first step of the walking recipe. */
@Plugin(
    type = Index.class,
    name = "walking-score",
    label = "Walking score",
    menuPath = Index.MENU + "Walking Score...",
    description =
        "Scores how much of an accelerometer's movement is stepping, with the cadence. Takes one axis or three, in any orientation, and recordings of any length.")
public final class WalkingScoreOperator extends Index {
  private static final String RHYTHM = "rhythm";

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Method",
      choices = {RHYTHM, "sst-wsi", "entropy-ratio", "shw", "hilbert-wsi", "fog-wsi"},
      description =
          "rhythm is the share of the movement that is a vertical oscillation at a step rate. The others are the published indices, with their defaults.")
  private String method = RHYTHM;

  @Parameter(
      label = "Least RMS of steps (g)",
      min = "0",
      description = "For rhythm: a weaker oscillation scores 0.")
  private double gate = StepRhythm.GATE_G;

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr spectra;

  /** For SciJava. */
  public WalkingScoreOperator() {}

  @Override
  protected IndexSeries measure(Job job) {
    Acceleration acceleration = Acceleration.inG(signal, job);
    boolean own = method.equals(RHYTHM);
    StepRhythm.Outcome rhythm = StepRhythm.of(acceleration, gate, job.part(0, own ? 1 : 0.1));
    spectra = rhythm.spectra();
    if (own) {
      return rhythm.index();
    }
    Result published = call(job.part(0.1, 1), method, acceleration.axes());
    spectra = published.find(Tfr.class).orElse(spectra);
    return published.index();
  }
}
