package org.undula.movie.rhythm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Span;
import org.undula.movie.Movie;
import org.undula.movie.Scale;

/**
 * Some rows of a movie through all its frames, with each pixel's gaps and spikes mended and its
 * trend taken off. A movie of any size is analysed strip by strip.
 */
final class Strip {
  private static final long MOST_BYTES = 256L << 20;
  private static final int PIXELS_TOGETHER = 256;

  /** A frame that departs from both its neighbours by so many mean steps is a spike. */
  private static final float SPIKE = 5;

  /**
   * More bright spikes than this may be the rhythm, and so may dark ones in over 3% of the frames.
   */
  private static final int MOST_FLASHES = 2;

  private static final double MOST_DARK = 0.03;

  /** What is left of a trace that is all trend, against its mean, is rounding. */
  private static final float ROUNDING = 4e-6f;

  /** The values as {@code [frame][pixel]}, from the row {@link #top} on. */
  final float[][] values;

  final float[] means;

  /** The rows that the strip is for. It also holds the one before and the one after them. */
  int from = -1;

  int to;
  int top;

  private final Movie movie;
  private final int height;
  private final float[] taper;

  /** Polynomials up to the cube, orthonormal under the taper. */
  private final float[][] trends = new float[4][];

  Strip(Movie movie, Job job) {
    this.movie = movie;
    int frames = movie.time().size();
    Scale scale = movie.scale();
    double rowBytes = 4.0 * frames * scale.width();
    job.requireMemory(
        Math.min(3, scale.height()) * rowBytes, "Three rows of the movie", "Raise bin");
    height =
        (int)
            Math.max(
                1,
                Math.min(
                    scale.height(),
                    Math.min(MOST_BYTES, 0.9 * (double) job.memoryBudget()) / rowBytes - 2));
    means = new float[Math.min(scale.height(), height + 2) * scale.width()];
    values = new float[frames][means.length];
    taper = taper(frames);
    for (int degree = 0; degree < trends.length; degree++) {
      float[] trend = new float[frames];
      for (int t = 0; t < frames; t++) {
        trend[t] = (float) Math.pow((2.0 * t + 1) / frames - 1, degree);
      }
      for (int lower = 0; lower < degree; lower++) {
        add(trends[lower], -dot(trend, trends[lower]), trend, frames);
      }
      add(trend, 1 / (float) Math.sqrt(dot(trend, trend)) - 1, trend, frames);
      trends[degree] = trend;
    }
  }

  /** Returns Hann's window. */
  static float[] taper(int length) {
    float[] taper = new float[length];
    for (int t = 0; t < length; t++) {
      taper[t] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * (t + 0.5) / length));
    }
    return taper;
  }

  private float dot(float[] one, float[] other) {
    return (float)
        IntStream.range(0, one.length)
            .mapToDouble(t -> (double) taper[t] * one[t] * other[t])
            .sum();
  }

  /**
   * Returns the share of white noise's power at so many cycles per record that detrending leaves.
   */
  double passed(double cycles) {
    double before = 0;
    double after = 0;
    for (double shift : new double[] {0, Math.PI / 2}) {
      float[] wave = new float[taper.length];
      for (int t = 0; t < wave.length; t++) {
        wave[t] = (float) Math.cos(2 * Math.PI * cycles * t / wave.length + shift);
      }
      float[] left = wave.clone();
      for (float[] trend : trends) {
        add(trend, -dot(wave, trend), left, left.length);
      }
      for (int t = 0; t < wave.length; t++) {
        before += Math.pow(taper[t] * wave[t], 2);
        after += Math.pow(taper[t] * left[t], 2);
      }
    }
    return after / before;
  }

  static void add(float[] from, float factor, float[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] += factor * from[i];
    }
  }

  int count() {
    return (movie.scale().height() - 1) / height + 1;
  }

  Span rowsOf(int index) {
    return new Span(index * height, Math.min(movie.scale().height(), (index + 1) * height));
  }

  /** Reads one of the strips, unless it is the one that is held. */
  void load(int index, Job job) {
    if (from == rowsOf(index).from()) {
      return;
    }
    from = rowsOf(index).from();
    to = rowsOf(index).to();
    top = Math.max(0, from - 1);
    int rows = Math.min(movie.scale().height(), to + 1) - top;
    int pixels = rows * movie.scale().width();
    job.part(0, 0.5).forEach(values.length, frame -> movie.read(frame, top, rows, values[frame]));
    int lanes = Math.max(8, Math.min(PIXELS_TOGETHER, (1 << 20) / values.length));
    job.part(0.5, 1)
        .forEach(
            (pixels - 1) / lanes + 1,
            () -> new float[values.length][lanes],
            (block, part) -> clean(block, part * lanes, Math.min(lanes, pixels - part * lanes)));
  }

  private void clean(float[][] block, int first, int lanes) {
    int frames = block.length;
    float[] steps = new float[lanes];
    float[] sharpest = new float[lanes];
    for (int t = 0; t < frames; t++) {
      System.arraycopy(values[t], first, block[t], 0, lanes);
      if (t > 0) {
        addSteps(block[t - 1], block[t], steps, sharpest);
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      if (!Float.isFinite(steps[lane])) {
        bridge(block, lane);
      } else if (sharpest[lane] > SPIKE * steps[lane] / frames) {
        despike(block, lane, SPIKE * steps[lane] / frames);
      }
    }
    float[] level = block[frames / 2].clone();
    float[][] shares = new float[trends.length][lanes];
    for (int t = 0; t < frames; t++) {
      add(level, -1, block[t], lanes);
      for (int degree = 0; degree < trends.length; degree++) {
        add(block[t], taper[t] * trends[degree][t], shares[degree], lanes);
      }
    }
    Arrays.fill(steps, 0);
    Arrays.fill(sharpest, 0);
    for (int t = 0; t < frames; t++) {
      for (int degree = 0; degree < trends.length; degree++) {
        add(shares[degree], -trends[degree][t], block[t], lanes);
      }
      if (t > 0) {
        addSteps(block[0], block[t], steps, sharpest);
      }
      System.arraycopy(block[t], 0, values[t], first, lanes);
    }
    for (int lane = 0; lane < lanes; lane++) {
      means[first + lane] = level[lane] + shares[0][lane] * trends[0][0];
      for (int t = 0;
          sharpest[lane] <= ROUNDING * Math.abs(means[first + lane]) && t < frames;
          t++) {
        values[t][first + lane] = 0;
      }
    }
  }

  private static void addSteps(float[] before, float[] after, float[] sums, float[] largest) {
    for (int i = 0; i < sums.length; i++) {
      float step = Math.abs(after[i] - before[i]);
      sums[i] += step;
      largest[i] = Math.max(largest[i], step);
    }
  }

  /** Draws lines across gaps. A pixel that is missing for half the time is left flat. */
  private static void bridge(float[][] block, int lane) {
    int last = -1;
    int present = 0;
    for (int t = 0; t <= block.length; t++) {
      if (t == block.length || Float.isFinite(block[t][lane])) {
        float end = t < block.length ? block[t][lane] : last < 0 ? 0 : block[last][lane];
        float start = last < 0 ? end : block[last][lane];
        for (int i = last + 1; i < t; i++) {
          block[i][lane] = start + (end - start) * (i - last) / (t - last);
        }
        last = t;
        present++;
      }
    }
    for (int t = 0; 2 * present < block.length && t < block.length; t++) {
      block[t][lane] = block[0][lane];
    }
  }

  /** Replaces the rare single frames that a cosmic ray or a failing lamp spoils. */
  private static void despike(float[][] block, int lane, float limit) {
    int[] found = new int[2];
    for (int pass = 0; pass < 2; pass++) {
      for (int t = 1; t + 1 < block.length; t++) {
        float before = block[t - 1][lane];
        float after = block[t + 1][lane];
        float middle = (before + after) / 2;
        if (Math.abs(block[t][lane] - middle) > limit + 2 * Math.abs(after - before)) {
          boolean dark = block[t][lane] < middle;
          if (pass == 0) {
            found[dark ? 0 : 1]++;
          } else if (dark
              ? found[0] <= Math.max(MOST_FLASHES, MOST_DARK * block.length)
              : found[1] <= MOST_FLASHES) {
            block[t][lane] = middle;
          }
        }
      }
    }
  }
}
