package org.undula.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.operator.Port;
import org.undula.pipeline.Pipeline;
import org.undula.study.Ensemble;

/**
 * The values of a run as a whole, or of one member within an enclosing scope. A step's value lives
 * in the outermost scope that fixes all of the step's splits, so what members share is computed
 * once, and what is a member's own goes when its scope does.
 *
 * <p>One thread fills a scope, in the order of the steps. The threads of its members only read it.
 */
final class Scope {
  private final Layout layout;
  private final @Nullable Scope parent;
  private final Map<Split, Integer> position;
  private final Map<Integer, StepRunner.Done> done = new ConcurrentHashMap<>();
  private final Map<Split, Result> given = new ConcurrentHashMap<>();
  private final Map<Data, Signal> picked = Collections.synchronizedMap(new IdentityHashMap<>());
  private final Map<Integer, Ensemble> ensembles = new ConcurrentHashMap<>();

  /** The member of each split on which the steps were tried out, whose work is used again. */
  private final Map<Split, Scope> pilots = new ConcurrentHashMap<>();

  Scope(Layout layout) {
    this(layout, null, Map.of());
  }

  private Scope(Layout layout, @Nullable Scope parent, Map<Split, Integer> position) {
    this.layout = layout;
    this.parent = parent;
    this.position = position;
  }

  /**
   * Runs a step, on one member if it has members. That shows a wrong setting, or the need for
   * another split, before the work on all of them starts.
   */
  StepRecord tryOut(Layout.Placement step, Job job) {
    Split split = open(step).stream().findFirst().orElse(null);
    if (split == null) {
      stepsUpTo(step).forEach(earlier -> evaluate(earlier, job));
      return evaluate(step, job).record();
    }
    List<String> names = membersOf(split, job).names();
    Scope pilot = pilots.get(split);
    RuntimeException first = null;
    for (int index = pilot == null ? 0 : pilot.indexIn(split); index < names.size(); index++) {
      Scope member = member(split, index);
      pilots.put(split, member);
      try {
        return member.tryOut(step, job.withOwnMessages());
      } catch (StepRunner.NeedsOneChannel | CancellationException forTheRun) {
        throw forTheRun;
      } catch (RuntimeException failure) {
        if (first == null) {
          first =
              failure instanceof UndulaException && names.size() > 1
                  ? new UndulaException(
                      "All "
                          + names.size()
                          + " members failed. For "
                          + names.get(index)
                          + ": "
                          + failure.getMessage(),
                      failure)
                  : failure;
        }
      }
    }
    throw Objects.requireNonNull(first);
  }

  /** Returns the members of a step's outermost open split, with their results up to that step. */
  Ensemble ensemble(Layout.Placement step, Job job) {
    Split split = open(step).get(0);
    Ensemble members = membersOf(split, job);
    return ensembles.computeIfAbsent(
        step.index,
        any ->
            Ensemble.of(members.names(), (index, own) -> member(split, index).result(step, own))
                .withTraits(members.traits())
                .remembering());
  }

  /** As {@link #ensemble}, with a member for each combination of all open splits. */
  Ensemble flattened(Layout.Placement step, Job job) {
    List<Split> splits = open(step);
    if (splits.size() == 1) {
      return ensemble(step, job);
    }
    List<String> outer = membersOf(splits.get(0), job).names();
    List<String> names = new ArrayList<>();
    List<Function<Job, Result>> makers = new ArrayList<>();
    for (int i = 0; i < outer.size(); i++) {
      try {
        Ensemble inner = member(splits.get(0), i).flattened(step, job.silent().withOwnMessages());
        for (int k = 0; k < inner.size(); k++) {
          int index = k;
          names.add(outer.get(i) + "/" + inner.names().get(k));
          makers.add(own -> inner.member(index, own));
        }
      } catch (UndulaException failure) {
        names.add(outer.get(i));
        makers.add(
            own -> {
              throw failure;
            });
      }
    }
    return Ensemble.of(names, (index, own) -> makers.get(index).apply(own));
  }

  StepRunner.Done evaluate(Layout.Placement step, Job job) {
    if (parent != null && parent.open(step).isEmpty()) {
      return parent.evaluate(step, job);
    }
    StepRunner.Done known = done.get(step.index);
    if (known == null) {
      Map<Port, Data> inputs = new LinkedHashMap<>();
      step.sources.forEach(
          (port, source) ->
              input(step, port, source, job).ifPresent(value -> inputs.put(port, value)));
      known =
          layout
              .plan
              .finished(step.index, layout.inputs)
              .filter(any -> step.splits.isEmpty())
              .map(record -> StepRunner.repeat(record, job))
              .orElseGet(() -> StepRunner.run(layout.plan.registry(), step, inputs, job));
      done.put(step.index, known);
    }
    return known;
  }

  /** Returns the value in a place, which this scope or an enclosing one holds. */
  Optional<Data> value(CheckedPlan.Source source, Job job) {
    return source.step() < 0
        ? Optional.of(layout.inputs.get(source.position()))
        : evaluate(layout.steps.get(source.step()), job).outputs().get(source.position());
  }

  private Optional<Data> input(
      Layout.Placement step, Port port, CheckedPlan.Source source, Job job) {
    if (port.type() == Ensemble.class) {
      return Optional.of(group(source, job));
    }
    Optional<Data> value =
        source.holdsMembers()
            ? given(new Split.ByMember(source), job).find(port.type()).map(Data.class::cast)
            : value(source, job);
    Split.ByChannel pick = step.picks.get(port);
    return pick == null
        ? value
        : value.map(
            whole ->
                picked.computeIfAbsent(
                    whole, any -> pick.pick((Signal) whole, indexIn(pick), !layout.alike)));
  }

  /** What has no members counts as its channels if it is a signal, and otherwise as one member. */
  private Ensemble group(CheckedPlan.Source source, Job job) {
    if (!source.holdsMembers() && !layout.splitsOf(source).isEmpty()) {
      return ensemble(layout.steps.get(source.step()), job);
    }
    Data value =
        value(source, job)
            .orElseThrow(
                () -> new UndulaException("The step before gave nothing to take members from."));
    if (value instanceof Ensemble ensemble) {
      return ensemble;
    }
    if (value instanceof Signal signal) {
      return Ensemble.ofChannels(signal);
    }
    List<StepRecord> records =
        layout.steps.subList(0, source.step() + 1).stream()
            .filter(step -> open(step).isEmpty())
            .map(step -> evaluate(step, job).record())
            .toList();
    Result only = new Result(layout.plan.pipeline(), layout.inputs, records, List.of(), List.of());
    return Ensemble.of(
        List.of(only.find(Signal.class).map(signal -> signal.names().get(0)).orElse("signal")),
        (index, own) -> only);
  }

  /** Returns the result of this scope's member, with its own steps up to the given one. */
  private Result result(Layout.Placement last, Job job) {
    List<StepRecord> records = new ArrayList<>();
    List<Data> inputs = new ArrayList<>();
    position.keySet().stream()
        .sorted(Split.OUTERMOST_FIRST)
        .filter(Split.ByMember.class::isInstance)
        .map(split -> given((Split.ByMember) split, job))
        .forEach(
            base -> {
              records.addAll(base.steps());
              inputs.addAll(base.inputs());
            });
    for (Layout.Placement step : stepsUpTo(last)) {
      StepRecord record = evaluate(step, job).record();
      for (Data input : record.inputs().values()) {
        if (inputs.stream().noneMatch(known -> Data.same(known, input))
            && records.stream().noneMatch(earlier -> earlier.gave(input))) {
          inputs.add(input);
        }
      }
      records.add(record);
    }
    return new Result(
        records.isEmpty()
            ? layout.plan.pipeline()
            : Pipeline.of(records.stream().map(StepRecord::step).toList()),
        inputs,
        records,
        records.stream().flatMap(record -> record.warnings().stream()).distinct().toList(),
        records.stream().flatMap(record -> record.notes().stream()).distinct().toList());
  }

  /** Returns the steps up to the given one that run on this scope's member. */
  private List<Layout.Placement> stepsUpTo(Layout.Placement last) {
    return layout.steps.subList(0, last.index + 1).stream()
        .filter(step -> !step.splits.isEmpty() && open(step).isEmpty())
        .toList();
  }

  private Result given(Split.ByMember split, Job job) {
    if (parent != null && parent.position.containsKey(split)) {
      return parent.given(split, job);
    }
    Result known = given.get(split);
    if (known == null) {
      known = membersOf(split, job).member(indexIn(split), job);
      given.put(split, known);
    }
    return known;
  }

  private Ensemble membersOf(Split split, Job job) {
    if (split instanceof Split.ByMember members) {
      return (Ensemble)
          value(members.source(), job)
              .orElseThrow(() -> new UndulaException("The step before gave no members."));
    }
    return Ensemble.of(
        ((Split.ByChannel) split).names(),
        (index, own) -> {
          throw new IllegalStateException("A channel is taken from each step's own input.");
        });
  }

  private Scope member(Split split, int index) {
    Scope pilot = pilots.get(split);
    if (pilot != null && pilot.indexIn(split) == index) {
      return pilot;
    }
    Map<Split, Integer> inner = new HashMap<>(position);
    inner.put(split, index);
    return new Scope(layout, this, inner);
  }

  private int indexIn(Split split) {
    return Objects.requireNonNull(position.get(split));
  }

  /** Returns the step's splits in which this scope has fixed no member, outermost first. */
  private List<Split> open(Layout.Placement step) {
    return step.splits.stream().filter(split -> !position.containsKey(split)).toList();
  }
}
