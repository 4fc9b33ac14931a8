package org.undula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Data;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.kind.DataKind;
import org.undula.write.FileNames;

/**
 * The results of a run that are shown, summed up and saved. Figures, the summary and every writer
 * take them from here, so that they agree.
 *
 * <p>The main result of each type is the last, with two exceptions. The main signal is the one that
 * the components sum to. The main index also holds the columns of the earlier indices of the same
 * signal and times, unless a later index was made from them. Beside the main results stand named
 * ones: those of labelled steps, and a signal or an index that would otherwise be lost.
 */
public final class Selection {
  /**
   * One selected result.
   *
   * @param name "" for a main result, and otherwise its step's label or id, fit for a file's name
   * @param data the result
   */
  public record Entry<T extends Data>(String name, T data) {
    /** Returns the name of this result's file, such as {@code slow.ridges.csv} for "ridges.csv". */
    public String fileName(String ofMainResult) {
      return name.isEmpty() ? ofMainResult : name + "." + ofMainResult;
    }
  }

  private final Result result;
  private final Lineage lineage;
  private final List<Entry<Data>> entries = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final IdentityHashMap<StepRecord, String> names = new IdentityHashMap<>();
  private final FileNames taken = new FileNames(List.of());

  private Selection(Result result) {
    this.result = result;
    this.lineage = new Lineage(result);
    List<StepRecord> labelled =
        result.steps().stream().filter(record -> !record.step().label().isEmpty()).toList();
    labelled.forEach(this::nameOf);
    selectSignal();
    selectOthers();
    selectIndex();
    Map<String, Table> tables = new LinkedHashMap<>();
    result.all(Table.class).forEach(table -> tables.put(table.name(), table));
    tables.values().forEach(table -> add("", table));
    labelled.forEach(record -> record.outputs().forEach(output -> add(nameOf(record), output)));
    noteStrangeRidges();
  }

  /** Selects from a run's results. */
  public static Selection of(Result result) {
    return new Selection(result);
  }

  /** Returns the run that was selected from. */
  public Result result() {
    return result;
  }

  /** Returns the main result of a type. */
  public <T extends Data> Optional<T> main(Class<T> type) {
    for (Entry<Data> entry : entries) {
      if (entry.name().isEmpty() && type.isInstance(entry.data())) {
        return Optional.of(type.cast(entry.data()));
      }
    }
    return Optional.empty();
  }

  /** Returns every selected result of a type, main ones first. */
  public <T extends Data> List<Entry<T>> all(Class<T> type) {
    return entries.stream()
        .filter(entry -> type.isInstance(entry.data()))
        .sorted(Comparator.comparing(entry -> !entry.name().isEmpty()))
        .map(entry -> new Entry<>(entry.name(), type.cast(entry.data())))
        .toList();
  }

  /**
   * Returns whether two results describe the same signal, so that one may be drawn on the other.
   */
  public boolean related(Data one, Data other) {
    return lineage.related(one, other);
  }

  /** Returns the nearest signal that a result was made from, if that is known. */
  public Optional<Signal> signalBehind(Data data) {
    return lineage.signalBehind(data);
  }

  /** Returns whether a result is the truth that a generator gave, and so was found by no step. */
  public boolean isTruth(Data data) {
    return lineage.isTruth(data);
  }

  /** Returns what the user should know about where the results went. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  private void selectOthers() {
    Map<Class<?>, Data> last = new LinkedHashMap<>();
    for (List<Data> given : List.of(result.inputs(), result.all(Data.class))) {
      for (Data data : given) {
        if (!(data instanceof Signal || data instanceof IndexSeries || data instanceof Table)) {
          List<DataKind<?>> kinds = DataKind.of(data.getClass());
          last.put(kinds.isEmpty() ? data.getClass() : kinds.get(0).type(), data);
        }
      }
    }
    last.values().forEach(data -> add("", data));
  }

  private void selectSignal() {
    Signal last = result.find(Signal.class).orElse(null);
    if (last == null) {
      return;
    }
    Signal whole =
        result
            .find(Components.class)
            .filter(parts -> !isTruth(parts))
            .flatMap(
                parts -> signalBehind(parts).filter(signal -> signal.time().equals(parts.time())))
            .orElse(last);
    StepRecord maker = result.stepOf(last).orElse(null);
    if (maker == null || Data.same(whole, last)) {
      add("", last);
      return;
    }
    add("", whole);
    add(nameOf(maker), last);
    notes.add(
        "signal.csv holds the signal that the components sum to. The signal from "
            + maker.name()
            + " is in "
            + nameOf(maker)
            + ".signal.csv.");
  }

  private void selectIndex() {
    IndexSeries last = result.find(IndexSeries.class).orElse(null);
    if (last == null) {
      return;
    }
    List<IndexSeries> all = result.all(IndexSeries.class);
    IndexSeries merged = last;
    for (IndexSeries earlier : all) {
      StepRecord maker = result.stepOf(earlier).orElse(null);
      if (maker == null
          || Data.same(earlier, last)
          || isTruth(earlier)
          || all.stream()
              .anyMatch(later -> !Data.same(later, earlier) && lineage.descends(later, earlier))) {
        continue;
      }
      if (earlier.time().equals(last.time()) && related(earlier, last)) {
        merged = joined(merged, earlier, maker);
      } else {
        add(nameOf(maker), earlier);
        notes.add(
            "The index from "
                + maker.name()
                + " has other times or another signal than the last index, and is in "
                + nameOf(maker)
                + ".index.csv.");
      }
    }
    add("", merged);
  }

  private IndexSeries joined(IndexSeries first, IndexSeries second, StepRecord maker) {
    List<Channel> channels = new ArrayList<>(first.channels());
    Map<String, OptionalDouble> thresholds = new HashMap<>();
    first.names().forEach(name -> thresholds.put(name, first.threshold(name)));
    for (Channel channel : second.channels()) {
      String name = channel.name();
      while (thresholds.containsKey(name)) {
        name = nameOf(maker) + "_" + name;
      }
      channels.add(channel.withName(name));
      thresholds.put(name, second.threshold(channel.name()));
    }
    IndexSeries both = IndexSeries.of(first.time(), channels);
    for (Map.Entry<String, OptionalDouble> threshold : thresholds.entrySet()) {
      if (threshold.getValue().isPresent()) {
        both = both.withThreshold(threshold.getKey(), threshold.getValue().getAsDouble());
      }
    }
    return both;
  }

  private void noteStrangeRidges() {
    Ridges ridges = main(Ridges.class).orElse(null);
    Tfr tfr = main(Tfr.class).orElse(null);
    if (ridges != null && tfr != null && !related(ridges, tfr)) {
      notes.add(
          "The ridges were found in "
              + describe(ridges)
              + ", but the TFR is of "
              + describe(tfr)
              + ". The figure draws them apart.");
    }
  }

  private String describe(Data data) {
    return signalBehind(data)
        .map(
            signal ->
                "'"
                    + String.join(", ", signal.names())
                    + "'"
                    + result.stepOf(signal).map(step -> " (from " + step.name() + ")").orElse(""))
        .orElse("another signal");
  }

  private String nameOf(StepRecord record) {
    return names.computeIfAbsent(record, step -> taken.next(step.name(), ""));
  }

  /** A step's second output of one type has no file name of its own, unless it is a table. */
  private void add(String name, Data data) {
    for (Entry<Data> entry : entries) {
      if (entry.name().equals(name)
          && (Data.same(entry.data(), data)
              || (entry.data().getClass() == data.getClass() && !(data instanceof Table)))) {
        return;
      }
    }
    entries.add(new Entry<>(name, data));
  }
}
