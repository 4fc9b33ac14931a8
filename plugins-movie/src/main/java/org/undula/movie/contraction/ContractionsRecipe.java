package org.undula.movie.contraction;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.operator.Operator;
import org.undula.operator.Recipe;

/** From a movie to the beats of the cells or the tissue in it. */
@Plugin(
    type = Recipe.class,
    name = "contractions",
    label = "Contractions",
    menuPath = Recipe.CELLS + "Contractions...",
    headless = true,
    description =
        "Finds the beats in a movie from its motion, and gives each one's size, duration and times to peak and to relax, and the rate and its regularity.",
    attrs = {
      @Attr(name = Operator.MEMBER, value = "cell"),
      @Attr(
          name = Operator.CITATION,
          value =
              "Sala et al. (2018), MUSCLEMOTION: a versatile open software tool to quantify cardiomyocyte and cardiac muscle contraction in vitro and in vivo")
    })
public final class ContractionsRecipe extends Recipe {
  @Parameter(
      label = "Smallest beat",
      min = "0.05",
      max = "0.9",
      description = TwitchesOperator.LEAST_HELP)
  private double least = TwitchesOperator.LEAST;

  @Parameter(
      label = "Edge of a beat",
      min = "0.02",
      max = "0.9",
      description = TwitchesOperator.EDGE_HELP)
  private double edge = TwitchesOperator.EDGE;

  /** For SciJava. */
  public ContractionsRecipe() {}
}
