package org.undula.io.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** A small paired experiment. */
@Plugin(
    type = Sample.class,
    name = "dishes",
    description =
        "A folder of 6 dishes of 8 clock cells, read every hour for 5 days, with a study.csv that lists them. On each of three days there is one with vehicle and one with a drug, which lengthens the period by 2 h and delays the first peak by 4 h.")
public final class DishesSample implements Sample {
  private static final int CELLS = 8;
  private static final int HOURS = 5 * 24;

  /** For SciJava. */
  public DishesSample() {}

  @Override
  public String extension() {
    return "";
  }

  @Override
  public void write(Path folder) throws IOException {
    Files.createDirectory(folder);
    StringBuilder study = new StringBuilder("file,condition,day\n");
    for (String condition : List.of("vehicle", "drug")) {
      for (int day : new int[] {1, 2, 3}) {
        SignalSample dish = () -> dish(day, condition.equals("drug") ? 1 : 0);
        dish.write(folder.resolve(condition + day + ".csv"));
        study.append(condition + day + ".csv," + condition + "," + day + "\n");
      }
    }
    Files.writeString(folder.resolve("study.csv"), study);
  }

  private static Signal dish(int day, int drug) {
    Random random = new Random(7919L * (day + 3L * drug));
    List<Channel> cells = new ArrayList<>();
    for (int cell = 1; cell <= CELLS; cell++) {
      double period = 23 + 0.5 * day + 2 * drug + 0.3 * random.nextGaussian();
      double peak = 6 + day + 4 * drug + 0.7 * random.nextGaussian();
      double amplitude = 100 + 15 * random.nextGaussian();
      double[] light = new double[HOURS];
      Arrays.setAll(
          light,
          hour ->
              500
                  + amplitude * Math.cos(2 * Math.PI * (hour - peak) / period)
                  + 15 * random.nextGaussian());
      cells.add(Channel.of("cell" + cell, "counts", light));
    }
    return Signal.of(1 / 3600.0, cells);
  }
}
