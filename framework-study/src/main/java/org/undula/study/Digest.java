package org.undula.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.undula.Result;
import org.undula.Selection;
import org.undula.data.Channel;
import org.undula.data.RhythmTest;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Table;
import org.undula.kind.Measures;
import org.undula.kind.Shown;
import org.undula.standard.StandardKind;

/**
 * What is remembered of one member once its TFR is gone.
 *
 * @param measures its row in the table of members
 * @param later the measures that stand after the columns of the first releases
 * @param tables its episodes and its other tables of several rows
 * @param error why it failed, or ""
 */
record Digest(
    Map<String, Measures.Entry> measures,
    Set<String> later,
    Optional<Readout> readout,
    Optional<RhythmTest> test,
    List<Table> tables,
    List<String> warnings,
    String error) {
  static Digest ofFailure(String reason) {
    return new Digest(
        Map.of(), Set.of(), Optional.empty(), Optional.empty(), List.of(), List.of(), reason);
  }

  static Digest of(Result member) {
    Selection selection = Selection.of(member);
    Optional<Readout> readout = Readout.of(selection);
    Measures along = new Measures();
    if (member.find(Ridges.class).isPresent()) {
      measureRhythm(readout.orElseThrow(), along);
    }
    Measures standard = new Measures();
    Measures others = new Measures();
    List<Table> tables = new ArrayList<>();
    for (Shown<?> shown : Shown.main(selection)) {
      shown.measure(shown.kind() instanceof StandardKind ? standard : others);
      // The one row of a table is among the measures.
      shown
          .table()
          .filter(table -> table.rows() > 1 || !(shown.entry().data() instanceof Table))
          .ifPresent(tables::add);
    }
    Map<String, Measures.Entry> measures = new LinkedHashMap<>();
    along.list().forEach(measure -> measures.put(measure.name(), measure));
    standard.list().stream()
        .filter(measure -> !measure.isBlank() && !measure.name().equals("sample_rate_hz"))
        .forEach(measure -> measures.putIfAbsent(measure.name(), measure));
    Set<String> later = new HashSet<>();
    for (Measures.Entry measure : others.list()) {
      if (measures.putIfAbsent(measure.name(), measure) == null) {
        later.add(measure.name());
      } else if (along.has(measure.name()) && !measure.isBlank()) {
        // A step that measures the rhythm itself knows better than the medians along its ridge.
        measures.put(measure.name(), measure);
      }
    }
    return new Digest(
        measures,
        Set.copyOf(later),
        readout,
        member.find(RhythmTest.class),
        tables,
        member.warnings(),
        "");
  }

  /**
   * Returns what keeps the times that count. Near an end or a gap a TFR shows too little, and where
   * a ridge is doubtful it shows noise. Each is left out unless nothing would remain.
   */
  private static UnaryOperator<Channel> trusted(Readout ridge) {
    int[] frames = IntStream.range(0, ridge.time().size()).toArray();
    for (String name : List.of(Readout.CONFIDENCE, Readout.EDGE)) {
      double[] marks = ridge.column(name).map(Channel::toArray).orElse(null);
      int[] kept =
          Arrays.stream(frames)
              .filter(
                  frame ->
                      marks == null
                          || (name.equals(Readout.EDGE)
                              ? marks[frame] == 0
                              : marks[frame] >= Ridge.DOUBTFUL))
              .toArray();
      // A ridge that is mostly doubtful must not be summed up by its few best moments.
      frames =
          kept.length * (name.equals(Readout.EDGE) ? frames.length : 4L) >= frames.length
              ? kept
              : frames;
    }
    int[] chosen = frames;
    return column -> {
      double[] values = column.toArray();
      return Channel.of(
          column.name(),
          column.unit(),
          Arrays.stream(chosen).mapToDouble(frame -> values[frame]).toArray());
    };
  }

  private static void measureRhythm(Readout ridge, Measures into) {
    UnaryOperator<Channel> trusted = trusted(ridge);
    double[] hz =
        trusted.apply(ridge.column(Readout.FREQUENCY).orElseThrow()).quantiles(0.25, 0.5, 0.75);
    into.put(Readout.PERIOD, 1 / hz[1], "s");
    into.put("period_iqr_s", 1 / hz[0] - 1 / hz[2], "s");
    into.put(Readout.FREQUENCY, hz[1], "Hz");
    for (String name : List.of(Readout.AMPLITUDE, Readout.POWER, Readout.CONFIDENCE)) {
      ridge
          .column(name)
          .ifPresent(column -> into.put(name, trusted.apply(column).median(), column.unit()));
    }
  }
}
