package org.undula.movie.wave;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.movie.rhythm.RhythmMapsRecipe;
import org.undula.operator.Recipe;

/** From a movie to the speed, direction and wavelength of its waves. */
@Plugin(
    type = Recipe.class,
    name = "waves",
    label = "Waves",
    menuPath = Recipe.CELLS + "Waves...",
    headless = true,
    description =
        "Maps the speed and direction of the waves in a movie or a kymograph, and marks their sources and spiral centres.")
public final class WavesRecipe extends Recipe {
  @Parameter(label = "Periods", style = PERIODS, description = RhythmMapsRecipe.PERIODS_HELP)
  private String periods = AUTO;

  @Parameter(label = "Binning (pixels)", min = "1", description = RhythmMapsRecipe.BIN_HELP)
  private int bin = 1;

  @Parameter(label = "Keep a faint glow", description = RhythmMapsRecipe.GLOW_HELP)
  private boolean glow;

  /** For SciJava. */
  public WavesRecipe() {}
}
