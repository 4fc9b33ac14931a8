package org.undula.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.ParameterInfo;
import org.undula.operator.Port;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.pipeline.Step;
import org.undula.read.DataReader;
import org.undula.study.Ensemble;

/**
 * Checks every step's settings and finds the source of each of its inputs, before any work is done.
 */
final class Planner {
  /** A place for one value of a run: an input of the pipeline, or an output of a step. */
  private record Slot(CheckedPlan.Source source, String id, String label, String port) {
    /**
     * A group step can take members from anything. Members that a step made stand for signals, and
     * those that the run was given for whatever they hold.
     */
    boolean fits(Port input) {
      return input.type() == Ensemble.class
          || input.type().isAssignableFrom(source.type())
          || (source.holdsMembers()
              && (source.step() < 0
                  ? input.required()
                  : input.type().isAssignableFrom(Signal.class)));
    }

    boolean isNamed(String name) {
      return name.equalsIgnoreCase(id)
          || name.equals(label)
          || name.equalsIgnoreCase(id + "." + port)
          || name.equals(label + "." + port);
    }
  }

  private final Registry registry;
  private final List<Slot> slots = new ArrayList<>();

  private Planner(Registry registry) {
    this.registry = registry;
  }

  static Plan plan(Registry registry, Pipeline asked, List<Class<? extends Data>> inputTypes) {
    Pipeline pipeline = new RecipeExpander(registry).expand(asked);
    Planner planner = new Planner(registry);
    for (int i = 0; i < inputTypes.size(); i++) {
      planner.slots.add(
          new Slot(
              new CheckedPlan.Source(-1, i, inputTypes.get(i)),
              Pipeline.INPUT,
              Pipeline.INPUT,
              ""));
    }
    List<CheckedPlan.PlannedStep> steps = new ArrayList<>();
    Set<String> labels = new HashSet<>(Set.of(Pipeline.INPUT, Pipeline.NONE));
    for (Step step : pipeline.steps()) {
      try {
        if (!step.label().isEmpty() && !labels.add(step.label())) {
          throw new UndulaException("The label '" + step.label() + "' is taken. Choose another.");
        }
        steps.add(
            planner.plan(
                steps.size(),
                step,
                pipeline.steps().subList(steps.size() + 1, pipeline.steps().size())));
      } catch (UndulaException mistake) {
        throw inStep(steps.size(), step, mistake);
      }
    }
    return new CheckedPlan(
        registry,
        pipeline,
        List.copyOf(inputTypes),
        List.copyOf(steps),
        true,
        false,
        Optional.empty());
  }

  static UndulaException inStep(int index, Step step, UndulaException mistake) {
    return new UndulaException(
        "Step " + (index + 1) + " (" + step.id() + "): " + mistake.getMessage(), mistake);
  }

  private CheckedPlan.PlannedStep plan(int index, Step step, List<Step> later) {
    OperatorInfo info = registry.operator(step.id());
    Map<String, String> parameters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    parameters.putAll(step.settings());
    Map<String, String> wiring = new LinkedHashMap<>();
    for (Port input : info.inputs()) {
      String source = parameters.remove(input.name());
      if (source != null) {
        wiring.put(input.name(), source);
      }
    }
    checkSettings(info, parameters, 0);
    Map<Port, CheckedPlan.Source> sources = new LinkedHashMap<>();
    for (Port input : info.inputs()) {
      String named = wiring.get(input.name());
      int slot =
          named == null
              ? (input.namedOnly() ? -1 : latest(input, any -> true))
              : named(input, named);
      if (slot >= 0) {
        sources.put(input, slots.get(slot).source());
      } else if (input.required()) {
        throw missing(input, later);
      }
    }
    // The main output goes last, so that it is the latest of its type.
    for (int i = info.outputs().size() - 1; i >= 0; i--) {
      Port output = info.outputs().get(i);
      slots.add(
          new Slot(
              new CheckedPlan.Source(index, i, output.type()),
              info.id(),
              step.label(),
              output.name()));
    }
    return new CheckedPlan.PlannedStep(step, info, parameters, wiring, sources);
  }

  private void checkSettings(OperatorInfo info, Map<String, String> settings, int depth) {
    Operator trial = info.create(registry.context());
    settings.forEach(
        (name, value) -> {
          if (info.inputs().stream().noneMatch(input -> input.name().equalsIgnoreCase(name))) {
            info.parameter(name).set(trial, value);
          }
        });
    trial.validate();
    for (ParameterInfo parameter : info.parameters()) {
      String steps = parameter.textOf(trial);
      // A default may go unused, and must not make the step depend on the jar that it names.
      if (parameter.type() == ParameterInfo.Type.PIPELINE
          && !steps.equals(parameter.defaultValue())
          && !steps.isBlank()
          && !steps.equals(Operator.AUTO)
          && !steps.equals(Pipeline.NONE)
          && depth < 4) {
        try {
          for (Step inner : new RecipeExpander(registry).expand(Pipeline.parse(steps)).steps()) {
            checkSettings(registry.operator(inner.id()), inner.settings(), depth + 1);
          }
        } catch (UndulaException mistake) {
          throw new UndulaException(
              "In " + parameter.name() + "='" + steps + "': " + mistake.getMessage(), mistake);
        }
      }
    }
  }

  private int latest(Port input, Predicate<Slot> wanted) {
    for (int i = slots.size() - 1; i >= 0; i--) {
      if (slots.get(i).fits(input) && wanted.test(slots.get(i))) {
        return i;
      }
    }
    return -1;
  }

  private int named(Port input, String name) {
    if (name.equalsIgnoreCase(Pipeline.NONE)) {
      if (input.required()) {
        throw new UndulaException(input.name() + " is needed, so it cannot be none.");
      }
      return -1;
    }
    int labelled = latest(input, slot -> slot.label().equals(name));
    int slot = labelled >= 0 ? labelled : latest(input, candidate -> candidate.isNamed(name));
    if (slot < 0) {
      List<String> valid =
          slots.stream()
              .filter(s -> s.fits(input))
              .map(s -> s.label().isEmpty() ? s.id() : s.label())
              .toList();
      throw new UndulaException(
          input.name()
              + " is to come from '"
              + name
              + "', but no earlier step of that label or id gives "
              + input.typeName()
              + "."
              + Words.suggestion(name, valid));
    }
    return slot;
  }

  private UndulaException missing(Port input, List<Step> later) {
    Predicate<OperatorInfo> gives =
        info ->
            !info.outputs().isEmpty()
                && input.type().isAssignableFrom(info.outputs().get(0).type());
    String start = "It needs " + input.typeName() + ", which no earlier step gives. ";
    if (input.type() == Signal.class || input.type() == Ensemble.class) {
      return new UndulaException(
          start + "Give an input file, or start with a generator such as tones.");
    }
    Optional<Step> misplaced =
        later.stream().filter(step -> gives.test(registry.operator(step.id()))).findFirst();
    if (misplaced.isPresent()) {
      return new UndulaException(start + "Move " + misplaced.get().id() + " before it.");
    }
    if (DataReader.installed().stream().anyMatch(reader -> reader.types().contains(input.type()))) {
      return new UndulaException(start + "Give " + input.typeName() + " as the input.");
    }
    String ids =
        registry.operators().stream()
            .filter(gives)
            .filter(
                info ->
                    info.inputs().stream()
                        .noneMatch(port -> port.required() && port.type() == input.type()))
            .map(OperatorInfo::id)
            .collect(Collectors.joining(", "));
    return new UndulaException(
        start
            + (ids.isEmpty()
                ? "Install a plugin that does."
                : "Put one of these before it: " + ids + "."));
  }
}
