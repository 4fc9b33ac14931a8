package org.undula.gait.freezing;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.operator.Recipe;

/** From a raw accelerometer file to episodes of freezing of gait. */
@Plugin(
    type = Recipe.class,
    name = "freezing",
    label = "Freezing of gait",
    menuPath = Recipe.MOVEMENT + "Find Freezing of Gait...",
    description =
        "Finds freezing of gait with a model for the protocol and the place, from one accelerometer, or from several sensors on the legs and trunk: episodes with their kind, their count and the share of time frozen. A research tool, not a medical device.")
public final class FreezingRecipe extends Recipe {
  @Parameter(
      label = "Protocol",
      choices = {FreezingModel.WALKING, FreezingModel.TURNING},
      description =
          "What the person was asked to do: walk a course, with any turns and doorways, or turn on the spot.")
  private String protocol = FreezingModel.WALKING;

  @Parameter(
      label = "Place of the sensor",
      choices = {AUTO, "ankle", "thigh", "trunk"},
      description =
          "For channels whose names do not say. The shank counts as the ankle, and the lower back as the trunk. Automatic: the ankle.")
  private String place = AUTO;

  @Parameter(
      label = "Shortest freeze (s)",
      min = "0",
      description = "Shorter episodes are dropped.")
  private double shortest = 1;

  @Parameter(
      label = "Own model",
      required = false,
      description = "A file that freezing-fit wrote. Without one, a shipped model is chosen.")
  private @Nullable File model;

  /** For SciJava. */
  public FreezingRecipe() {}
}
