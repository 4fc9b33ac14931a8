package org.undula.app.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scijava.Context;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.store.RunRecord;

/**
 * Lists the files, columns and measures that each recipe writes for a made-up recording. Run on a
 * release's jars with an empty folder, it prints that release's {@code written.txt}, and leaves the
 * results in the folder. The recordings must never change.
 */
public final class Written {
  private Written() {}

  /** Prints the lines. */
  public static void main(String[] args) throws IOException {
    try (Context context = new Context(UndulaService.class)) {
      for (String recipe : inputs().keySet()) {
        by(recipe, context.service(UndulaService.class), Path.of(args[0], recipe))
            .forEach(System.out::println);
      }
    }
  }

  /** Returns a line for each file, with a table's header, and one for each summary measure. */
  static List<String> by(String recipe, UndulaService undula, Path folder) throws IOException {
    undula.save(undula.run(recipe, inputs().get(recipe)), folder);
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        String header = name.endsWith(".csv") ? " " + Files.readAllLines(file).get(0) : "";
        lines.add(recipe + " " + name + header);
      }
    }
    RunRecord.read(folder)
        .orElseThrow()
        .summary()
        .keySet()
        .forEach(measure -> lines.add(recipe + " measure " + measure));
    return lines;
  }

  private static Map<String, Signal> inputs() {
    Random noise = new Random(1);
    DoubleUnaryOperator pulse = t -> wave(1.2, t) + 0.4 * wave(2.4, t) + 0.1 * wave(3.6, t);
    DoubleUnaryOperator steps = t -> t < 5 || t > 55 ? 0 : 0.3 * wave(1.8, t) + 0.1 * wave(0.9, t);
    DoubleUnaryOperator freezes = t -> t > 25 && t < 35 ? 0.2 * wave(6, t) : steps.applyAsDouble(t);
    Signal ppg = Signal.of(25, List.of(channel("ppg", "", 25, 1500, pulse, noise)));
    Signal chest =
        Signal.of(
            20,
            List.of(
                channel(
                    "chest",
                    "",
                    20,
                    1200,
                    t -> 8 * wave(0.25, t) + 0.5 * pulse.applyAsDouble(t),
                    noise)));
    List<Channel> exercise = new ArrayList<>(ppg.channels());
    exercise.addAll(axes(25, 1500, steps, noise));
    Signal cells =
        Signal.of(
            1 / 3600.0,
            IntStream.range(0, 4)
                .mapToObj(
                    i -> channel("cell" + i, "", 1, 192, h -> 5 + wave(1 / 24.0, h + i), noise))
                .toList());
    return new TreeMap<>(
        Map.of(
            "activity-pattern", Signal.of(25, axes(25, 250, steps, noise)),
            "breathing-rate", chest,
            "causal-exercise-pulse", Signal.of(25, exercise),
            "cell-rhythms", cells,
            "exercise-pulse", Signal.of(25, exercise),
            "freezing", Signal.of(64, axes(64, 3840, freezes, noise)),
            "pulse-rate", ppg,
            "vital-signs", chest,
            "walking", Signal.of(50, axes(50, 3000, steps, noise))));
  }

  private static List<Channel> axes(double rateHz, int size, DoubleUnaryOperator g, Random noise) {
    return List.of(
        channel("acc_x", "g", rateHz, size, t -> 0.7 * g.applyAsDouble(t - 0.1), noise),
        channel("acc_y", "g", rateHz, size, t -> 1 + g.applyAsDouble(t), noise),
        channel("acc_z", "g", rateHz, size, t -> 0.4 * g.applyAsDouble(t - 0.2), noise));
  }

  private static Channel channel(
      String name, String unit, double rate, int size, DoubleUnaryOperator value, Random noise) {
    return Channel.of(
        name,
        unit,
        IntStream.range(0, size)
            .mapToDouble(i -> value.applyAsDouble(i / rate) + 0.01 * noise.nextGaussian())
            .toArray());
  }

  private static double wave(double frequency, double time) {
    return Math.cos(2 * Math.PI * frequency * time);
  }
}
