package org.undula.validation.movie;

import java.util.Random;
import java.util.stream.IntStream;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.TimeAxis;
import org.undula.movie.Movie;
import org.undula.movie.Scale;

/** Made-up movies at one frame a second, whose light bleaches and has noise of deviation 1. */
final class Film {
  /** The amplitude of a sinusoid that has the power of the noise. */
  static final double ZERO_DB = Math.sqrt(2);

  /** What is added to the light at a place and a time. */
  @FunctionalInterface
  interface Scene {
    double at(int x, int y, int t);
  }

  private Film() {}

  /** Films a scene on a background of 100, half of which bleaches by a factor of e squared. */
  static Movie of(int side, int frames, long seed, Scene scene) {
    java.util.SplittableRandom noise = new java.util.SplittableRandom(seed);
    float[][] pixels = new float[frames][side * side];
    for (int t = 0; t < frames; t++) {
      double light = 50 + 50 * Math.exp(-2.0 * t / frames);
      for (int pixel = 0; pixel < side * side; pixel++) {
        pixels[t][pixel] =
            (float) (light + scene.at(pixel % side, pixel / side, t) + noise.nextGaussian());
      }
    }
    return new Movie(
        (channel, frame, firstRow, rows, into) ->
            System.arraycopy(pixels[frame], firstRow * side, into, 0, rows * side),
        Scale.ofPixels(side, side),
        new TimeAxis(0, 1, frames));
  }

  /** Returns whether a pixel lies in the round tissue that fills 40% of a frame. */
  static boolean inDisc(int x, int y, int side) {
    return Math.hypot(x - (side - 1) / 2.0, y - (side - 1) / 2.0) < 0.357 * side;
  }

  /** Returns the share of the pixels inside the disc, or outside it, that have a value. */
  static double share(Channel map, int side, boolean inside) {
    return IntStream.range(0, map.size())
        .filter(pixel -> inDisc(pixel % side, pixel / side, side) == inside)
        .mapToDouble(pixel -> Double.isNaN(map.get(pixel)) ? 0 : 1)
        .average()
        .orElseThrow();
  }

  /** Returns first-order autoregressions of deviation 1, as {@code [series][frame]}. */
  static double[][] redNoise(int count, int frames, double memory, long seed) {
    Random random = new Random(seed);
    double[][] noise = new double[count][frames];
    for (double[] series : noise) {
      for (int t = 0; t < frames; t++) {
        series[t] =
            t == 0
                ? random.nextGaussian()
                : memory * series[t - 1] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
      }
    }
    return noise;
  }

  static double measure(Result result, String column) {
    return result.table("summary").column(column).number(0);
  }
}
