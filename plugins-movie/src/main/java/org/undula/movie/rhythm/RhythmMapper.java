package org.undula.movie.rhythm;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.movie.Maps;
import org.undula.movie.Movie;
import org.undula.movie.RhythmMaps;
import org.undula.movie.Scale;
import org.undula.movie.Traces;
import org.undula.operator.Periods;
import org.undula.report.Plain;

/** Maps the rhythm of a movie in two passes: one finds it, and one measures it where it is. */
final class RhythmMapper {
  private static final int FEWEST_FRAMES = 16;
  private static final int TILE_ROWS = 32;
  private static final double FEW_CYCLES = 4;
  private static final double FEW_FRAMES_PER_CYCLE = 3;

  /** Periods whose quartiles differ by this ratio may be those of smooth noise, over few cycles. */
  private static final double SCATTERED = 1.15;

  /**
   * @param level the share of the pixels with a period that may have it by chance
   * @param keepGlow whether to keep what {@link Glow} finds
   */
  record Settings(Optional<Periods> periods, double level, boolean keepGlow) {}

  private final Movie movie;
  private final Scale scale;
  private final int frames;
  private final Settings settings;
  private final float[] mean;

  private RhythmMapper(Movie movie, Settings settings) {
    this.movie = movie;
    this.settings = settings;
    scale = movie.scale();
    frames = movie.time().size();
    mean = new float[scale.pixels()];
  }

  static RhythmMaps map(Movie movie, Settings settings, Job job) {
    if (movie.time().size() < FEWEST_FRAMES) {
      throw new UndulaException(
          "The movie has "
              + movie.time().size()
              + " frames, but a rhythm needs at least "
              + FEWEST_FRAMES
              + ". Record for longer.");
    }
    job.requireMemory(18.0 * movie.scale().pixels(), "The maps", "Raise bin");
    return new RhythmMapper(movie, settings).map(job);
  }

  private RhythmMaps map(Job job) {
    Strip strip = new Strip(movie, job);
    double first = strip.count() == 1 ? 0.85 : 0.65;
    float[] frequency = find(strip, job.part(0, first));
    float[] amplitude = new float[frequency.length];
    float[] phase = new float[frequency.length];
    measure(strip, frequency, amplitude, phase, job.part(first, 1));
    int[] glow =
        settings.keepGlow() ? new int[0] : Glow.find(frequency, amplitude, phase, mean, frames);
    if (glow.length > 0) {
      job.note(
          Math.round(100.0 * glow.length / frequency.length)
              + "% of the frame swings faintly and in step, as scattered light or a flickering lamp does, and was left blank. Set glow=true to keep it.");
      Arrays.stream(glow).forEach(pixel -> frequency[pixel] = Float.NaN);
    }
    float[] period = new float[frequency.length];
    for (int pixel = 0; pixel < period.length; pixel++) {
      period[pixel] =
          (float) (movie.time().stepSeconds() / Mask.pooled(frequency, amplitude, scale, pixel));
    }
    for (int pixel = 0; pixel < period.length; pixel++) {
      if (Float.isNaN(period[pixel])) {
        amplitude[pixel] = Float.NaN;
        phase[pixel] = Float.NaN;
      }
    }
    Channel sizes = Maps.values("Amplitude", movie.unit(), amplitude);
    RhythmMaps maps =
        new RhythmMaps(
            scale,
            Maps.values("Period", "s", period),
            sizes,
            Maps.values("Phase", "rad", phase),
            movie.time().seconds(Math.floorDiv(frames, 2)),
            Maps.values("Brightness", movie.unit(), mean),
            example(amplitude, sizes.quantiles(0.9)[0]));
    caution(maps.period().quantiles(0.25, 0.5, 0.75), job);
    return maps;
  }

  /** Returns the cycles per frame of each pixel that has a rhythm. */
  private float[] find(Strip strip, Job job) {
    double duration = movie.time().durationSeconds();
    double fewest = settings.periods().map(range -> duration * range.fminHz()).orElse(0.0);
    double most =
        settings.periods().map(range -> duration * range.fmaxHz()).orElse((double) frames);
    if (most < PeakTest.FEWEST_CYCLES || fewest > frames / 2.0 - 1) {
      throw new UndulaException(
          "This movie can show periods from "
              + reach()
              + ", and periods lies outside that. Change it, or check the frame rate.");
    }
    SharedRhythm shared = new SharedRhythm(scale, frames);
    float[] frequency = screen(strip, shared, fewest, most, false, job);
    if (!hasSlow(frequency) || !shared.isSmoothNoise(strip)) {
      return frequency;
    }
    job.note(
        "The field changes smoothly and has no period of its own, as after denoising in time. A rhythm of few cycles had to stand out from that.");
    return screen(strip, shared, fewest, most, true, job.part(1, 1));
  }

  /** Returns whether more of the pixels with a rhythm have few cycles than chance accounts for. */
  private boolean hasSlow(float[] frequency) {
    return IntStream.range(0, frequency.length)
            .filter(pixel -> frequency[pixel] > 0)
            .map(pixel -> frequency[pixel] * frames < SharedRhythm.MOST_CYCLES ? 1 : 0)
            .average()
            .orElse(0)
        > settings.level();
  }

  /**
   * Tests every pixel for a rhythm within a range of cycles per record.
   *
   * @param smooth whether an earlier pass has sampled the field, and found its noise smooth
   */
  private float[] screen(
      Strip strip, SharedRhythm shared, double fewest, double most, boolean smooth, Job job) {
    Backgrounds backgrounds = new Backgrounds(frames, Screen.length(frames), smooth);
    Screen.Findings found = new Screen.Findings(scale.pixels());
    int columns = Screen.columns(frames);
    int across = (scale.width() - 1) / columns + 1;
    for (int index = 0; index < strip.count(); index++) {
      Job part = job.part(index / (double) strip.count(), (index + 1.0) / strip.count());
      strip.load(index, part.part(0, 0.3));
      if (!smooth) {
        shared.sample(strip);
      }
      System.arraycopy(
          strip.means,
          (strip.from - strip.top) * scale.width(),
          mean,
          strip.from * scale.width(),
          (strip.to - strip.from) * scale.width());
      part.part(0.3, 1)
          .forEach(
              across * ((strip.to - strip.from - 1) / TILE_ROWS + 1),
              () -> new Screen(scale, frames, new PeakTest(backgrounds, fewest, most)),
              (screen, tile) -> {
                int left = tile % across * columns;
                int top = strip.from + tile / across * TILE_ROWS;
                screen.run(
                    strip,
                    new Span(left, Math.min(scale.width(), left + columns)),
                    new Span(top, Math.min(strip.to, top + TILE_ROWS)),
                    found);
              });
    }
    return Mask.of(
        found,
        scale,
        frames,
        settings.level(),
        () -> shared.cycles(strip, fewest, most),
        job.silent());
  }

  private void measure(Strip strip, float[] frequency, float[] amplitude, float[] phase, Job job) {
    int width = scale.width();
    for (int done = 0; done < strip.count(); done++) {
      // The last strip is still held.
      int index = strip.count() - 1 - done;
      Span rows = strip.rowsOf(index);
      if (IntStream.range(rows.from() * width, rows.to() * width)
          .noneMatch(pixel -> frequency[pixel] > 0)) {
        continue;
      }
      Job part = job.part(done / (double) strip.count(), (done + 1.0) / strip.count());
      strip.load(index, part.part(0, 0.7));
      part.part(0.7, 1)
          .forEach(
              rows.size(),
              () -> new Swing(frames),
              (swing, row) -> {
                for (int pixel = (rows.from() + row) * width, end = pixel + width;
                    pixel < end;
                    pixel++) {
                  if (frequency[pixel] > 0) {
                    swing.measure(strip.values, pixel - strip.top * width, frequency[pixel]);
                    amplitude[pixel] = (float) swing.amplitude;
                    phase[pixel] = (float) swing.phase;
                    frequency[pixel] = (float) swing.refined(frequency[pixel]);
                  }
                }
              });
    }
  }

  private Signal example(float[] amplitude, double strong) {
    int chosen = scale.height() / 2 * scale.width() + scale.width() / 2;
    double nearest = Double.POSITIVE_INFINITY;
    for (int pixel = 0; pixel < amplitude.length; pixel++) {
      if (Math.abs(amplitude[pixel] - strong) < nearest) {
        nearest = Math.abs(amplitude[pixel] - strong);
        chosen = pixel;
      }
    }
    return Traces.ofPixel(movie, chosen % scale.width(), chosen / scale.width(), 0);
  }

  private String reach() {
    return Plain.value(2 * movie.time().stepSeconds(), "s")
        + " to "
        + Plain.value(movie.time().durationSeconds() / PeakTest.FEWEST_CYCLES, "s");
  }

  private void caution(double[] quartiles, Job job) {
    double period = quartiles[1];
    double cycles = movie.time().durationSeconds() / period;
    if (Double.isNaN(period)) {
      job.warn(
          "No part of the movie has a rhythm that stands out from its noise. It can show periods from "
              + reach()
              + ". For a faint rhythm, raise bin. For a few sharp beats, use contractions.");
    } else if (cycles < (quartiles[2] > SCATTERED * quartiles[0] ? 2 : 1) * FEW_CYCLES) {
      job.warn(
          "The movie holds only "
              + Words.number(Math.rint(10 * cycles) / 10)
              + " cycles, so the period is rough, and a slow drift could feign it. Record for longer.");
    } else if (frames / cycles < FEW_FRAMES_PER_CYCLE) {
      job.warn(
          "A cycle has fewer than three frames, so it may be the alias of a faster rhythm. Record at a higher rate.");
    }
  }
}
