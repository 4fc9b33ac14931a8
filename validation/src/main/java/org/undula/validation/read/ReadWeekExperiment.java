package org.undula.validation.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import org.scijava.plugin.Plugin;
import org.undula.Words;
import org.undula.data.Signal;
import org.undula.read.ReadOptions;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** Shows that a week of text opens in a small heap with every value in its place. */
@Plugin(
    type = Experiment.class,
    name = "read-week",
    description =
        "Opens a week of three axes at 100 Hz, with a gap, and checks every value. Needs 7 GB of temporary space.")
public final class ReadWeekExperiment implements Experiment {
  private static final int GAP_SECONDS = 60;

  @Override
  public void run(Bench bench) throws IOException {
    int seconds = bench.quick() ? 600 : 7 * 86_400;
    IntPredicate lost = second -> second >= seconds / 2 && second < seconds / 2 + GAP_SECONDS;
    Path file = Files.createTempFile("undula-read-week", ".csv");
    try {
      WristText.write(file, seconds, Long.MAX_VALUE, lost);
      Signal signal = bench.undula().open(file, ReadOptions.defaults(), bench.job());
      long wrong = 0;
      double[] values = new double[WristText.RATE_HZ];
      for (int axis = 0; axis < 3; axis++) {
        for (int second = 0; second < seconds; second++) {
          int from = second * WristText.RATE_HZ;
          signal.channel(axis).read(from, values, 0, values.length);
          for (int i = 0; i < values.length; i++) {
            wrong +=
                Double.compare(
                            values[i],
                            lost.test(second)
                                ? Double.NaN
                                : WristText.milliG(from + i, axis) / 1000.0)
                        == 0
                    ? 0
                    : 1;
          }
        }
      }
      bench.table(
          "read-week",
          List.of("File", "Heap limit", "Samples per axis", "Rate (Hz)", "Wrong values"),
          List.of(
              List.of(
                  Words.bytes((double) Files.size(file)),
                  Words.bytes((double) Runtime.getRuntime().maxMemory()),
                  signal.size(),
                  Words.exact(signal.rateHz()),
                  wrong)));
    } finally {
      Files.delete(file);
    }
  }
}
