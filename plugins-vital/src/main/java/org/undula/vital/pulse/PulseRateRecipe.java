package org.undula.vital.pulse;

import java.util.Map;
import java.util.Set;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.data.IndexSeries;
import org.undula.kind.Account;
import org.undula.operator.Operator;
import org.undula.operator.Recipe;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.vital.presence.Dropouts;
import org.undula.vital.presence.RateReport;

/** From a pulse wave to its rate. */
@Plugin(
    type = Recipe.class,
    name = "pulse-rate",
    label = "Pulse rate",
    menuPath = Recipe.HEART + "Pulse Rate...",
    headless = true,
    description =
        "The pulse rate over time, with its quality and no rate where there is no pulse, and the pulse wave, from a photoplethysmogram or a like signal. It is for research, and is not a medical device.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Su, Liu, Sheu and Wu (2023), Ridge detection for nonstationary multicomponent signals with time-varying wave-shape functions and its applications"))
public final class PulseRateRecipe extends Recipe {
  /** The band for which the steps in the file are set, per minute. */
  static final double ADULT_SLOWEST = 36;

  static final double ADULT_FASTEST = 210;

  static final String FASTEST_HELP =
      "The top of the band, whose bottom is about a sixth of it: 210 for adults, 280 for infants, 600 for rats and 900 for mice. Every time and frequency is scaled to it.";

  private static final Set<String> FREQUENCIES = Set.of("rate", "fmin", "fmax");
  private static final Set<String> TIMES = Set.of("length", "hop");

  @Parameter(label = "Fastest pulse (1/min)", min = "20", max = "3000", description = FASTEST_HELP)
  private double fastest = ADULT_FASTEST;

  @Parameter(label = "Clipped share", min = "0.1", max = "1", description = Dropouts.CLIPPING_HELP)
  private double clipping = Dropouts.CLIPPING;

  /** For SciJava. */
  public PulseRateRecipe() {}

  @Override
  public void describe(Account account) {
    account
        .output(IndexSeries.class)
        .ifPresent(index -> RateReport.state(account, "pulse", index.channel(0)));
    account.method(
        "The pulse was followed up to "
            + account.setting("pulse-check.fastest")
            + " as a ridge with "
            + account.setting("mhrd.harmonics")
            + " harmonics (Su et al. 2023) in a synchrosqueezed spectrogram, and checked against the period at which the wave repeated. Times at which the wave was flat, clipped or did not repeat were left without a rate.");
  }

  @Override
  protected Pipeline adjust(Pipeline steps) {
    double speed = fastest / ADULT_FASTEST;
    Pipeline scaled = steps;
    for (Step step : steps.steps()) {
      for (Map.Entry<String, String> setting : step.settings().entrySet()) {
        String name = setting.getKey();
        if (FREQUENCIES.contains(name) || TIMES.contains(name)) {
          double adult = Double.parseDouble(setting.getValue());
          scaled =
              scaled.with(
                  step.id() + "." + name, TIMES.contains(name) ? adult / speed : adult * speed);
        }
      }
    }
    return scaled;
  }
}
