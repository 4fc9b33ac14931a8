package org.undula.gait.walking;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.operator.Recipe;

/** From a raw accelerometer file to walking bouts. */
@Plugin(
    type = Recipe.class,
    name = "walking",
    label = "Walking",
    menuPath = Recipe.MOVEMENT + "Find Walking...",
    description =
        "Finds bouts of at least 8 steps in one or three axes of acceleration, with cadence, step count and totals. A research tool, not a medical device.")
public final class WalkingRecipe extends Recipe {
  @Parameter(
      label = "Least steps in a bout",
      min = "1",
      description = "Bouts with fewer steps are dropped, and their steps are not counted.")
  private int steps = 8;

  @Parameter(
      label = "Longest pause in a bout (s)",
      min = "0",
      description = "Walks this close together are one bout.")
  private double pause = 1;

  @Parameter(
      label = "Least non-wear (s)",
      style = POSITIVE,
      description =
          "In a recording of hours or days, a sensor that lies still for this long is not being worn.")
  private double nonwear = 90 * 60;

  /** For SciJava. */
  public WalkingRecipe() {}
}
