package org.undula.store;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Members;
import org.undula.Result;
import org.undula.Selection;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Episodes;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Table;

/** Boils a result down to one row, which is its line in the table of a cohort. */
public final class Summary {
  /** A longer table is a listing rather than a summary. */
  private static final int MAX_ROWS = 24;

  /** A median of more values than this is taken from an even selection of them. */
  private static final int MAX_VALUES = 1 << 21;

  private static final int CHUNK = 1 << 14;

  private final Map<String, Object> measures = new LinkedHashMap<>();

  private Summary() {}

  /** Returns the measures by name, each a finite {@code Double} or a {@code String}. */
  public static Map<String, Object> of(Result result) {
    Summary summary = new Summary();
    Selection selection = Selection.of(result);
    Stream.concat(result.inputs().stream(), result.all(Signal.class).stream())
        .filter(Signal.class::isInstance)
        .map(Signal.class::cast)
        .findFirst()
        .ifPresent(
            signal -> {
              summary.put("recording_s", signal.time().durationSeconds());
              summary.put("sample_rate_hz", signal.rateHz());
            });
    // A study has its own row, in place of medians of its members' medians.
    Set<String> ofGroup = new HashSet<>();
    result.steps().stream()
        .filter(step -> step.outputs().stream().anyMatch(Members.class::isInstance))
        .flatMap(step -> step.outputs().stream())
        .filter(IndexSeries.class::isInstance)
        .forEach(index -> ofGroup.addAll(((IndexSeries) index).names()));
    tables(result).forEach(summary::add);
    selection
        .main(Episodes.class)
        .ifPresent(
            episodes -> {
              summary.put("episodes", episodes.size());
              summary.put(
                  "episodes_total_s",
                  IntStream.range(0, episodes.size())
                      .mapToDouble(i -> episodes.endSeconds(i) - episodes.startSeconds(i))
                      .sum());
            });
    selection
        .main(Ridges.class)
        .ifPresent(
            ridges ->
                ridges.forEach(
                    ridge -> summary.put(ridge.name() + "_median_hz", median(ridge.frequency()))));
    selection
        .main(IndexSeries.class)
        // A median over episodes and the time between them describes neither.
        .filter(index -> selection.main(Episodes.class).isEmpty())
        .ifPresent(
            index ->
                index.channels().stream()
                    .filter(channel -> !ofGroup.contains(channel.name()))
                    .forEach(channel -> summary.put(channel.name() + "_median", median(channel))));
    selection
        .main(Components.class)
        .ifPresent(
            parts ->
                parts
                    .channels()
                    .forEach(part -> summary.put(part.name() + "_sd", deviation(part))));
    return Collections.unmodifiableMap(summary.measures);
  }

  /** Returns the last table of each name. */
  public static List<Table> tables(Result result) {
    return Selection.of(result).all(Table.class).stream()
        .filter(entry -> entry.name().isEmpty())
        .map(Selection.Entry::data)
        .toList();
  }

  private void add(Table table) {
    List<Table.Column> columns = table.columns();
    boolean labelled = table.rows() > 1 && columns.get(0).isText() && table.isSummary();
    if (table.rows() != 1 && !(labelled && table.rows() <= MAX_ROWS)) {
      return;
    }
    for (int row = 0; row < table.rows(); row++) {
      for (Table.Column column : columns.subList(labelled ? 1 : 0, columns.size())) {
        String name = (labelled ? columns.get(0).text(row) + "_" : "") + column.name();
        name = measures.containsKey(name) ? table.name() + "_" + name : name;
        if (column.isText()) {
          measures.putIfAbsent(shortened(name), column.text(row));
        } else {
          put(name, column.number(row));
        }
      }
    }
  }

  private void put(String name, double value) {
    if (Double.isFinite(value)) {
      measures.putIfAbsent(shortened(name), value);
    }
  }

  /** A record with a much longer key could not be read back. */
  private static String shortened(String name) {
    return name.length() <= 150
        ? name
        : name.substring(0, 100) + "..." + name.substring(name.length() - 47);
  }

  private static double median(Channel channel) {
    int stride = (channel.size() - 1) / MAX_VALUES + 1;
    double[] values =
        stride == 1
            ? channel.toArray()
            : IntStream.rangeClosed(0, (channel.size() - 1) / stride)
                .mapToDouble(i -> channel.get(i * stride))
                .toArray();
    Arrays.setAll(values, i -> Double.isFinite(values[i]) ? values[i] : Double.NaN);
    return Channel.of(channel.name(), channel.unit(), values).median();
  }

  private static double deviation(Channel channel) {
    double mean = channel.mean();
    double squares = 0;
    int present = 0;
    for (long from = 0; from < channel.size(); from += CHUNK) {
      for (double value :
          channel.toArray((int) from, (int) Math.min(channel.size(), from + CHUNK))) {
        if (!Double.isNaN(value)) {
          squares += (value - mean) * (value - mean);
          present++;
        }
      }
    }
    return Math.sqrt(squares / present);
  }
}
