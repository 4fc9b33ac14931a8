package org.undula.vital.exercise;

import org.scijava.plugin.Parameter;
import org.undula.kind.Account;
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

  @Override
  public void describe(Account account) {
    account.method(
        "Each pulse wave was transformed in windows of 8 s, and what kept its phase against the accelerometer was subtracted. The channels' spectra were fused, and the pulse was followed from "
            + account.setting("pulse-tfr.slowest")
            + " to "
            + account.setting("pulse-tfr.fastest")
            + " as a rate that wanders slowly. Times without a pulse were left without a rate.");
  }
}
