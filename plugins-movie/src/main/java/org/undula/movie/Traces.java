package org.undula.movie;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Signal;

/** The mean brightness of each region of a movie over time. */
public final class Traces {
  /** The name of the one trace of a movie without regions. */
  public static final String WHOLE_FIELD = "whole field";

  private Traces() {}

  /** Returns the one region that covers a whole frame. */
  public static Regions wholeField(Scale scale) {
    return Regions.of(
        scale, List.of(WHOLE_FIELD), List.of(IntStream.range(0, scale.pixels()).toArray()));
  }

  /**
   * Returns the inputs of a run on a movie: itself, its regions if it has any, and their traces.
   */
  public static List<Data> inputs(Movie movie, Optional<Regions> regions, Job job) {
    if (regions.isPresent()) {
      return List.of(
          regions.get(),
          movie,
          signal(movie, regions.get(), means(movie, regions.get(), job), movie.unit()));
    }
    double[] mean = new double[movie.time().size()];
    job.forEach(
        mean.length,
        () -> new float[movie.scale().pixels()],
        (pixels, frame) -> {
          movie.read(frame, 0, movie.scale().height(), pixels);
          double sum = 0;
          int present = 0;
          for (float value : pixels) {
            if (Float.isFinite(value)) {
              sum += value;
              present++;
            }
          }
          mean[frame] = sum / present;
        });
    return List.of(
        movie,
        from(movie, Signal.of(movie.time(), List.of(Channel.of(WHOLE_FIELD, movie.unit(), mean)))));
  }

  /** Returns the mean over the square that reaches so far from a pixel, in every frame. */
  public static Signal ofPixel(Movie movie, int x, int y, int reach) {
    int width = movie.scale().width();
    int top = Math.max(0, y - reach);
    int rows = Math.min(movie.scale().height(), y + reach + 1) - top;
    int[] square =
        IntStream.range(0, rows * width)
            .filter(pixel -> Math.abs(pixel % width - x) <= reach)
            .toArray();
    float[] image = new float[rows * width];
    double[] trace = new double[movie.time().size()];
    for (int frame = 0; frame < trace.length; frame++) {
      movie.read(frame, top, rows, image);
      trace[frame] = mean(image, square);
    }
    return Signal.of(
        movie.time(), List.of(Channel.of("pixel (" + x + ", " + y + ")", movie.unit(), trace)));
  }

  private static double mean(float[] image, int[] pixels) {
    double sum = 0;
    int present = 0;
    for (int pixel : pixels) {
      if (Float.isFinite(image[pixel])) {
        sum += image[pixel];
        present++;
      }
    }
    return sum / present;
  }

  /** Returns the means as {@code [region][frame]}, NaN where a region has no value. */
  public static double[][] means(Movie movie, Regions regions, Job job) {
    if (regions.scale().width() != movie.scale().width()
        || regions.scale().height() != movie.scale().height()) {
      throw new UndulaException(
          "The regions are for "
              + regions.scale().size()
              + ", but the movie has "
              + movie.scale().size()
              + ". Use regions that were made on this movie.");
    }
    int count = regions.names().size();
    job.requireMemory(
        16.0 * count * movie.time().size(),
        "The traces of " + count + " regions",
        "Use fewer regions, or a coarser grid");
    double[][] means = new double[count][movie.time().size()];
    int[][] still = regions.inFrame(0);
    job.forEach(
        movie.time().size(),
        () -> new float[movie.scale().pixels()],
        (image, frame) -> {
          movie.read(frame, 0, movie.scale().height(), image);
          int[][] pixels = regions.move() ? regions.inFrame(frame) : still;
          for (int region = 0; region < count; region++) {
            means[region][frame] = mean(image, pixels[region]);
          }
        });
    return means;
  }

  /** Returns a signal with a channel for each region, which knows its place. */
  public static Signal signal(Movie movie, Regions regions, double[][] values, String unit) {
    return from(
        movie,
        Signal.of(
                movie.time(),
                IntStream.range(0, values.length)
                    .mapToObj(i -> Channel.of(regions.names().get(i), unit, values[i]))
                    .toList())
            .withLabels(regions.places()));
  }

  private static Signal from(Movie movie, Signal signal) {
    return movie.origin().map(signal::withOrigin).orElse(signal);
  }
}
