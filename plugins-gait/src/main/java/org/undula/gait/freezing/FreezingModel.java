package org.undula.gait.freezing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Span;
import org.undula.gait.model.GaitModel;

/**
 * A model of the features of freezing, shipped or a laboratory's own.
 *
 * @param name what messages call it
 * @param fitted its content
 */
record FreezingModel(String name, GaitModel fitted) {
  static final String WALKING = "walking";
  static final String TURNING = "turning";

  private static final Map<String, Optional<FreezingModel>> SHIPPED = new ConcurrentHashMap<>();

  /** Returns the shipped model for a protocol and a sensor, if the data supported one. */
  static Optional<FreezingModel> shipped(String protocol, Sensor sensor, boolean gyroscope) {
    String plain =
        protocol
            + "-"
            + (sensor.place() == Place.UNSTATED ? Place.ANKLE : sensor.place())
                .name()
                .toLowerCase(Locale.ROOT);
    if (sensor.axes().channels().size() == 1) {
      return shipped(plain + "-axis");
    }
    return gyroscope ? shipped(plain + "-gyro").or(() -> shipped(plain)) : shipped(plain);
  }

  static Optional<FreezingModel> shipped(String name) {
    return SHIPPED.computeIfAbsent(
        name,
        unused -> {
          try (InputStream stream = FreezingModel.class.getResourceAsStream(name + ".txt")) {
            return Optional.ofNullable(stream == null ? null : stream.readAllBytes())
                .map(bytes -> new String(bytes, StandardCharsets.UTF_8).lines().toList())
                .map(lines -> new FreezingModel(name, GaitModel.read(lines, name)));
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        });
  }

  /** Reads a laboratory's own model. */
  static FreezingModel load(Path file) {
    GaitModel model = GaitModel.load(file);
    if (model.version() < GaitModel.VERSION
        || !model.event().equals("freezing")
        || !model.steps().toString().equals(FreezingFeaturesOperator.ID)) {
      throw new UndulaException(
          file
              + " is not a model of freezing on the step freezing-features. Make one with freezing-fit, or apply this one with gait-classify.");
    }
    return new FreezingModel(String.valueOf(file.getFileName()), model);
  }

  /** Returns whether the model needs a gyroscope beside the accelerometer. */
  boolean needsGyroscope() {
    return fitted.names().stream().anyMatch(index -> index.startsWith("gyro_"));
  }

  /**
   * What a model makes of one sensor.
   *
   * @param scores for each frame, above 0 in a freeze and NaN in a gap
   * @param unlike the feature that lies outside its usual range for most of the time that the
   *     person moves, if there is one
   */
  @SuppressWarnings("ArrayRecordComponent") // The array is handed over for the caller to work on.
  record Verdict(float[] scores, Optional<String> unlike) {}

  /** Scores each frame of a sensor's features. */
  Verdict apply(IndexSeries features) {
    List<Channel> channels = fitted.names().stream().map(features::channel).toList();
    float[] scores = new float[features.time().size()];
    int[] unusual = new int[channels.size()];
    int moving = 0;
    double[] row = new double[channels.size()];
    for (int from = 0; from < scores.length; from += 1024) {
      Span block = new Span(from, Math.min(scores.length, from + 1024));
      double[] still = features.channel(FreezingFeatures.STILL).toArray(block.from(), block.to());
      double[][] values =
          channels.stream()
              .map(channel -> channel.toArray(block.from(), block.to()))
              .toArray(double[][]::new);
      for (int frame = 0; frame < block.size(); frame++) {
        boolean moves = still[frame] < 1;
        moving += moves ? 1 : 0;
        for (int i = 0; i < row.length; i++) {
          row[i] = values[i][frame];
          unusual[i] += moves && !fitted.origin().usual().get(i).holds(row[i]) ? 1 : 0;
        }
        scores[from + frame] = (float) fitted.classifier().score(row);
      }
    }
    int half = moving / 2;
    return new Verdict(
        scores,
        IntStream.range(0, row.length)
            .filter(i -> unusual[i] > half)
            .mapToObj(fitted.names()::get)
            .findFirst());
  }
}
