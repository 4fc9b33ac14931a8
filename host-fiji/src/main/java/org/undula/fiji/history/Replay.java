package org.undula.fiji.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.data.Recorded;
import org.undula.data.Signal;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Port;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

/**
 * A history as a pipeline that gives the same results. It reaches back to the last thing that was
 * done by hand, whose result is its input. A step names its source only where the latest result of
 * that type is not the one.
 */
public final class Replay {
  private final UndulaService undula;
  private final List<Datum> inputs = new ArrayList<>();
  private final List<Derivation> origins = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  /** What a step of the pipeline could take, oldest first. */
  private final List<Datum> available = new ArrayList<>();

  private Replay(UndulaService undula) {
    this.undula = undula;
  }

  /**
   * Works out the pipeline.
   *
   * @throws UndulaException if no operator was run
   */
  public static Replay of(History history, UndulaService undula) {
    Replay replay = new Replay(undula);
    // What only led up to a step by hand is of no use to a pipeline.
    List<Derivation> superseded =
        history.tips().stream()
            .flatMap(tip -> History.of(tip).steps().stream().filter(step -> step != tip))
            .toList();
    History last =
        new History(history.tips().stream().filter(tip -> !superseded.contains(tip)).toList());
    List<Derivation> all = last.steps(step -> step.kind != Derivation.Kind.HAND);
    all.stream()
        .filter(step -> step.kind == Derivation.Kind.HAND)
        .forEach(step -> replay.inputs.addAll(step.outputs()));
    replay.available.addAll(replay.inputs);
    all.stream().filter(step -> step.kind != Derivation.Kind.HAND).forEach(replay::add);
    if (replay.steps.isEmpty()) {
      throw new UndulaException(
          "This came from "
              + all.get(all.size() - 1).description
              + ", and no step that a pipeline can repeat has followed. Run an operator first, or use Plugins > Macros > Record.");
    }
    return replay;
  }

  private void add(Derivation derivation) {
    Step step = derivation.asked;
    OperatorInfo operator = undula.operator(step.id());
    if (derivation.kind == Derivation.Kind.COMMAND) {
      Map<String, String> changed = new LinkedHashMap<>(step.settings());
      changed
          .entrySet()
          .removeIf(
              setting ->
                  operator.parameter(setting.getKey()).defaultValue().equals(setting.getValue()));
      step = new Step(step.id(), "", changed);
    }
    for (Port port : operator.inputs()) {
      if (derivation.kind == Derivation.Kind.COMMAND) {
        Datum taken = derivation.inputs.get(port.name());
        if (!Objects.equals(taken, port.namedOnly() ? null : latest(port))) {
          step = step.with(port.name(), taken == null ? Pipeline.NONE : nameOf(taken));
        }
      } else if (Pipeline.INPUT.equals(step.settings().get(port.name()))
          && port.type().isAssignableFrom(Signal.class)) {
        Datum given = derivation.inputs.get(Pipeline.INPUT);
        step = given == null ? step : step.with(port.name(), nameOf(given));
      }
    }
    origins.add(derivation);
    steps.add(step);
    int start = available.size();
    derivation.outputs().forEach(output -> available.add(start, output));
  }

  private @Nullable Datum latest(Port port) {
    return available.stream()
        .filter(datum -> port.type().isInstance(datum.data()))
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  /** Returns the name by which a step asks for earlier data, labelling the step that gave it. */
  private String nameOf(Datum datum) {
    int index = origins.indexOf(datum.origin());
    if (index < 0) {
      boolean hidden =
          inputs.subList(inputs.indexOf(datum) + 1, inputs.size()).stream()
              .anyMatch(later -> later.data().getClass() == datum.data().getClass());
      if (hidden) {
        throw new UndulaException(
            "The steps start from more than one "
                + datum.data().getClass().getSimpleName()
                + ", and a pipeline takes one of each type. Use Plugins > Macros > Record.");
      }
      return Pipeline.INPUT;
    }
    if (steps.get(index).label().isEmpty()) {
      steps.set(
          index, steps.get(index).with(Step.LABEL_KEY, steps.get(index).id() + "-" + (index + 1)));
    }
    return steps.get(index).label();
  }

  /** Returns the steps, checked against the types of their inputs. */
  public Pipeline pipeline() {
    return undula
        .plan(
            Pipeline.of(steps),
            inputs.stream().<Class<? extends Data>>map(input -> input.data().getClass()).toList())
        .pipeline();
  }

  /**
   * Returns a warning for each piece of handwork that stands between the recording and the
   * pipeline.
   */
  public List<String> omissions() {
    return inputs.stream()
        .filter(input -> !input.origin().isFirst() || !(input.data() instanceof Recorded))
        .map(
            input ->
                "The saved steps start from "
                    + Port.nameOf(input.data().getClass())
                    + " that came from "
                    + input.origin().description
                    + ". A pipeline cannot repeat that part; a recorded macro can.")
        .toList();
  }

  /** Returns what the pipeline starts from. */
  public List<Datum> inputs() {
    return List.copyOf(inputs);
  }

  /**
   * Returns a Groovy script that runs the steps, on a file if they began with one and otherwise on
   * the active window.
   */
  public String toGroovy() {
    return new Scripts(inputs, pipeline()).groovy();
  }

  /** As {@link #toGroovy}, in Jython. */
  public String toJython() {
    return new Scripts(inputs, pipeline()).jython();
  }

  /**
   * Returns an ImageJ macro that runs the steps on the active window, after opening the file if
   * they began with one.
   */
  public String toMacro() {
    return new Scripts(inputs, pipeline()).macro();
  }

  /** Writes the steps by the name's ending, which is .yaml if it has none, and returns the file. */
  public Path save(Path file, String description) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    Path path = name.contains(".") ? file : Path.of(file + ".yaml");
    String text;
    if (name.endsWith(".groovy")) {
      text =
          description.lines().map(line -> "// " + line + "\n").collect(Collectors.joining())
              + toGroovy();
    } else if (name.endsWith(".py")) {
      text =
          description.lines().map(line -> "# " + line + "\n").collect(Collectors.joining())
              + toJython();
    } else if (name.endsWith(".ijm")) {
      text =
          description.lines().map(line -> "// " + line + "\n").collect(Collectors.joining())
              + toMacro();
    } else if (name.matches("[^.]*|.*\\.ya?ml")) {
      text = pipeline().withDescription(description).toYaml();
    } else {
      throw new UndulaException(
          "'"
              + file.getFileName()
              + "' is neither a pipeline file nor a script. End its name in .yaml, .groovy, .py or .ijm.");
    }
    try {
      Files.writeString(path, text);
    } catch (IOException failure) {
      throw new UndulaException(
          "Cannot write " + path + ". Choose a folder that exists and that you may write to.",
          failure);
    }
    return path;
  }
}
