package org.undula.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undula.Job;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.data.Data;
import org.undula.operator.Transform;
import org.undula.study.Ensemble;
import org.undula.study.Survey;

/**
 * One run of a plan. Steps on the whole input run in turn. Steps on members are only tried out in
 * their turn; the members are computed when a group step asks for them, or else at the end.
 */
final class Run {
  private final Layout layout;
  private final Scope whole;

  Run(CheckedPlan plan, List<Data> inputs) {
    this.layout = new Layout(plan, inputs);
    this.whole = new Scope(layout);
  }

  List<StepRecord> records(Job job) {
    int count = layout.plan.steps().size();
    double from = 0;
    while (layout.steps.size() < count) {
      Layout.Placement step = layout.placeNext();
      // A step that is only tried out leaves its share of the progress to the pass over the
      // members.
      double to = step.splits.isEmpty() ? (step.index + 1.0) / count : from;
      try {
        tryOut(step, job.part(step.planned.info().id(), from, to));
      } catch (OutOfMemoryError exhausted) {
        throw Planner.inStep(step.index, step.planned.step(), CheckedPlan.outOfMemory(exhausted));
      }
      from = step.splits.isEmpty() ? to : from;
    }
    List<List<Data>> outputs = new ArrayList<>();
    for (Layout.Placement step : layout.steps) {
      outputs.add(outputsOf(step, job.part(step.planned.info().id(), from, 1)));
    }
    return layout.steps.stream().map(step -> record(step, outputs, job)).toList();
  }

  private void tryOut(Layout.Placement step, Job job) {
    try {
      StepRecord pilot = whole.tryOut(step, job);
      if (layout.alike && !step.splits.isEmpty() && step.planned.info().kind() == Transform.class) {
        Map<String, String> used = new LinkedHashMap<>(pilot.step().settings());
        used.keySet().removeAll(step.planned.wiring().keySet());
        step.parameters = used;
      }
    } catch (StepRunner.NeedsOneChannel several) {
      if (!layout.plan.splitsChannels()
          || several.step != step.index
          || step.picks.containsKey(several.input)) {
        throw new UndulaException(String.valueOf(several.getMessage()), several.getCause());
      }
      layout.splitByChannel(step, several.input, several.names);
      tryOut(step, job.silent());
    }
  }

  /**
   * A step on members gives their ensemble. The last such step adds the tables and the group's
   * course.
   */
  private List<Data> outputsOf(Layout.Placement step, Job job) {
    boolean onMembers = !step.splits.isEmpty();
    boolean surveyed = onMembers ? isSurveyed(step) : step.index == layout.steps.size() - 1;
    List<Data> outputs =
        new ArrayList<>(
            !onMembers
                ? whole.evaluate(step, job).record().outputs()
                : List.of(surveyed ? whole.flattened(step, job) : whole.ensemble(step, job)));
    if (surveyed && !outputs.isEmpty() && outputs.get(0) instanceof Ensemble ensemble) {
      Survey survey = ensemble.survey(job);
      outputs.addAll(survey.tables());
      survey.overTime(job).ifPresent(outputs::add);
    }
    return outputs;
  }

  private boolean isSurveyed(Layout.Placement step) {
    List<Layout.Placement> later = layout.steps.subList(step.index + 1, layout.steps.size());
    boolean last = later.stream().noneMatch(other -> other.splits.containsAll(step.splits));
    // The epochs of every channel are not listed if a group step has summed them up.
    boolean summedUp =
        step.splits.size() > 1 && later.stream().anyMatch(other -> other.planned.isGroupStep());
    return (last || !step.planned.step().label().isEmpty()) && !summedUp;
  }

  private StepRecord record(Layout.Placement step, List<List<Data>> outputs, Job job) {
    if (step.splits.isEmpty()) {
      StepRecord ran = whole.evaluate(step, job).record();
      return new StepRecord(
          ran.step(),
          ran.seconds(),
          outputs.get(step.index),
          ran.inputs(),
          ran.warnings(),
          ran.notes());
    }
    Map<String, Data> inputs = new LinkedHashMap<>();
    step.sources.forEach(
        (port, source) ->
            (layout.splitsOf(source).isEmpty()
                    ? whole.value(source, job)
                    : Optional.of(outputs.get(source.step()).get(0)))
                .ifPresent(value -> inputs.put(port.name(), value)));
    return new StepRecord(
        StepRunner.asPlanned(layout.plan.registry(), step),
        step.seconds.sum(),
        outputs.get(step.index),
        inputs,
        List.of(),
        List.of());
  }
}
