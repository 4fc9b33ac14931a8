package org.undula.vital.exercise;

import org.scijava.plugin.Parameter;
import org.undula.operator.Recipe;

/** The parameters that both recipes for a moving wearer hand to pulse-tfr. */
public abstract class WristRecipe extends Recipe {
  static final String PULSE = "*ppg*,*pleth*";
  static final String PULSE_HELP =
      "The photoplethysmograms: names with commas between them, in which * stands for any text.";
  static final String MOTION = "*acc*";
  static final String MOTION_HELP = "The accelerometer's axes, named in the same way.";
  static final double SLOWEST = 40;
  static final double FASTEST = 220;

  @Parameter(label = "Pulse channels", description = PULSE_HELP)
  private String pulse = PULSE;

  @Parameter(label = "Motion channels", description = MOTION_HELP)
  private String motion = MOTION;

  @Parameter(
      label = "Slowest pulse (1/min)",
      min = "20",
      description = "The lowest rate to look for.")
  private double slowest = SLOWEST;

  @Parameter(
      label = "Fastest pulse (1/min)",
      max = "1500",
      description = "The highest rate to look for.")
  private double fastest = FASTEST;

  WristRecipe() {}
}
