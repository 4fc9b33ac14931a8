package org.undula.decomp.fetal;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.operator.Recipe;

/** The recipe {@code fetal-ecg}. */
@Plugin(
    type = Recipe.class,
    name = "fetal-ecg",
    label = "Fetal ECG",
    menuPath = Recipe.HEART + "Fetal ECG...",
    description =
        "From one or more abdominal ECG leads to the beats, rates and wave shapes of mother and child, or says that it finds no second heart.")
public final class FetalEcg extends Recipe {
  @Parameter(
      label = "Slowest fetal rate (1/min)",
      min = "40",
      description = TwoHeartsOperator.SLOWEST)
  private double slowest = 60;

  @Parameter(
      label = "Fastest fetal rate (1/min)",
      max = "400",
      description = TwoHeartsOperator.FASTEST)
  private double fastest = 220;

  @Override
  protected void check() {
    TwoHeartsOperator.checkRange(slowest, fastest);
  }
}
