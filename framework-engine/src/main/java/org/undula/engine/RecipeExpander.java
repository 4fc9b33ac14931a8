package org.undula.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undula.UndulaException;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Port;
import org.undula.operator.Recipe;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

/** Checks a pipeline's ids and replaces each recipe by its steps. */
final class RecipeExpander {
  private static final int MAX_DEPTH = 10;

  private final Registry registry;

  RecipeExpander(Registry registry) {
    this.registry = registry;
  }

  Pipeline expand(Pipeline pipeline) {
    return expand(pipeline, 0);
  }

  private Pipeline expand(Pipeline pipeline, int depth) {
    if (depth > MAX_DEPTH) {
      throw new UndulaException(
          "Recipes are nested more than " + MAX_DEPTH + " deep. Check that none names itself.");
    }
    List<Step> steps = new ArrayList<>();
    Pipeline named = pipeline;
    for (int i = 0; i < pipeline.steps().size(); i++) {
      Step step = pipeline.steps().get(i);
      try {
        OperatorInfo info = registry.operator(step.id());
        if (info.kind() != Recipe.class) {
          steps.add(new Step(info.id(), step.label(), step.settings()));
          continue;
        }
        Pipeline recipe =
            customised(
                expand(((Recipe) info.create(registry.context())).pipeline(), depth + 1), step);
        named = pipeline.steps().size() == 1 && pipeline.name().isEmpty() ? recipe : named;
        append(recipe, step.label(), steps);
      } catch (UndulaException mistake) {
        throw pipeline.steps().size() == 1 ? mistake : Planner.inStep(i, step, mistake);
      }
    }
    return new Pipeline(named.name(), named.description(), steps);
  }

  /**
   * Applies a recipe step's own settings, which are STEP.PARAMETER pairs, given singly or as its
   * {@code settings} text.
   */
  private static Pipeline customised(Pipeline recipe, Step step) {
    Map<String, String> changes = new LinkedHashMap<>(step.settings());
    String more = changes.remove("settings");
    if (more != null) {
      changes.putAll(Pipeline.parse(step.id() + " " + more).steps().get(0).settings());
    }
    Pipeline changed = recipe;
    for (Map.Entry<String, String> change : changes.entrySet()) {
      changed = changed.with(change.getKey(), change.getValue());
    }
    return changed;
  }

  /**
   * Adds a recipe's steps. Where they ask for the input, they get the result of the step before the
   * recipe.
   */
  private void append(Pipeline recipe, String label, List<Step> steps) {
    int before = steps.size() - 1;
    for (Step inner : recipe.steps()) {
      Step step = inner;
      for (Port input : registry.operator(inner.id()).inputs()) {
        if (before >= 0 && Pipeline.INPUT.equals(inner.settings().get(input.name()))) {
          if (steps.get(before).label().isEmpty()) {
            steps.set(before, steps.get(before).with(Step.LABEL_KEY, "step" + (before + 1)));
          }
          step = step.with(input.name(), steps.get(before).label());
        }
      }
      steps.add(step);
    }
    if (!label.isEmpty()) {
      steps.set(steps.size() - 1, steps.get(steps.size() - 1).with(Step.LABEL_KEY, label));
    }
  }
}
