package org.undula.vital.exercise;

import org.scijava.plugin.Plugin;
import org.undula.kind.Account;
import org.undula.operator.Recipe;

/** The recipe {@code causal-exercise-pulse}. */
@Plugin(
    type = Recipe.class,
    name = "causal-exercise-pulse",
    label = "Pulse during exercise, causal",
    menuPath = Recipe.HEART + "Pulse During Exercise, Causal...",
    headless = true,
    description =
        "As exercise-pulse, but as a device would have to do it: the rate at each time uses no sample more than 4.1 s later. It is for research, and is not a medical device.")
public final class CausalExercisePulse extends WristRecipe {
  /** For SciJava. */
  public CausalExercisePulse() {}

  @Override
  public void describe(Account account) {
    super.describe(account);
    account.method("No rate used a sample more than 4.1 s after its own time.");
  }
}
