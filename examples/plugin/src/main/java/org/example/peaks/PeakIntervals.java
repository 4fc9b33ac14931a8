package org.example.peaks;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.operator.Recipe;

/** A recipe with a parameter, which peak-intervals.yaml uses as {@code $shortest}. */
@Plugin(
    type = Recipe.class,
    name = "peak-intervals",
    label = "Peak intervals",
    menuPath = Recipe.MENU + "Peak Intervals...",
    description = "Removes the drift of each channel, and measures the time between its peaks.")
public final class PeakIntervals extends Recipe {
  @Parameter(
      label = "Shortest interval (s)",
      style = POSITIVE,
      description = "Of two peaks that are closer than this, only the higher counts.")
  private double shortest = 0.25;
}
