package org.undula.gait.freezing;

import java.util.Locale;
import java.util.Map;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.gait.freezeindex.FreezeIndexOperator;
import org.undula.gait.freezeindex.PublishedTransform;
import org.undula.gait.motion.Acceleration;
import org.undula.operator.Index;

/** The first step of the freezing recipe. */
@Plugin(
    type = Index.class,
    name = "freezing-score",
    label = "Freezing score",
    menuPath = Index.MENU + "Freezing Score...",
    description =
        "Scores freezing of gait as leg movement without the person's own leg swing. Takes one axis or three from the ankle or shank, in any orientation, and recordings of any length.")
public final class FreezingScoreOperator extends Index {
  private static final String SWING_LOSS = "swing-loss";

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Method",
      choices = {SWING_LOSS, "stft", "cwt", "lrofr", "rls"},
      description =
          "swing-loss compares with the person's own walking. The others are the published freeze index on that transform of the most vertical axis.")
  private String method = SWING_LOSS;

  @Parameter(
      label = "Least RMS of movement (g)",
      style = NUMBER_OR_AUTO,
      min = "0",
      description =
          "A leg that moves less is at rest, and scores 0. Automatic: 0.04 in 3-8 Hz over three axes for swing-loss, and 0.03 in 0.5-8 Hz for the freeze index.")
  private String gate = AUTO;

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr spectra;

  /** For SciJava. */
  public FreezingScoreOperator() {}

  @Override
  protected IndexSeries measure(Job job) {
    Acceleration acceleration = Acceleration.inG(signal, job);
    if (method.equals(SWING_LOSS)) {
      SwingLoss.Outcome outcome =
          SwingLoss.of(acceleration, numberOr("gate", () -> SwingLoss.GATE_G), job);
      spectra = outcome.spectra();
      return outcome.index();
    }
    PublishedTransform transform = PublishedTransform.valueOf(method.toUpperCase(Locale.ROOT));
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
            acceleration.axes());
    spectra = result.tfr();
    return result.index();
  }
}
