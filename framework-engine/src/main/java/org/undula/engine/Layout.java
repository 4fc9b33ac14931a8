package org.undula.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.data.Data;
import org.undula.operator.Port;
import org.undula.study.Ensemble;

/**
 * Which members each step of a run works on. A plan cannot know that, since it depends on how many
 * channels reach a step. It is filled in step by step, and only read once members are at work.
 */
final class Layout {
  /** What is known about one step. */
  static final class Placement {
    final int index;
    final CheckedPlan.PlannedStep planned;
    final Map<Port, CheckedPlan.Source> sources;

    /** The inputs that take one channel of their source. */
    final Map<Port, Split.ByChannel> picks = new HashMap<>();

    /** The time spent in the step, over all members. */
    final DoubleAdder seconds = new DoubleAdder();

    /** The splits whose members the step runs on, outermost first. */
    List<Split> splits = List.of();

    Map<String, String> parameters;

    Placement(int index, CheckedPlan.PlannedStep planned) {
      this.index = index;
      this.planned = planned;
      this.sources = new LinkedHashMap<>(planned.sources());
      this.parameters = planned.parameters();
    }
  }

  final CheckedPlan plan;
  final List<Data> inputs;
  final List<Placement> steps = new ArrayList<>();

  /** Whether a group step needs all members on the same times and frequencies. */
  final boolean alike;

  Layout(CheckedPlan plan, List<Data> inputs) {
    this.plan = plan;
    this.inputs = inputs;
    this.alike =
        plan.steps().stream()
            .anyMatch(step -> step.sources().keySet().stream().anyMatch(Port::needsAlikeMembers));
  }

  /** Adds the next step, which runs on the members that its sources have. */
  Placement placeNext() {
    Placement step = new Placement(steps.size(), plan.steps().get(steps.size()));
    step.sources.replaceAll(
        (port, source) ->
            port.type() == Ensemble.class && !step.planned.wiring().containsKey(port.name())
                ? latestMembers().orElse(source)
                : source);
    step.sources.forEach(
        (port, source) -> {
          List<Split> inherited = splitsOf(source);
          if (port.type() != Ensemble.class) {
            inherited.forEach(split -> add(step, split));
            if (source.holdsMembers()) {
              add(step, new Split.ByMember(source));
            }
          } else {
            inherited
                .subList(
                    0, source.holdsMembers() ? inherited.size() : Math.max(0, inherited.size() - 1))
                .forEach(split -> add(step, split));
          }
        });
    steps.add(step);
    return step;
  }

  /** Lets a step run on each channel of one of its inputs. */
  void splitByChannel(Placement step, Port input, List<String> names) {
    Split.ByChannel wanted = new Split.ByChannel(names);
    // Sharing one object makes later comparisons instant.
    Split.ByChannel split =
        steps.stream()
            .flatMap(other -> other.picks.values().stream())
            .filter(wanted::equals)
            .findFirst()
            .orElse(wanted);
    add(step, split);
    step.picks.put(input, split);
  }

  List<Split> splitsOf(CheckedPlan.Source source) {
    return source.step() < 0 ? List.of() : steps.get(source.step()).splits;
  }

  /** A group step takes the last step that made members or ran on them, other than a group step. */
  private Optional<CheckedPlan.Source> latestMembers() {
    for (int i = steps.size() - 1; i >= 0; i--) {
      Placement step = steps.get(i);
      List<Port> outputs = step.planned.info().outputs();
      if (!outputs.isEmpty()
          && (outputs.get(0).type() == Ensemble.class
              || (!step.splits.isEmpty() && !step.planned.isGroupStep()))) {
        return Optional.of(new CheckedPlan.Source(i, 0, outputs.get(0).type()));
      }
    }
    return IntStream.range(0, inputs.size())
        .filter(i -> inputs.get(i) instanceof Ensemble)
        .mapToObj(i -> new CheckedPlan.Source(-1, i, Ensemble.class))
        .reduce((earlier, later) -> later);
  }

  private void add(Placement step, Split split) {
    if (step.splits.contains(split)) {
      return;
    }
    for (Split other : step.splits) {
      if (other.getClass() == split.getClass()
          && !encloses(other, split)
          && !encloses(split, other)) {
        throw Planner.inStep(
            step.index,
            step.planned.step(),
            new UndulaException(
                "Its inputs come from two different sets of members. Name their sources, as in signal=LABEL, so that all come from one."));
      }
    }
    step.splits =
        Stream.concat(step.splits.stream(), Stream.of(split))
            .sorted(Split.OUTERMOST_FIRST)
            .toList();
  }

  private boolean encloses(Split outer, Split inner) {
    return inner instanceof Split.ByMember members && splitsOf(members.source()).contains(outer);
  }
}
