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
import org.undula.data.Labels;
import org.undula.data.Signal;
import org.undula.operator.Intake;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Port;
import org.undula.study.Ensemble;

/**
 * Which members each step of a run works on. A plan cannot know that, since it depends on how many
 * channels reach a step. It is filled in step by step, and only read once members are at work.
 */
final class Layout {
  /**
   * Where one step runs.
   *
   * @param splits the splits whose members the step runs on, outermost first
   * @param picks the inputs that take one channel of their source
   * @param seconds the time spent in the step, over all members
   */
  record Placement(
      int index,
      CheckedPlan.PlannedStep planned,
      Map<Port, CheckedPlan.Source> sources,
      List<Split> splits,
      Map<Port, Split.ByChannel> picks,
      Map<String, String> parameters,
      DoubleAdder seconds) {
    boolean isLabelled() {
      return !planned.step().label().isEmpty();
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
    CheckedPlan.PlannedStep planned = plan.steps().get(steps.size());
    Map<Port, CheckedPlan.Source> sources = new LinkedHashMap<>(planned.sources());
    sources.replaceAll(
        (port, source) ->
            port.takes() == Intake.GROUP && !planned.wiring().containsKey(port.name())
                ? latestMembers().orElse(source)
                : source);
    List<Split> splits = new ArrayList<>();
    sources.forEach(
        (port, source) -> {
          List<Split> inherited = splitsOf(source);
          boolean group = port.takes() == Intake.GROUP;
          // A group step sums up the innermost members.
          splits.addAll(
              group && !source.holdsMembers() && !inherited.isEmpty()
                  ? inherited.subList(0, inherited.size() - 1)
                  : inherited);
          if (!group && source.holdsMembers()) {
            splits.add(new Split.ByMember(source));
          }
        });
    Placement step =
        new Placement(
            steps.size(),
            planned,
            sources,
            nested(steps.size(), splits),
            Map.of(),
            planned.parameters(),
            new DoubleAdder());
    steps.add(step);
    return step;
  }

  /** Lets a step run on each channel of one of its inputs. */
  Placement splitByChannel(Placement step, Port input, Signal signal) {
    // A step that makes its signal anew loses the labels, but mostly keeps the names.
    Labels labels =
        Stream.concat(inputs.stream(), Stream.of(signal))
            .flatMap(
                data -> data instanceof Signal known ? Stream.of(known.labels()) : Stream.empty())
            .reduce(Labels.NONE, Labels::and);
    Split.ByChannel wanted = new Split.ByChannel(signal.names(), labels.of(signal.names()));
    // Sharing one object makes later comparisons instant.
    Split.ByChannel split =
        steps.stream()
            .flatMap(other -> other.picks.values().stream())
            .filter(wanted::equals)
            .findFirst()
            .orElse(wanted);
    Map<Port, Split.ByChannel> picks = new HashMap<>(step.picks);
    picks.put(input, split);
    List<Split> splits =
        nested(step.index, Stream.concat(step.splits.stream(), Stream.of(split)).toList());
    steps.set(
        step.index,
        new Placement(
            step.index,
            step.planned,
            step.sources,
            splits,
            Map.copyOf(picks),
            step.parameters,
            step.seconds));
    return steps.get(step.index);
  }

  /** Returns whether a later step needs members, which nothing but the channels can give. */
  boolean needsGroupOfOne(Placement step) {
    return !alike
        && step.splits.isEmpty()
        && inputs.stream().noneMatch(Ensemble.class::isInstance)
        && plan.steps().stream()
            .flatMap(other -> other.info().outputs().stream())
            .noneMatch(port -> port.takes() == Intake.GROUP)
        && plan.steps().stream()
            .skip(step.index + 1)
            .anyMatch(CheckedPlan.PlannedStep::isGroupStep);
  }

  /** Gives all members of a step the same parameters. */
  void fix(Placement step, Map<String, String> parameters) {
    steps.set(
        step.index,
        new Placement(
            step.index,
            step.planned,
            step.sources,
            step.splits,
            step.picks,
            parameters,
            step.seconds));
  }

  /** Returns whether the members' results up to a step serve more than the pass that makes them. */
  boolean isNeededAgain(Placement step) {
    List<CheckedPlan.PlannedStep> users = usersAfter(step);
    return plan.keepsMembers()
        || users.size() > 1
        || (users.size() == 1
            && (!users.get(0).isGroupStep()
                || steps.subList(0, step.index).stream()
                    .anyMatch(earlier -> !earlier.splits.isEmpty() && earlier.isLabelled())));
  }

  /** Returns whether the members of a step may get files of their own. */
  boolean isSaved(Placement step) {
    return step.isLabelled() || usersAfter(step).isEmpty();
  }

  private List<CheckedPlan.PlannedStep> usersAfter(Placement step) {
    return plan.steps().subList(step.index + 1, plan.steps().size()).stream()
        .filter(
            later ->
                later.isGroupStep()
                    || later.sources().values().stream()
                        .anyMatch(
                            source ->
                                source.step() <= step.index
                                    && splitsOf(source).containsAll(step.splits)))
        .toList();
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

  /** Returns the splits outermost first, and refuses two that do not lie within each other. */
  private List<Split> nested(int index, List<Split> splits) {
    for (Split one : splits) {
      for (Split other : splits) {
        if (one.getClass() == other.getClass()
            && !one.equals(other)
            && !encloses(one, other)
            && !encloses(other, one)) {
          throw Planner.inStep(
              index,
              plan.steps().get(index).step(),
              new UndulaException(
                  "Its inputs come from two different sets of members. Name their sources, as in signal=LABEL, so that all come from one."));
        }
      }
    }
    return splits.stream().distinct().sorted(Split.OUTERMOST_FIRST).toList();
  }

  private boolean encloses(Split outer, Split inner) {
    return inner instanceof Split.ByMember members && splitsOf(members.source()).contains(outer);
  }

  /** Returns the word for one member: that of the step that made them, or else of the recipe. */
  String nounOf(Split split) {
    Optional<OperatorInfo> namer =
        split instanceof Split.ByMember made && made.source().step() >= 0
            ? Optional.of(steps.get(made.source().step()).planned().info())
            : plan.registry().find(plan.pipeline().name());
    return namer.flatMap(OperatorInfo::member).orElse(Operator.MEMBER);
  }
}
