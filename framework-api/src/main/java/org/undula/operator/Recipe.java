package org.undula.operator;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

/**
 * A pipeline shipped in a jar. A subclass's {@code @Plugin} names it, and its steps are in the
 * pipeline file {@code <id>.yaml} in its package. As a step of another pipeline it stands for those
 * steps.
 *
 * <p>It declares parameters as any operator does. In the file, the value {@code $name} stands for
 * the parameter of that name, and {@link #adjust} sets whatever has to be worked out.
 */
public abstract class Recipe extends Operator {
  /** The menu of recipes for cells, tissues and movies of them. */
  public static final String CELLS = ROOT_MENU + "Cells and Tissues>";

  /** The menu of recipes for the heart and breathing. */
  public static final String HEART = ROOT_MENU + "Heart and Breathing>";

  /** The menu of recipes for gait and other movement. */
  public static final String MOVEMENT = ROOT_MENU + "Movement>";

  /** The menu of recipes on any other subject. */
  public static final String MENU = ROOT_MENU + "Recipes>";

  /**
   * The menu of steps that serve one recipe, as in {@code STEPS + "Walking>Find Bouts..."}. Lists
   * leave them out unless asked.
   */
  public static final String STEPS = BLOCKS_MENU + "Steps of Recipes>";

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Other settings",
      description = "Changes to the steps, as STEP.PARAMETER=VALUE with spaces between.",
      required = false)
  private @Nullable String settings = "";

  @Parameter(type = ItemIO.OUTPUT)
  private Result result;

  /** For subclasses. */
  protected Recipe() {}

  /** Returns the recipe's steps, for its parameters as they are now. */
  public final Pipeline pipeline() {
    validate();
    Pipeline steps = template();
    List<Step> filled = new ArrayList<>();
    for (Step step : steps.steps()) {
      Map<String, String> values = new LinkedHashMap<>(step.settings());
      values.replaceAll((name, text) -> referredTo(text).map(p -> p.textOf(this)).orElse(text));
      filled.add(new Step(step.id(), step.label(), values));
    }
    return adjust(Pipeline.of(filled)).withName(info().id()).withDescription(info().description());
  }

  /**
   * Returns the file's steps with what follows from the parameters, as in {@code
   * steps.with("sst.length", 4200 / fastest)}. The user's changes to steps are made afterwards.
   */
  protected Pipeline adjust(Pipeline steps) {
    return steps;
  }

  /**
   * Returns the parameter that a setting such as {@code STEP.PARAMETER} is another name for: the
   * one that the file puts there and nowhere else.
   */
  public final Optional<ParameterInfo> parameterBehind(String target) {
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (Step step : template().steps()) {
      String prefix = (step.label().isEmpty() ? step.id() : step.label()) + ".";
      step.settings()
          .forEach(
              (name, text) ->
                  places.computeIfAbsent(text, any -> new ArrayList<>()).add(prefix + name));
    }
    return places.entrySet().stream()
        .filter(place -> place.getValue().equals(List.of(target)))
        .flatMap(place -> referredTo(place.getKey()).stream())
        .findFirst();
  }

  private Optional<ParameterInfo> referredTo(String text) {
    return info().parameters().stream().filter(p -> text.equals("$" + p.name())).findFirst();
  }

  private Pipeline template() {
    String file = info().id() + ".yaml";
    try (InputStream stream = getClass().getResourceAsStream(file)) {
      if (stream == null) {
        throw new UndulaException(
            "The recipe's file "
                + file
                + " is missing from its jar. It belongs beside "
                + getClass().getName()
                + ".");
      }
      return Pipeline.fromYaml(new String(stream.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  protected final void compute(Job job) {
    result = undula().run(Pipeline.of(List.of(asStep())), job, signal);
  }
}
