package org.undula.gait.walking;

import org.scijava.plugin.Plugin;
import org.undula.operator.Recipe;

/** From a raw accelerometer file to walking bouts. */
@Plugin(
    type = Recipe.class,
    name = "walking",
    label = "Walking",
    menuPath = Recipe.MENU + "Find Walking...",
    description =
        "Finds bouts of at least 8 steps in one or three axes of acceleration, with cadence, step count and totals. A research tool, not a medical device.")
public final class WalkingRecipe extends Recipe {
  /** For SciJava. */
  public WalkingRecipe() {}
}
