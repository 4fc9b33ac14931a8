package org.undula.decomp.emd;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.operator.Operator;
import org.undula.operator.Recipe;

/** The recipe {@code activity-pattern}. */
@Plugin(
    type = Recipe.class,
    name = "activity-pattern",
    label = "Activity pattern",
    menuPath = Recipe.MOVEMENT + "Activity Pattern...",
    description = "Shows the slow pattern of each axis of a wrist recording, beside its IMFs.",
    attrs = @Attr(name = Operator.CITATION, value = LimfOperator.PAPER))
public final class ActivityPattern extends Recipe {
  @Parameter(
      label = "Fast parts to drop",
      style = INTEGER_OR_AUTO,
      min = "0",
      description = LimfOperator.DROP)
  private String drop = AUTO;

  @Parameter(
      label = "Method",
      choices = {"emd", "eemd", "ceemdan"},
      description =
          "How the recording is taken apart. The last two are slower, and keep bursts of movement from mixing with the pattern.")
  private String method = "emd";
}
