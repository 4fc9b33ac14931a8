package org.undula.fiji.pixel;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.fiji.movie.OpenStack;
import org.undula.movie.Movie;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.study.Ensemble;
import org.undula.study.Readout;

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
    Movie movie = OpenStack.of(stack).movie(settings.rateHz());
    PixelGrid grid = new PixelGrid(movie, settings.bin(), stack.getRoi());
    int frames = settings.movies() ? movie.time().size() : 1;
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
        (int)
            Math.max(1, Math.min(BATCH_BYTES, job.memoryBudget() / 2) / (4L * movie.time().size()));
    for (int from = 0; from < all.length; from += batch) {
      int[] pixels = Arrays.copyOfRange(all, from, Math.min(all.length, from + batch));
      float[][] traces = grid.read(pixels, job);
      int[] lively =
          IntStream.range(0, pixels.length).filter(i -> PixelGrid.changes(traces[i])).toArray();
      if (lively.length > 0) {
        List<String> names =
            Arrays.stream(lively)
                .mapToObj(
                    i ->
                        "pixel ("
                            + pixels[i] % grid.width() * settings.bin()
                            + ", "
                            + pixels[i] / grid.width() * settings.bin()
                            + ")")
                .toList();
        Ensemble.ofSignals(
                names, i -> Signal.of(PixelGrid.samples(traces[lively[i]]), settings.rateHz()))
            .then(plan)
            .forEach(
                job.asDraft()
                    .part(from / (double) all.length, (from + pixels.length) / (double) all.length),
                (i, result) -> maps.put(pixels[lively[i]], result, settings, movie.time().size()));
      }
    }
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

  private void put(int pixel, Result result, Settings settings, int movieFrames) {
    if (result.ridges().isEmpty()) {
      return;
    }
    Readout readout = Readout.of(result).orElseThrow();
    Channel rate = readout.column(Readout.FREQUENCY).orElseThrow();
    Channel swing = readout.column(Readout.AMPLITUDE).orElseThrow();
    double[] hz = rate.toArray();
    double[] sizes = swing.toArray();
    for (int frame = 0; frame < frequency.size(); frame++) {
      double seconds = (settings.movies() ? frame : movieFrames / 2) / settings.rateHz();
      double position = readout.time().indexOf(seconds);
      double size = settings.movies() ? between(sizes, position) : swing.median();
      plane(amplitude, frame)[pixel] = (float) size;
      if (size >= settings.weakest()) {
        plane(frequency, frame)[pixel] =
            (float) (settings.movies() ? between(hz, position) : rate.median());
        plane(phase, frame)[pixel] = (float) readout.phaseAt(seconds);
      }
    }
  }

  private static double between(double[] values, double position) {
    double within = Math.max(0, Math.min(values.length - 1, position));
    int before = (int) within;
    return within == before
        ? values[before]
        : values[before] + (within - before) * (values[before + 1] - values[before]);
  }

  private static float[] plane(ImageStack stack, int frame) {
    return (float[]) stack.getPixels(frame + 1);
  }
}
