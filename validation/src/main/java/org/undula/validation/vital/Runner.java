package org.undula.validation.vital;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.read.Sheet;
import org.undula.validation.Bench;

/**
 * A record of someone who exercises.
 *
 * @param truth the ECG's rate in 8 s windows every 2 s
 */
record Runner(String name, Signal signal, TrueRate truth) {
  static final String COLUMN = "pulse_per_min";

  /** Reads the records of a folder whose names have a prefix, or only the first in a quick run. */
  static List<Runner> all(Bench bench, String folder, String prefix) throws IOException {
    try (Stream<Path> files = Files.list(bench.data(folder))) {
      return files
          .map(file -> file.getFileName().toString().replace(".csv.gz", ""))
          .filter(name -> name.startsWith(prefix))
          .sorted()
          .limit(bench.quick() ? 1 : Long.MAX_VALUE)
          .map(name -> read(bench, folder, name))
          .toList();
    }
  }

  private static Runner read(Bench bench, String folder, String name) {
    return new Runner(
        name,
        bench.undula().open(bench.data(folder + "/" + name + ".csv.gz")),
        new TrueRate(
            Sheet.read(bench.data(folder + "/reference/" + name + ".csv")).stream()
                .map(
                    row ->
                        new TrueRate.Stretch(
                            row.number("start_s"), row.number("end_s"), row.number(COLUMN)))
                .toList()));
  }

  /** Returns how far the reference lies from its own mean over five values. */
  double roughness() {
    double[] rates = truth.windows().stream().mapToDouble(TrueRate.Stretch::perMinute).toArray();
    double[] means = Statistics.runningMean(rates, 2);
    Arrays.setAll(means, i -> Math.abs(means[i] - rates[i]));
    return Statistics.mean(means);
  }

  /**
   * Returns the mean absolute error of the mean rate near the middle of each window. Every window
   * counts: where there is no rate, the last one is held, as a device's display would.
   */
  double error(IndexSeries index, double reachSeconds, double shiftSeconds) {
    double[] rate = index.channel(COLUMN).toArray();
    double held = Arrays.stream(rate).filter(Double::isFinite).findFirst().orElse(0);
    for (int i = 0; i < rate.length; i++) {
      held = Double.isNaN(rate[i]) ? held : rate[i];
      rate[i] = held;
    }
    TimeAxis time = index.time();
    return truth.windows().stream()
        .mapToDouble(
            window -> {
              double middle = (window.from() + window.to()) / 2 + shiftSeconds;
              return Math.abs(
                  window.perMinute()
                      - Statistics.mean(
                          Arrays.copyOfRange(
                              rate,
                              time.nearest(middle - reachSeconds),
                              time.nearest(middle + reachSeconds) + 1)));
            })
        .average()
        .orElseThrow();
  }
}
