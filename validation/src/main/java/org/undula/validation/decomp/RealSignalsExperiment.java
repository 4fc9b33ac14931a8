package org.undula.validation.decomp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** The decomposers on public recordings: radar, respiration and wrist acceleration. */
@Plugin(
    type = Experiment.class,
    name = "decomp-real",
    description =
        "vital-signs on radar, samd-mhrd on BIDMC respiration, and activity-pattern on wrist recordings.")
public final class RealSignalsExperiment implements Experiment {
  static final List<String> ACTIVITIES = List.of("Brush_teeth", "Eat_meat", "Liedown_bed");

  private static final int BREATHS_PER_WINDOW = 10;

  @Override
  public void run(Bench bench) throws IOException {
    radar(bench);
    respiration(bench);
    activities(bench);
  }

  private static void radar(Bench bench) throws IOException {
    Result result = bench.run("vital-signs", bench.undula().open(bench.data("radar/phase.csv")));
    List<Table.Column> columns = result.table("summary").columns();
    bench.table(
        "radar",
        columns.stream().map(Table.Column::name).toList(),
        List.of(columns.stream().map(column -> column.number(0)).toList()));
    bench.picture("radar", result.get(Figure.class));
  }

  private static void respiration(Bench bench) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (String record : List.of("01", "02")) {
      Signal signal =
          bench
              .undula()
              .open(
                  bench.data("bidmc/bidmc_" + record + "_Signals.csv"), Map.of("channel", "RESP"));
      BreathMarks marks = new BreathMarks(bench.data("bidmc/bidmc_" + record + "_Breaths.csv"));
      Result result = bench.run("samd-mhrd | instantaneous", signal);
      double[] hz = result.index().channel("mode1_hz").toArray();
      double[] misses =
          IntStream.range(0, marks.breaths() / BREATHS_PER_WINDOW)
              .map(i -> i * BREATHS_PER_WINDOW)
              .mapToDouble(
                  i ->
                      Math.abs(
                          marks.meanRate(i, i + BREATHS_PER_WINDOW, hz)
                              - marks.markedRate(i, i + BREATHS_PER_WINDOW, signal.rateHz())))
              .toArray();
      rows.add(
          List.of(
              record,
              marks.markedRate(0, marks.breaths(), signal.rateHz()),
              marks.meanRate(0, marks.breaths(), hz),
              Statistics.mean(misses),
              Statistics.quantile(misses, 1)));
      bench.picture("bidmc-" + record, result.get(Figure.class));
    }
    bench.table(
        "bidmc",
        List.of("Record", "Marked (1/min)", "Mode 1 (1/min)", "Mean miss over 10 breaths", "Worst"),
        rows);
  }

  private static void activities(Bench bench) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (String activity : ACTIVITIES) {
      Signal signal = firstRecording(bench.undula(), bench.data("hmp/" + activity));
      Result result = bench.run("activity-pattern", signal);
      List<Object> row = new ArrayList<>(List.of(activity, signal.time().durationSeconds()));
      for (String column : List.of("imfs", "dropped", "variance_ratio")) {
        row.add(
            Arrays.stream(result.table("patterns").column(column).toArray())
                .mapToObj(value -> Words.number(Math.rint(100 * value) / 100))
                .collect(Collectors.joining(", ")));
      }
      rows.add(row);
      bench.picture(activity, result.get(Figure.class));
    }
    bench.table(
        "activities",
        List.of(
            "Activity",
            "Seconds",
            "IMFs of x, y, z",
            "Dropped",
            "Variance of the pattern over the signal's"),
        rows);
  }

  /**
   * Opens the first file of a folder of the wrist data set, whose codes 0 to 63 span 1.5 g either
   * way.
   */
  static Signal firstRecording(UndulaService undula, Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      Signal codes =
          undula.open(files.min(Comparator.naturalOrder()).orElseThrow(), Map.of("rate", 32));
      return codes.withChannels(
          IntStream.range(0, 3)
              .mapToObj(
                  i ->
                      Channel.of(
                          "xyz".substring(i, i + 1),
                          "g",
                          Arrays.stream(codes.channel(i).toArray())
                              .map(v -> -1.5 + 3 * v / 63)
                              .toArray()))
              .toList());
    }
  }
}
