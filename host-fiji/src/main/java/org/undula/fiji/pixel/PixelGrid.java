package org.undula.fiji.pixel;

import ij.gui.Roi;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.movie.Movie;

/**
 * The pixels of a movie that are analysed: those within its area selection, in squares that are
 * averaged.
 */
final class PixelGrid {
  private static final int FRAMES_TOGETHER = 8;
  private static final int PIXELS_TOGETHER = 4096;

  private final Movie movie;
  private final BitSet selected = new BitSet();

  PixelGrid(Movie whole, int bin, @Nullable Roi roi) {
    if (bin > Math.min(whole.scale().width(), whole.scale().height())) {
      throw new UndulaException(
          "bin is " + bin + ", which is more than the image measures. Lower it.");
    }
    movie = whole.binned(bin);
    if (roi == null || !roi.isArea()) {
      selected.set(0, width() * height());
      return;
    }
    for (java.awt.Point point : roi) {
      if (point.x >= 0
          && point.y >= 0
          && point.x % bin == bin / 2
          && point.y % bin == bin / 2
          && point.x / bin < width()
          && point.y / bin < height()) {
        selected.set(point.y / bin * width() + point.x / bin);
      }
    }
    if (selected.isEmpty()) {
      throw new UndulaException(
          "The selection covers no pixel. Enlarge it, or remove it to analyse the whole frame.");
    }
  }

  int width() {
    return movie.scale().width();
  }

  int height() {
    return movie.scale().height();
  }

  /** Returns the pixels to analyse, each as {@code y * width() + x}. */
  int[] selected() {
    return selected.stream().toArray();
  }

  /**
   * Returns the values of some pixels, as {@code [pixel][frame]}. It reads each frame once, as a
   * stack on disk needs.
   */
  float[][] read(int[] pixels, Job job) {
    float[][] values = new float[pixels.length][movie.time().size()];
    // A few frames at a time fill a line of the cache in each pixel's values.
    for (int from = 0; from < movie.time().size(); from += FRAMES_TOGETHER) {
      int first = from;
      float[][] planes = new float[Math.min(FRAMES_TOGETHER, movie.time().size() - from)][];
      Arrays.setAll(planes, i -> movie.frame(first + i));
      job.silent()
          .forEach(
              (pixels.length - 1) / PIXELS_TOGETHER + 1,
              part -> {
                int end = Math.min(pixels.length, (part + 1) * PIXELS_TOGETHER);
                for (int i = part * PIXELS_TOGETHER; i < end; i++) {
                  for (int k = 0; k < planes.length; k++) {
                    values[i][first + k] = planes[k][pixels[i]];
                  }
                }
              });
    }
    return values;
  }

  /** Returns whether a pixel of what {@link #read} gave ever changes. */
  static boolean changes(float[] trace) {
    float first = Float.NaN;
    for (float value : trace) {
      if (value < first || value > first) {
        return true;
      }
      first = Float.isNaN(first) ? value : first;
    }
    return false;
  }

  static double[] samples(float[] trace) {
    double[] samples = new double[trace.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = trace[i];
    }
    return samples;
  }
}
