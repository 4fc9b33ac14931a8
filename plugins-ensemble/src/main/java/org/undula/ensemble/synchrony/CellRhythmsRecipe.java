package org.undula.ensemble.synchrony;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.operator.Operator;
import org.undula.operator.Recipe;

/** From a table of cells to their periods, phases and synchrony. */
@Plugin(
    type = Recipe.class,
    name = "cell-rhythms",
    label = "Cell rhythms",
    menuPath = Recipe.CELLS + "Cell Rhythms...",
    headless = true,
    description =
        "Finds which cells oscillate, gives each one's period, amplitude and phase over time, and measures how well they keep in step. It takes a column for each cell.",
    attrs = {
      @Attr(name = Operator.MEMBER, value = "cell"),
      @Attr(
          name = Operator.CITATION,
          value =
              "Moenke, Sorgenfrei, Schmal and Granada (2020), Optimal time frequency analysis for biological data - pyBOAT")
    })
public final class CellRhythmsRecipe extends Recipe {
  @Parameter(
      label = "Periods",
      style = PERIODS,
      description =
          "The range of periods to search, as in 20h,28h. It helps with only two or three cycles. Automatic: all that fit twice into the record.")
  private String periods = AUTO;

  @Parameter(
      label = "Share of false rhythms",
      style = POSITIVE,
      max = "0.5",
      description = "The accepted share of noise among the cells that are called rhythmic.")
  private double level = 0.05;

  @Parameter(
      label = "Set aside bad frames and steps",
      description =
          "Whether to set aside dark or bright frames, sudden steps, and stretches filled with one value. They are named in a warning.")
  private boolean mend = true;

  @Parameter(
      label = "Noise",
      choices = {"auto", "white"},
      description =
          "Choose white only if the samples are independent, as when each time is another animal or dish. It finds far weaker rhythms in two days, but takes a living cell's slow fluctuations for rhythms.")
  private String noise = AUTO;

  /** For SciJava. */
  public CellRhythmsRecipe() {}
}
