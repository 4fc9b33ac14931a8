package org.undula.movie.rhythm;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.operator.Recipe;

/** From a movie to maps of its period, amplitude and phase. */
@Plugin(
    type = Recipe.class,
    name = "rhythm-maps",
    label = "Rhythm maps",
    menuPath = Recipe.CELLS + "Rhythm Maps...",
    headless = true,
    description =
        "Maps the period, amplitude and phase of a movie, and leaves blank what does not oscillate. It serves clock tissue, cilia and small hearts.")
public final class RhythmMapsRecipe extends Recipe {
  /** Explains the parameter periods. */
  public static final String PERIODS_HELP =
      "The shortest and the longest period to look for, such as 20h,28h.";

  /** Explains the parameter bin. */
  public static final String BIN_HELP =
      "Squares of this side are averaged first, which finds fainter rhythms and saves time.";

  /** Explains the parameter glow. */
  public static final String GLOW_HELP =
      "Whether to keep a faint rhythm that the whole field shares beside a strong one, as from scattered light or a lamp.";

  @Parameter(label = "Periods", style = PERIODS, description = PERIODS_HELP)
  private String periods = AUTO;

  @Parameter(label = "Binning (pixels)", min = "1", description = BIN_HELP)
  private int bin = 1;

  @Parameter(label = "Keep a faint glow", description = GLOW_HELP)
  private boolean glow;

  /** For SciJava. */
  public RhythmMapsRecipe() {}
}
