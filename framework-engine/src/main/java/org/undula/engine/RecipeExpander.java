package org.undula.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undula.UndulaException;
import org.undula.operator.OperatorInfo;
import org.undula.operator.ParameterInfo;
import org.undula.operator.Periods;
import org.undula.operator.Port;
import org.undula.operator.Recipe;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

/** Checks a pipeline's ids and replaces each recipe by its steps. */
final class RecipeExpander {
  private static final int MAX_DEPTH = 10;
  private static final String OTHER_SETTINGS = "settings";

  private final Registry registry;

  RecipeExpander(Registry registry) {
    this.registry = registry;
  }

  Pipeline expand(Pipeline pipeline) {
    return expand(pipeline, 0);
  }

  /**
   * Expands a pipeline with changes, each to a parameter of a recipe or of a step. One that names
   * neither goes to the only step.
   */
  Pipeline expand(Pipeline pipeline, Map<String, String> changes) {
    Pipeline asked = pipeline;
    Map<String, String> later = new LinkedHashMap<>();
    for (Map.Entry<String, String> change : changes.entrySet()) {
      String target = targetOf(change.getKey(), pipeline.steps());
      String step = target.substring(0, Math.max(0, target.indexOf('.')));
      if (pipeline.steps().stream().anyMatch(one -> isRecipe(one) && isNamed(one, step))) {
        asked = asked.with(target, change.getValue());
      } else {
        later.put(target, change.getValue());
      }
    }
    Pipeline changed = expand(asked);
    for (Map.Entry<String, String> change : later.entrySet()) {
      changed = changed.with(change.getKey(), change.getValue());
    }
    return expand(changed);
  }

  private String targetOf(String key, List<Step> steps) {
    String prefix = key.substring(0, Math.max(0, key.indexOf('.')));
    List<Step> takers =
        steps.stream()
            .filter(
                step ->
                    steps.size() == 1
                        ? prefix.isEmpty() || (isRecipe(step) && !isNamed(step, prefix))
                        : isRecipe(step) && registry.operator(step.id()).hasParameter(key))
            .toList();
    return takers.size() == 1 ? takers.get(0).id() + "." + key : key;
  }

  private static boolean isNamed(Step step, String name) {
    return step.id().equalsIgnoreCase(name) || (!name.isEmpty() && step.label().equals(name));
  }

  private boolean isRecipe(Step step) {
    return registry.operator(step.id()).kind() == Recipe.class;
  }

  private Pipeline expand(Pipeline pipeline, int depth) {
    if (depth > MAX_DEPTH) {
      throw new UndulaException(
          "Recipes are nested more than " + MAX_DEPTH + " deep. Check that none names itself.");
    }
    List<Step> steps = new ArrayList<>();
    List<Step> asked = new ArrayList<>(pipeline.steps());
    Pipeline named = pipeline;
    for (int i = 0; i < pipeline.steps().size(); i++) {
      Step step = pipeline.steps().get(i);
      try {
        OperatorInfo info = registry.operator(step.id());
        if (info.kind() != Recipe.class) {
          steps.add(withBand(info, step));
          continue;
        }
        Recipe recipe = (Recipe) info.create(registry.context());
        Map<String, String> changes = setParameters(recipe, step);
        Pipeline inner = expand(recipe.pipeline(), depth + 1);
        Map<String, String> all = new LinkedHashMap<>(recipe.asStep().settings());
        all.remove(OTHER_SETTINGS);
        for (Map.Entry<String, String> change : changes.entrySet()) {
          inner = inner.with(change.getKey(), change.getValue());
          all.put(change.getKey(), change.getValue());
        }
        asked.set(i, new Step(info.id(), step.label(), all));
        named = pipeline.steps().size() == 1 && pipeline.name().isEmpty() ? inner : named;
        append(expand(inner, depth + 1), step.label(), steps);
      } catch (UndulaException mistake) {
        throw pipeline.steps().size() == 1 ? mistake : Planner.inStep(i, step, mistake);
      }
    }
    String origin =
        depth == 0 && asked.stream().anyMatch(one -> isRecipe(one) && !one.settings().isEmpty())
            ? " The steps were first made from: " + Pipeline.of(asked)
            : "";
    return new Pipeline(named.name(), (named.description() + origin).strip(), steps);
  }

  /** Any step with a band takes it as a range of periods too. */
  private static Step withBand(OperatorInfo info, Step step) {
    boolean band =
        info.hasParameter("fmin") && info.hasParameter("fmax") && !info.hasParameter("periods");
    Map<String, String> settings = new LinkedHashMap<>();
    step.settings()
        .forEach(
            (name, value) -> {
              if (!band || !name.equalsIgnoreCase("periods")) {
                settings.put(name, value);
                return;
              }
              Periods.parse(name, value)
                  .ifPresent(
                      range -> {
                        settings.put("fmin", Step.spell(range.fminHz()));
                        settings.put("fmax", Step.spell(range.fmaxHz()));
                      });
            });
    return new Step(info.id(), step.label(), settings);
  }

  /**
   * Gives a recipe its parameters, and returns the changes to its steps. Either may be given singly
   * or within the text {@code settings}.
   */
  private static Map<String, String> setParameters(Recipe recipe, Step step) {
    Map<String, String> given = new LinkedHashMap<>(step.settings());
    String more = given.remove(OTHER_SETTINGS);
    if (more != null) {
      given.putAll(Pipeline.parse(step.id() + " " + more).steps().get(0).settings());
    }
    Map<String, String> changes = new LinkedHashMap<>();
    given.forEach(
        (name, value) -> {
          boolean bare = !name.contains(".");
          List<Step> steps =
              bare && !recipe.info().hasParameter(name) ? recipe.pipeline().steps() : List.of();
          if (steps.size() == 1) {
            changes.put(steps.get(0).id() + "." + name, value);
          } else if (bare) {
            recipe.info().parameter(name).set(recipe, value);
          } else if (!setsParameter(recipe, name, value)) {
            changes.put(name, value);
          }
        });
    return changes;
  }

  private static boolean setsParameter(Recipe recipe, String target, String value) {
    Optional<ParameterInfo> behind = recipe.parameterBehind(target);
    try {
      behind.ifPresent(parameter -> parameter.set(recipe, value));
      return behind.isPresent();
    } catch (UndulaException beyondTheRecipe) {
      // The step may take more than the recipe offers, and judges the value itself.
      return false;
    }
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
