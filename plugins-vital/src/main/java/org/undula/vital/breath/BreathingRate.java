package org.undula.vital.breath;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.kind.Account;
import org.undula.operator.Recipe;
import org.undula.pipeline.Pipeline;
import org.undula.vital.presence.Dropouts;

/** The recipe {@code breathing-rate}. */
@Plugin(
    type = Recipe.class,
    name = "breathing-rate",
    label = "Breathing rate",
    menuPath = Recipe.HEART + "Breathing Rate...",
    headless = true,
    description =
        "The breathing rate over time and its quality, from a respiration trace, or from the baseline, amplitude and timing of a photoplethysmogram. It is for research, and is not a medical device.")
public final class BreathingRate extends Recipe {
  static final double ADULT_FASTEST = 60;

  static final String SOURCE_HELP =
      "Automatic: from the channel's name, or else a pulse wave if it mostly repeats faster than the fastest breathing, or nearly as fast.";

  static final String FASTEST_HELP =
      "The top of the band, whose bottom is a fifteenth of it: 60 for adults, 100 for infants, 180 for rats and 300 for mice. Every time and frequency is scaled to it.";

  /** How far an adult's rate wanders in a second, in Hz. */
  private static final double DRIFT_HZ = 0.006;

  @Parameter(
      label = "Kind of signal",
      choices = {AUTO, "pulse", "respiration"},
      description = SOURCE_HELP)
  private String source = AUTO;

  @Parameter(
      label = "Fastest breathing (1/min)",
      min = "10",
      max = "1000",
      description = FASTEST_HELP)
  private double fastest = ADULT_FASTEST;

  @Parameter(label = "Clipped share", min = "0.1", max = "1", description = Dropouts.CLIPPING_HELP)
  private double clipping = Dropouts.CLIPPING;

  /** For SciJava. */
  public BreathingRate() {}

  @Override
  public void describe(Account account) {
    account.method(
        (account.setting("breathing-tfr.source").equals("pulse")
                ? "The baseline, amplitude and interval of the pulse wave were measured beat by beat (Karlen et al. 2013), and the breathing rate was followed in their fused spectrogram"
                : "The breathing rate was followed in the spectrogram of the respiration trace")
            + ", up to "
            + account.setting("breathing-tfr.fastest")
            + ". A ridge on a harmonic was moved to the period at which the breaths repeated, and times without a clear rhythm were left without a rate.");
  }

  @Override
  protected Pipeline adjust(Pipeline steps) {
    // A faster rate wanders farther, and does so in less time.
    return steps.with("phase-ridge.drift", DRIFT_HZ * Math.pow(fastest / ADULT_FASTEST, 1.5));
  }
}
