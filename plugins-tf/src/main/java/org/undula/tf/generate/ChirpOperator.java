package org.undula.tf.generate;

import java.util.function.DoubleUnaryOperator;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.operator.Source;

/** Generates a sweep. */
@Plugin(
    type = Source.class,
    name = "chirp",
    label = "Chirp",
    menuPath = Source.MENU + "Generate Chirp...",
    headless = true,
    description = "A cosine of amplitude 1 whose frequency sweeps.")
public final class ChirpOperator extends SampledSource {
  @Parameter(label = "First frequency (Hz)", min = "0", description = "The frequency at the start.")
  private double from = 2;

  @Parameter(label = "Last frequency (Hz)", min = "0", description = "The frequency at the end.")
  private double to = 10;

  @Parameter(
      label = "Sweep",
      choices = {"linear", "exponential"},
      description = "Whether the frequency changes by equal steps or by equal ratios.")
  private String sweep = "linear";

  /** For SciJava. */
  public ChirpOperator() {}

  @Override
  protected void check() {
    if (sweep.equals("exponential") && Math.min(from, to) == 0) {
      throw new UndulaException(
          "An exponential sweep cannot touch 0 Hz. Raise from and to above 0.");
    }
  }

  @Override
  protected Signal generate(Job job) {
    double span = durationSeconds();
    double growth = sweep.equals("linear") ? 0 : Math.log(to / from) / span;
    DoubleUnaryOperator cycles =
        growth == 0
            ? t -> from * t + (to - from) * t * t / (2 * span)
            : t -> from * Math.expm1(growth * t) / growth;
    return sample(Math.max(from, to), t -> Math.cos(2 * Math.PI * cycles.applyAsDouble(t)), job);
  }
}
