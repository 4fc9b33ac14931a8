package org.undula.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.data.Data;
import org.undula.data.Shelf;
import org.undula.data.Signal;
import org.undula.dsp.kernel.Vectors;
import org.undula.operator.Intake;
import org.undula.operator.Port;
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

  Run(CheckedPlan plan, List<Data> inputs, Job job) {
    Vectors.obstacle()
        .ifPresent(
            reason -> {
              throw new UndulaException(reason);
            });
    this.layout = new Layout(plan.afresh(), inputs);
    this.whole = new Scope(layout, new Shelf(job.memoryBudget()));
    plan.earlier().ifPresent(earlier -> takeOver(earlier, plan.sharedWith(earlier, inputs), job));
  }

  /** Starts with the leading steps of an earlier result done, and repeats their messages. */
  private void takeOver(Result earlier, int shared, Job job) {
    Scope study = Scope.behind(earlier).orElse(null);
    int same = 0;
    if (study != null) {
      boolean fits = study.layout.alike == layout.alike && layout.plan.splitsChannels();
      while (same < shared
          && study.holds(same, earlier.steps().get(same))
          && (fits || study.layout.steps.get(same).splits().isEmpty())) {
        layout.steps.add(study.layout.steps.get(same++));
      }
      whole.takeOver(study, same);
    }
    for (; same < shared; same++) {
      StepRecord record = earlier.steps().get(same);
      if (record.outputs().size() != layout.plan.steps().get(same).info().outputs().size()
          || record.outputs().stream().anyMatch(Ensemble.class::isInstance)) {
        break;
      }
      whole.takeOver(layout.placeNext(), record);
    }
    for (StepRecord record : earlier.steps().subList(0, same)) {
      record.warnings().forEach(job::warn);
      record.notes().forEach(job::note);
    }
  }

  List<StepRecord> records(Job job) {
    int count = layout.plan.steps().size();
    double from = 0;
    while (layout.steps.size() < count) {
      Layout.Placement step = divided(layout.placeNext(), job);
      // A step that is only tried out leaves its share of the progress to the pass over the
      // members.
      double to = step.splits().isEmpty() ? (step.index() + 1.0) / count : from;
      try {
        tryOut(step, job.part(step.planned().info().id(), from, to));
      } catch (OutOfMemoryError exhausted) {
        throw Planner.inStep(
            step.index(), step.planned().step(), CheckedPlan.outOfMemory(exhausted));
      }
      from = layout.steps.get(step.index()).splits().isEmpty() ? to : from;
    }
    List<List<Data>> outputs = new ArrayList<>();
    for (Layout.Placement step : layout.steps) {
      outputs.add(outputsOf(step, job.part(step.planned().info().id(), from, 1)));
    }
    return layout.steps.stream().map(step -> record(step, outputs, job)).toList();
  }

  /** Lets a step run on each channel of the inputs that declare that they take one. */
  private Layout.Placement divided(Layout.Placement placed, Job job) {
    Layout.Placement step = placed;
    for (Port port : placed.sources().keySet()) {
      if (port.takes() == Intake.ONE_CHANNEL
          && layout.plan.splitsChannels()
          && whole.peek(step, port, job.silent()).orElse(null) instanceof Signal signal
          && (signal.channels().size() > 1 || layout.needsGroupOfOne(placed))) {
        step = layout.splitByChannel(step, port, signal);
      }
    }
    return step;
  }

  private void tryOut(Layout.Placement step, Job job) {
    try {
      StepRecord pilot = whole.tryOut(step, job);
      if (layout.alike
          && !step.splits().isEmpty()
          && step.planned().info().kind() == Transform.class) {
        Map<String, String> used = new LinkedHashMap<>(pilot.step().settings());
        used.keySet().removeAll(step.planned().wiring().keySet());
        layout.fix(step, used);
      }
    } catch (StepRunner.NeedsOneChannel several) {
      if (!layout.plan.splitsChannels()
          || several.step != step.index()
          || step.picks().containsKey(several.input)) {
        throw new UndulaException(String.valueOf(several.getMessage()), several.getCause());
      }
      tryOut(layout.splitByChannel(step, several.input, several.signal), job.silent());
    }
  }

  /**
   * A step on members gives their ensemble. The last such step adds the tables and the group's
   * course.
   */
  private List<Data> outputsOf(Layout.Placement step, Job job) {
    boolean onMembers = !step.splits().isEmpty();
    boolean surveyed = onMembers ? isSurveyed(step) : step.index() == layout.steps.size() - 1;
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
    List<Layout.Placement> later = layout.steps.subList(step.index() + 1, layout.steps.size());
    boolean last = later.stream().noneMatch(other -> other.splits().containsAll(step.splits()));
    // The epochs of every channel are not listed if a group step has summed them up.
    boolean summedUp =
        step.splits().size() > 1 && later.stream().anyMatch(other -> other.planned().isGroupStep());
    return (last || step.isLabelled()) && !summedUp;
  }

  private StepRecord record(Layout.Placement step, List<List<Data>> outputs, Job job) {
    if (step.splits().isEmpty()) {
      StepRecord ran = whole.evaluate(step, job).record();
      return new StepRecord(
          ran.step(),
          ran.seconds(),
          outputs.get(step.index()),
          ran.inputs(),
          ran.warnings(),
          ran.notes());
    }
    Map<String, Data> inputs = new LinkedHashMap<>();
    step.sources()
        .forEach(
            (port, source) ->
                (layout.splitsOf(source).isEmpty()
                        ? whole.value(source, job)
                        : Optional.of(outputs.get(source.step()).get(0)))
                    .ifPresent(value -> inputs.put(port.name(), value)));
    return new StepRecord(
        StepRunner.asPlanned(layout.plan.registry(), step),
        step.seconds().sum(),
        outputs.get(step.index()),
        inputs,
        List.of(),
        List.of());
  }
}
