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
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Result;
import org.undula.Selection;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.data.Data;
import org.undula.data.Shelf;
import org.undula.data.Signal;
import org.undula.kind.Shown;
import org.undula.operator.Intake;
import org.undula.operator.Port;
import org.undula.pipeline.Pipeline;
import org.undula.study.Ensemble;
import org.undula.write.SaveOptions;

/**
 * The values of a run as a whole, or of one member within an enclosing scope. A step's value lives
 * in the outermost scope that fixes all of the step's splits, so what members share is computed
 * once, and what is a member's own goes when its scope does, unless the {@link Shelf} keeps it.
 *
 * <p>One thread fills a scope, in the order of the steps. The threads of its members only read it.
 */
final class Scope {
  /** So many members are always kept, since a figure shows that many. */
  private static final int SHOWN = 8;

  private record Seat(Split split, int index) {}

  /** A member that failed at this step or before it. */
  private record Failure(int step, RuntimeException cause) {}

  /** Makes members, and leads a later run back to the scope that holds them. */
  private record Maker(Scope scope, Ensemble.Maker work) implements Ensemble.Maker {
    @Override
    public Result make(int index, Job job) {
      return work.make(index, job);
    }
  }

  final Layout layout;
  private final Shelf shelf;
  private final @Nullable Scope parent;
  private final Map<Split, Integer> position;
  private final Map<Integer, StepRunner.Done> done = new ConcurrentHashMap<>();
  private final Set<Integer> shelved = ConcurrentHashMap.newKeySet();
  private final Map<Split, Result> given = new ConcurrentHashMap<>();
  private final Map<Data, Signal> picked = Collections.synchronizedMap(new IdentityHashMap<>(2));
  private final Map<Integer, Ensemble> ensembles = new ConcurrentHashMap<>();

  /** The members whose work is kept to be used again. */
  private final Map<Seat, Scope> members = new ConcurrentHashMap<>();

  private final Map<Seat, Failure> failures = new ConcurrentHashMap<>();

  Scope(Layout layout, Shelf shelf) {
    this(layout, shelf, null, Map.of());
  }

  private Scope(Layout layout, Shelf shelf, @Nullable Scope parent, Map<Split, Integer> position) {
    this.layout = layout;
    this.shelf = shelf;
    this.parent = parent;
    this.position = position;
  }

  /** Returns the scope of the study that gave a result, if it was one. */
  static Optional<Scope> behind(Result result) {
    // An ensemble that was taken over leads to an older run, which had no more steps on members.
    return result.all(Ensemble.class).stream()
        .flatMap(made -> made.maker() instanceof Maker own ? Stream.of(own.scope) : Stream.empty())
        .reduce((earlier, later) -> later);
  }

  /** Returns whether a record is of this run's step, and not of a later run's. */
  boolean holds(int step, StepRecord record) {
    if (step >= layout.steps.size()) {
      return false;
    }
    StepRunner.Done work = done.get(step);
    return work == null
        ? record.outputs().stream().anyMatch(Ensemble.class::isInstance)
        : !work.record().outputs().isEmpty()
            && work.record().outputs().stream().allMatch(record::gave);
  }

  /** Takes the record of a step as its work. */
  void takeOver(Layout.Placement step, StepRecord record) {
    done.put(
        step.index(),
        new StepRunner.Done(record, record.outputs().stream().map(Optional::of).toList()));
  }

  /** Takes over what the first steps gave in the same scope of an earlier run. */
  void takeOver(Scope earlier, int steps) {
    done.putAll(earlier.done);
    done.keySet().removeIf(step -> step >= steps);
    ensembles.putAll(earlier.ensembles);
    ensembles.keySet().removeIf(step -> step >= steps);
    failures.putAll(earlier.failures);
    failures.values().removeIf(failure -> failure.step >= steps);
    given.putAll(earlier.given);
    picked.putAll(earlier.picked);
    Set<Split> splits =
        layout.steps.stream().flatMap(step -> step.splits().stream()).collect(Collectors.toSet());
    earlier.members.forEach(
        (seat, member) -> {
          if (splits.contains(seat.split)) {
            members.computeIfAbsent(seat, this::create).takeOver(member, steps);
          }
        });
  }

  /** Returns what an input of a step is given, for its first member if it has members. */
  Optional<Data> peek(Layout.Placement step, Port port, Job job) {
    CheckedPlan.Source source = Objects.requireNonNull(step.sources().get(port));
    return onPilot(step, job, (scope, own) -> scope.input(step, port, source, own));
  }

  /**
   * Runs a step, on one member if it has members. That shows a wrong setting, or the need for
   * another split, before the work on all of them starts.
   */
  StepRecord tryOut(Layout.Placement step, Job job) {
    return onPilot(
        step,
        job,
        (scope, own) -> {
          scope.stepsUpTo(step).forEach(earlier -> scope.evaluate(earlier, own));
          return scope.evaluate(step, own).record();
        });
  }

  /** Does work in the scope of the step's first member for which it succeeds. */
  private <T> T onPilot(Layout.Placement step, Job job, BiFunction<Scope, Job, T> work) {
    Split split = open(step).stream().findFirst().orElse(null);
    if (split == null) {
      return work.apply(this, job);
    }
    List<String> names = membersOf(split, job).names();
    RuntimeException first = null;
    for (int index = 0; index < names.size(); index++) {
      Seat seat = new Seat(split, index);
      if (failures.containsKey(seat)) {
        continue;
      }
      try {
        return attempt(
            seat,
            step,
            () ->
                members
                    .computeIfAbsent(seat, this::create)
                    .onPilot(step, job.withOwnMessages(), work));
      } catch (StepRunner.NeedsOneChannel | CancellationException forTheRun) {
        throw forTheRun;
      } catch (RuntimeException failure) {
        if (first == null) {
          first =
              failure instanceof UndulaException && names.size() > 1
                  ? new UndulaException(
                      "All "
                          + names.size()
                          + " "
                          + layout.nounOf(split)
                          + "s failed. For "
                          + names.get(index)
                          + ": "
                          + failure.getMessage(),
                      failure)
                  : failure;
        }
      }
    }
    throw first == null ? Objects.requireNonNull(failures.get(new Seat(split, 0))).cause : first;
  }

  /** Does work for a member, whose failure is remembered so that the work is not tried again. */
  private <T> T attempt(Seat seat, Layout.Placement step, Supplier<T> work) {
    Failure known = failures.get(seat);
    if (known != null && known.step <= step.index()) {
      throw known.cause;
    }
    try {
      return work.get();
    } catch (StepRunner.NeedsOneChannel | CancellationException forTheRun) {
      throw forTheRun;
    } catch (RuntimeException failure) {
      failures.put(seat, new Failure(step.index(), failure));
      members.remove(seat);
      throw failure;
    }
  }

  /** Returns the members of a step's outermost open split, with their results up to that step. */
  Ensemble ensemble(Layout.Placement step, Job job) {
    Split split = open(step).get(0);
    Ensemble all = membersOf(split, job);
    return ensembles.computeIfAbsent(
        step.index(),
        any -> {
          boolean again = layout.isNeededAgain(step);
          boolean saved = layout.isSaved(step) && all.size() <= Ensemble.MOST_WITH_FILES;
          return Ensemble.of(
                  all.names(),
                  new Maker(
                      this, (index, own) -> make(new Seat(split, index), step, again, saved, own)))
              .withTraits(all.traits())
              .withLabels(all.labels())
              .called(layout.nounOf(split))
              .remembering();
        });
  }

  /**
   * Returns a member's result up to a step, and keeps its scope if that fits in memory or will be
   * needed.
   */
  private Result make(Seat seat, Layout.Placement step, boolean again, boolean saved, Job job) {
    Scope member = Objects.requireNonNullElseGet(members.get(seat), () -> create(seat));
    Result result = attempt(seat, step, () -> member.result(step, job));
    List<Data> fresh = new ArrayList<>();
    member.done.forEach(
        (index, work) -> {
          if (member.shelved.add(index)) {
            fresh.addAll(work.record().outputs());
          }
        });
    BooleanSupplier needed =
        () ->
            again
                || (parent == null && seat.index - failures.size() < SHOWN)
                || (saved
                    && Shown.main(Selection.of(result)).stream()
                        .anyMatch(shown -> shown.savesMember(SaveOptions.defaults())));
    if (shelf.keep(fresh, needed)) {
      members.put(seat, member);
    } else {
      members.remove(seat);
    }
    return result;
  }

  /** As {@link #ensemble}, with a member for each combination of all open splits. */
  Ensemble flattened(Layout.Placement step, Job job) {
    List<Split> splits = open(step);
    if (splits.size() == 1) {
      return ensemble(step, job);
    }
    Ensemble channels = membersOf(splits.get(0), job);
    List<String> outer = channels.names();
    List<Integer> rows = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<Function<Job, Result>> makers = new ArrayList<>();
    for (int i = 0; i < outer.size(); i++) {
      try {
        Ensemble inner =
            members
                .computeIfAbsent(new Seat(splits.get(0), i), this::create)
                .flattened(step, job.silent().withOwnMessages());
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
      rows.addAll(Collections.nCopies(names.size() - rows.size(), i));
    }
    int[] outerRows = rows.stream().mapToInt(row -> row).toArray();
    return Ensemble.of(names, new Maker(this, (index, own) -> makers.get(index).apply(own)))
        .called(layout.nounOf(splits.get(splits.size() - 1)))
        .withLabels(
            channels.labels().stream().map(label -> label.rows(label.name(), outerRows)).toList());
  }

  StepRunner.Done evaluate(Layout.Placement step, Job job) {
    if (parent != null && parent.open(step).isEmpty()) {
      return parent.evaluate(step, job);
    }
    StepRunner.Done known = done.get(step.index());
    if (known == null) {
      Map<Port, Data> inputs = new LinkedHashMap<>();
      step.sources()
          .forEach(
              (port, source) ->
                  input(step, port, source, job).ifPresent(value -> inputs.put(port, value)));
      known = StepRunner.run(layout.plan.registry(), step, inputs, job);
      done.put(step.index(), known);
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
    if (port.takes() == Intake.GROUP) {
      return Optional.of(group(source, job));
    }
    Optional<Data> value =
        source.holdsMembers()
            ? given(new Split.ByMember(source), job).find(port.type()).map(Data.class::cast)
            : value(source, job);
    Split.ByChannel pick = step.picks().get(port);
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
    return layout.steps.subList(0, last.index() + 1).stream()
        .filter(step -> !step.splits().isEmpty() && open(step).isEmpty())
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
    if (split instanceof Split.ByMember made) {
      return (Ensemble)
          value(made.source(), job)
              .orElseThrow(() -> new UndulaException("The step before gave no members."));
    }
    return Ensemble.of(
            ((Split.ByChannel) split).names(),
            (index, own) -> {
              throw new IllegalStateException("A channel is taken from each step's own input.");
            })
        .withLabels(((Split.ByChannel) split).labels());
  }

  private Scope create(Seat seat) {
    Map<Split, Integer> inner = new HashMap<>(position);
    inner.put(seat.split, seat.index);
    return new Scope(layout, shelf, this, inner);
  }

  private int indexIn(Split split) {
    return Objects.requireNonNull(position.get(split));
  }

  /** Returns the step's splits in which this scope has fixed no member, outermost first. */
  private List<Split> open(Layout.Placement step) {
    return step.splits().stream().filter(split -> !position.containsKey(split)).toList();
  }
}
