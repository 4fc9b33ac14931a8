package org.undula.gait.walking;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.UndulaException;
import org.undula.gait.motion.SpectraBlock;

/**
 * Decides at once whether a person walks, runs or does neither, and at which cadence. A network
 * with one layer of rectified units gives each {@link Cadence} the log odds of walking and of
 * running at that rate, against not stepping at all.
 */
public final class StepModel {
  /** The name of the shipped model's file. */
  public static final String FILE = "steps.txt";

  private static final String FORMAT = "undula-step-model: 1";
  private static final String DATA = "fitted_to: ";
  private static final String UNIT = "unit: ";
  private static final long MOST_BYTES = 1 << 20;

  private static final class Shipped {
    static final StepModel MODEL = read();

    private static StepModel read() {
      try (InputStream stream = Objects.requireNonNull(StepModel.class.getResourceAsStream(FILE))) {
        return parse(new String(stream.readAllBytes(), StandardCharsets.UTF_8), FILE);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }

  private final String data;

  /** Each holds its weights on walking and on running, its bias, and its weight of each feature. */
  private final float[][] units;

  /** The weights by feature, as {@code [feature][unit]}, in which the sums run on vectors. */
  private final float[][] columns;

  /** Takes what the model was fitted to, in words, and its units. */
  public StepModel(String data, float[][] units) {
    this.data = data;
    this.units = Arrays.stream(units).map(float[]::clone).toArray(float[][]::new);
    columns = new float[Cadences.WIDTH + 1][units.length];
    for (int unit = 0; unit < units.length; unit++) {
      for (int i = 0; i < columns.length; i++) {
        columns[i][unit] = units[unit][i + 2];
      }
    }
  }

  static StepModel shipped() {
    return Shipped.MODEL;
  }

  static StepModel load(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
        throw new UndulaException("There is no model of steps at " + file + ". Check the path.");
      }
      return parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8), file.toString());
    } catch (IOException failure) {
      throw new UndulaException(
          "Cannot read " + file + ": " + failure.getMessage() + ". Check its permissions.",
          failure);
    }
  }

  private static StepModel parse(String text, String name) {
    List<String> lines = text.lines().toList();
    try {
      if (lines.size() < 4
          || !lines.get(0).equals(FORMAT)
          || !lines.get(1).startsWith(DATA)
          || !lines.get(lines.size() - 1).equals("units: " + (lines.size() - 3))) {
        throw new IllegalArgumentException("its first or last lines are wrong");
      }
      return new StepModel(
          lines.get(1).substring(DATA.length()),
          lines.subList(2, lines.size() - 1).stream().map(StepModel::unit).toArray(float[][]::new));
    } catch (IllegalArgumentException damage) {
      throw new UndulaException(
          name
              + " is not a whole model of steps in this release's format. Leave model empty to use the shipped one, or apply a model from gait-fit with gait-classify.",
          damage);
    }
  }

  private static float[] unit(String line) {
    String[] words = line.split(" ", -1);
    float[] unit = new float[Cadences.WIDTH + 3];
    if (!line.startsWith(UNIT) || words.length != unit.length + 1) {
      throw new IllegalArgumentException("a unit has the wrong number of weights");
    }
    for (int i = 0; i < unit.length; i++) {
      unit[i] = Float.parseFloat(words[i + 1]);
      if (!Float.isFinite(unit[i])) {
        throw new IllegalArgumentException("a weight is no number");
      }
    }
    return unit;
  }

  /** Returns the content of the model's file. */
  public String toText() {
    StringBuilder text = new StringBuilder(FORMAT + "\n" + DATA + data + "\n");
    for (float[] unit : units) {
      text.append(
          IntStream.range(0, unit.length)
              .mapToObj(i -> String.format(Locale.ROOT, "%.5f", unit[i]))
              .collect(Collectors.joining(" ", UNIT, "\n")));
    }
    return text.append("units: ").append(units.length).append('\n').toString();
  }

  String data() {
    return data;
  }

  /**
   * A frame's decision.
   *
   * @param walking the probability of walking
   * @param running that of running
   * @param perMinute the likeliest cadence, if the person does either
   */
  record Decision(double walking, double running, double perMinute) {}

  Decision decide(List<Cadence> cadences) {
    double walking = 0;
    double running = 0;
    double best = -1;
    double perMinute = 0;
    for (Cadence cadence : cadences) {
      float[] sums = columns[0].clone();
      for (int i = 0; i < Cadences.WIDTH; i++) {
        SpectraBlock.addScaled(sums, columns[i + 1], cadence.features()[i]);
      }
      double walks = 0;
      double runs = 0;
      for (int unit = 0; unit < sums.length; unit++) {
        walks += units[unit][0] * Math.max(0, sums[unit]);
        runs += units[unit][1] * Math.max(0, sums[unit]);
      }
      walks = odds(walks);
      runs = odds(runs);
      walking += walks;
      running += runs;
      if (walks + runs > best) {
        best = walks + runs;
        perMinute = cadence.perMinute();
      }
    }
    double all = 1 + walking + running;
    return new Decision(walking / all, running / all, perMinute);
  }

  /** The bound keeps the sums finite for a movement far outside all that was fitted. */
  private static double odds(double logOdds) {
    return Math.exp(Math.min(200, logOdds));
  }
}
