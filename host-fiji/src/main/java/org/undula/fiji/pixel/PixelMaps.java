package org.undula.fiji.pixel;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.fiji.source.Movie;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;

/**
 * The oscillation in every pixel of a movie, as images of one frame or of as many as the movie has.
 * A pixel that is outside the selection, never changes or is too weak is NaN.
 *
 * @param frequency in Hz; in a single frame, the median over time
 * @param amplitude in the movie's unit; in a single frame, the median over time
 * @param phase in radians from -pi to pi, with 0 at a maximum of the brightness; in a single frame,
 *     that of the movie's middle frame
 * @param steps what was run on each pixel
 */
public record PixelMaps(
    ImageStack frequency, ImageStack amplitude, ImageStack phase, Pipeline steps) {
  /** What the menu command runs on each pixel unless it is told otherwise. */
  public static final String DEFAULT_STEPS = "detrend | stft | ridge";

  /** The pixels whose traces are held at once take at most this much. */
  private static final long BATCH_BYTES = 256L << 20;

  private static final int MAX_WARNINGS = 5;

  /**
   * What to compute.
   *
   * @param steps a pipeline from a signal to a TFR and its ridges
   * @param rateHz the frame rate
   * @param bin the side of the squares of pixels that are averaged first
   * @param movies whether to give every frame rather than one
   * @param weakest the amplitude below which frequency and phase are left blank
   */
  public record Settings(Pipeline steps, double rateHz, int bin, boolean movies, double weakest) {
    /** Checks the binning. */
    public Settings {
      if (bin < 1) {
        throw new UndulaException("bin is " + bin + ", but must be 1 or more.");
      }
    }

    /** Returns the settings for maps of every pixel, however weak. */
    public static Settings of(Pipeline steps, double rateHz) {
      return new Settings(steps, rateHz, 1, false, 0);
    }

    /** Returns these settings with another binning. */
    public Settings withBin(int side) {
      return new Settings(steps, rateHz, side, movies, weakest);
    }
  }

  /**
   * Analyses the current channel and slice of a stack, within its area selection if it has one, on
   * the job's threads.
   */
  public static PixelMaps of(UndulaService undula, ImagePlus stack, Settings settings, Job job) {
    Movie movie = new Movie(stack);
    PixelGrid grid = new PixelGrid(movie, settings.bin());
    int frames = settings.movies() ? movie.frames() : 1;
    job.requireMemory(
        12.0 * grid.width() * grid.height() * frames,
        "The " + (settings.movies() ? "movies of " : "maps of ") + "frequency, amplitude and phase",
        "Raise bin, crop the stack, or ask for maps");
    Pipeline steps =
        SharedWindow.settle(undula, undula.resolve(settings.steps()), grid, settings.rateHz(), job);
    Plan plan = undula.plan(steps, List.of(Signal.class));
    PixelMaps maps =
        new PixelMaps(blank(grid, frames), blank(grid, frames), blank(grid, frames), steps);
    int[] all = grid.selected();
    int batch =
        (int) Math.max(1, Math.min(BATCH_BYTES, job.memoryBudget() / 2) / (4L * movie.frames()));
    Set<String> warnings = new ConcurrentSkipListSet<>();
    AtomicInteger failures = new AtomicInteger();
    for (int from = 0; from < all.length; from += batch) {
      int[] pixels = Arrays.copyOfRange(all, from, Math.min(all.length, from + batch));
      float[][] values = grid.read(pixels, job);
      job.part(from / (double) all.length, (from + pixels.length) / (double) all.length)
          .forEach(
              pixels.length,
              i ->
                  PixelGrid.trace(values, i)
                      .ifPresent(
                          trace -> {
                            Job own = job.silent().withThreads(1).withOwnMessages();
                            Result result;
                            try {
                              result = plan.run(own, Signal.of(trace, settings.rateHz()));
                            } catch (UndulaException refusal) {
                              failures.incrementAndGet();
                              warnings.add(String.valueOf(refusal.getMessage()));
                              return;
                            }
                            warnings.addAll(result.warnings());
                            maps.put(pixels[i], PixelTrack.of(result), settings, trace.length);
                          }));
    }
    if (failures.get() > 0) {
      job.warn(failures + " pixels could not be analysed and are left blank.");
    }
    warnings.stream()
        .limit(MAX_WARNINGS)
        .forEach(warning -> job.warn("In some pixels: " + warning));
    return maps;
  }

  private static ImageStack blank(PixelGrid grid, int frames) {
    ImageStack stack = new ImageStack(grid.width(), grid.height());
    for (int frame = 0; frame < frames; frame++) {
      float[] pixels = new float[grid.width() * grid.height()];
      Arrays.fill(pixels, Float.NaN);
      stack.addSlice(null, pixels);
    }
    return stack;
  }

  private void put(int pixel, PixelTrack track, Settings settings, int movieFrames) {
    for (int frame = 0; frame < frequency.size(); frame++) {
      int movieFrame = settings.movies() ? frame : movieFrames / 2;
      double seconds = movieFrame / settings.rateHz();
      double size =
          settings.movies() ? track.at(track.amplitude, seconds) : track.ridge.amplitude().median();
      plane(amplitude, frame)[pixel] = (float) size;
      if (size >= settings.weakest()) {
        plane(frequency, frame)[pixel] =
            (float)
                (settings.movies()
                    ? track.at(track.hz, seconds)
                    : track.ridge.frequency().median());
        plane(phase, frame)[pixel] = (float) track.phaseAt(seconds);
      }
    }
  }

  private static float[] plane(ImageStack stack, int frame) {
    return (float[]) stack.getPixels(frame + 1);
  }
}
