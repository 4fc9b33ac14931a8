package org.undula.fiji.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.data.Data;
import org.undula.data.Episodes;
import org.undula.data.Recorded;
import org.undula.data.Ridges;
import org.undula.pipeline.Pipeline;

/**
 * The steps behind a window. As in a pipeline, the latest result of a type is the one that the next
 * step takes.
 *
 * @param tips the last steps, from which all others are reached through their inputs
 */
public record History(List<Derivation> tips) {
  /** Copies the list. */
  public History {
    tips = List.copyOf(tips);
  }

  /** Returns the history that ends in a step. */
  public static History of(Derivation last) {
    return new History(List.of(last));
  }

  /**
   * Returns this history with one more step. A second try replaces the first: an earlier addition
   * of the same operator or, for ridges and episodes, of the same result is dropped unless
   * something builds on it.
   */
  public History with(Derivation step) {
    List<Derivation> kept = new ArrayList<>(tips);
    kept.subList(1, kept.size()).removeIf(earlier -> supersedes(step, earlier));
    kept.add(step);
    return new History(kept);
  }

  private static boolean supersedes(Derivation step, Derivation earlier) {
    return step.id().equals(earlier.id())
        || Stream.of(Ridges.class, Episodes.class)
            .anyMatch(type -> gives(step, type) && gives(earlier, type));
  }

  private static boolean gives(Derivation step, Class<?> type) {
    return step.record.outputs().stream().limit(1).anyMatch(type::isInstance);
  }

  /** Returns every step, oldest first. */
  List<Derivation> steps() {
    return steps(step -> true);
  }

  /** Returns the steps, oldest first, without looking behind those that fail the test. */
  List<Derivation> steps(Predicate<Derivation> lookBehind) {
    Set<Derivation> found = new TreeSet<>(Comparator.comparingLong(step -> step.order));
    Deque<Derivation> open = new ArrayDeque<>(tips);
    while (!open.isEmpty()) {
      Derivation step = open.pop();
      if (found.add(step) && lookBehind.test(step)) {
        open.addAll(step.parents);
      }
    }
    return List.copyOf(found);
  }

  /** Returns all data, oldest first. Within a step, its main result counts as the latest. */
  public List<Datum> data() {
    List<Datum> all = new ArrayList<>();
    for (Derivation step : steps()) {
      int start = all.size();
      step.outputs().forEach(output -> all.add(start, output));
    }
    return all;
  }

  /** Returns the latest data of a type. */
  public Optional<Datum> latest(Class<?> type) {
    return data().stream()
        .filter(datum -> type.isInstance(datum.data()))
        .reduce((earlier, later) -> later);
  }

  /** Returns the steps as the result of a run, for figures and files. */
  public Result toResult() {
    List<Derivation> steps = steps();
    List<Data> inputs = new ArrayList<>();
    List<StepRecord> records = new ArrayList<>();
    for (Derivation step : steps) {
      boolean given =
          step.isFirst()
              && step.kind == Derivation.Kind.HAND
              && step.record.outputs().stream().allMatch(Recorded.class::isInstance);
      if (given) {
        inputs.addAll(step.record.outputs());
      }
      records.add(
          given
              ? new StepRecord(step.record.step(), step.record.seconds(), List.of())
              : step.record);
    }
    return new Result(
        Pipeline.of(steps.stream().map(step -> step.asked).toList())
            .withName(steps.get(steps.size() - 1).subject()),
        inputs,
        records,
        steps.stream().flatMap(step -> step.warnings.stream()).distinct().toList(),
        steps.stream().flatMap(step -> step.notes.stream()).distinct().toList());
  }

  /** Lists the steps with every value as it was used. */
  @Override
  public String toString() {
    return steps().stream()
        .map(step -> step.record.step().toString())
        .collect(Collectors.joining(" | "));
  }
}
