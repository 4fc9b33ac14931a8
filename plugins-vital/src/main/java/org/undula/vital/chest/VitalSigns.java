package org.undula.vital.chest;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.operator.Recipe;
import org.undula.pipeline.Pipeline;

/** The recipe {@code vital-signs}. */
@Plugin(
    type = Recipe.class,
    name = "vital-signs",
    label = "Vital signs",
    menuPath = Recipe.HEART + "Vital Signs...",
    description =
        "From a radar or chest-motion signal to breathing, the heart component, beat times, and both rates over time, each with its quality and blank where there is none. It is for research, and is not a medical device.")
public final class VitalSigns extends Recipe {
  static final double BREATH_MIN = 5;
  static final double BREATH_MAX = 45;
  static final double PULSE_MIN = 40;
  static final double PULSE_MAX = 180;

  @Parameter(
      label = "Slowest breathing (1/min)",
      style = POSITIVE,
      description = "The lowest breathing rate to look for.")
  private double breathmin = BREATH_MIN;

  @Parameter(
      label = "Fastest breathing (1/min)",
      style = POSITIVE,
      description = "The highest breathing rate to look for.")
  private double breathmax = BREATH_MAX;

  @Parameter(
      label = "Slowest pulse (1/min)",
      style = POSITIVE,
      description = "The lowest pulse to look for.")
  private double pulsemin = PULSE_MIN;

  @Parameter(
      label = "Fastest pulse (1/min)",
      style = POSITIVE,
      description = "The highest pulse to look for.")
  private double pulsemax = PULSE_MAX;

  /** For SciJava. */
  public VitalSigns() {}

  @Override
  protected Pipeline adjust(Pipeline steps) {
    return steps
        .with("smooth-transient.longest", 60 / breathmin)
        .with("smooth-transient.shortest", 60 / breathmax);
  }
}
