package org.undula.vital.exercise;

import org.scijava.plugin.Plugin;
import org.undula.operator.Recipe;

/** The recipe {@code exercise-pulse}. */
@Plugin(
    type = Recipe.class,
    name = "exercise-pulse",
    label = "Pulse during exercise",
    menuPath = Recipe.HEART + "Pulse During Exercise...",
    headless = true,
    description =
        "The pulse rate of someone who moves, and its quality, from channels whose names hold ppg or pleth and an accelerometer whose names hold acc. It is for research, and is not a medical device.")
public final class ExercisePulse extends WristRecipe {
  /** For SciJava. */
  public ExercisePulse() {}
}
