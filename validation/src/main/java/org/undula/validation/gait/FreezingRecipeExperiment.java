package org.undula.validation.gait;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * Scores the freezing recipe on Daphnet, and counts its false alarms in a trial of another study.
 */
@Plugin(
    type = Experiment.class,
    name = "freezing-recipe",
    description = "The freezing recipe on daphnet, and on one trial of O'Day et al. (2022).")
public final class FreezingRecipeExperiment implements Experiment {
  private static final List<String> MEASURES =
      List.of(
          "method",
          "sensitivity",
          "specificity",
          "balanced_accuracy",
          "auc",
          "episodes_found",
          "episodes_missed",
          "episodes_false");

  private record Sensor(String name, String columns) {}

  /** For SciJava. */
  public FreezingRecipeExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    List<Sensor> sensors =
        List.of(
            new Sensor("ankle", "2,3,4"),
            new Sensor("ankle, vertical axis", "3"),
            new Sensor("ankle, forward axis", "2"),
            new Sensor("thigh", "5,6,7"),
            new Sensor("trunk", "8,9,10"));
    List<List<Object>> rows = new ArrayList<>();
    for (Sensor sensor : bench.quick() ? sensors.subList(0, 1) : sensors) {
      Result result =
          Studies.daphnet(bench, sensor.columns)
              .evaluate(
                  bench,
                  List.of("freezing", "freezing-score"),
                  Map.of("segment", 0, "criterion", "balanced"));
      for (int method = 0; method < 2; method++) {
        rows.add(
            Studies.join(
                List.of(sensor.name), Studies.cells(result.table("summary"), method, MEASURES)));
      }
      if (sensor.equals(sensors.get(0))) {
        Studies.print(
            bench,
            "subjects",
            result.table("subjects"),
            List.of(
                "method",
                "subject",
                "sensitivity",
                "specificity",
                "balanced_accuracy",
                "positive_where"));
      }
    }
    bench.table("freezing-recipe", Studies.join(List.of("sensor"), MEASURES), rows);
    secondStudy(bench);
  }

  private static void secondStudy(Bench bench) throws IOException {
    Path file = bench.data("formats/xlsx/fog-trial.xlsx");
    double labelled =
        100 * bench.undula().open(file, Map.of("channel", "freeze_label")).only().mean();
    List<List<Object>> rows = new ArrayList<>();
    for (String side : List.of("l", "r")) {
      Signal ankle =
          bench
              .undula()
              .open(
                  file,
                  Map.of(
                      "channel",
                      Stream.of("x", "y", "z")
                          .map(axis -> "imu_ankle_" + side + "_a" + axis)
                          .toList(),
                      "unit",
                      "m/s^2"));
      for (String method : List.of("swing-loss", "stft")) {
        Table summary =
            bench.run("freezing freezing-score.method=" + method, ankle).table("summary");
        rows.add(
            Studies.join(
                List.of(side, method, labelled),
                Studies.cells(summary, 0, List.of("frozen_percent", "recorded_s"))));
      }
    }
    bench.table(
        "second-study",
        List.of("ankle", "method", "labelled frozen (%)", "detected (%)", "recorded (s)"),
        rows);
  }
}
