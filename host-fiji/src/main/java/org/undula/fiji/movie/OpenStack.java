package org.undula.fiji.movie;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.WeakHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.TimeAxis;
import org.undula.fiji.command.TimeUnits;
import org.undula.fiji.command.WindowCommand;
import org.undula.movie.FrameTimes;
import org.undula.movie.Movie;
import org.undula.movie.Scale;

/**
 * An open image as the frames of a movie, in its current slice. In a plain stack, every slice is a
 * frame. Nothing is copied, and a virtual stack is read when a frame is needed.
 */
public final class OpenStack {
  /** The image behind each movie that is still in use. */
  private static final Map<Movie, Integer> IMAGES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final Pattern ELAPSED =
      Pattern.compile("\"ElapsedTime-ms\"\\s*:\\s*\"?(\\d+\\.?\\d*)");

  private final ImagePlus image;

  OpenStack(ImagePlus image) {
    this.image = image;
  }

  /** Throws an {@link UndulaException} if the image has a single frame. */
  public static OpenStack of(ImagePlus image) {
    OpenStack stack = new OpenStack(image);
    if (stack.count() < 2) {
      throw new UndulaException(
          "'" + image.getTitle() + "' has a single frame. Click on a time-lapse stack first.");
    }
    return stack;
  }

  /** Returns the stack in the active window. */
  public static OpenStack active() {
    return of(WindowCommand.activeImage("a time-lapse stack"));
  }

  /** Returns the image that a movie was taken from, if it is still open and of that size. */
  public static Optional<ImagePlus> imageOf(Movie movie) {
    return Optional.ofNullable(IMAGES.get(movie))
        .map(WindowManager::getImage)
        .filter(
            open ->
                open.getWidth() == movie.scale().width()
                    && open.getHeight() == movie.scale().height());
  }

  /** Returns the image. */
  public ImagePlus image() {
    return image;
  }

  int count() {
    return image.getNFrames() > 1 ? image.getNFrames() : image.getNSlices();
  }

  private int plane(int channel, int frame) {
    boolean timed = image.getNFrames() > 1;
    return image.getStackIndex(
        channel + 1, timed ? image.getSlice() : frame + 1, timed ? frame + 1 : 1);
  }

  Scale scale() {
    Calibration stated = image.getCalibration();
    return new Scale(
        image.getWidth(),
        image.getHeight(),
        stated.pixelWidth,
        stated.pixelHeight,
        stated.getUnit(),
        stated.xOrigin,
        stated.yOrigin);
  }

  /** Returns calibrated values, and the brightness of colours. */
  Movie.Frames frames() {
    ImageStack stack = image.getStack();
    int count = count();
    int width = image.getWidth();
    int[] planes =
        IntStream.range(0, image.getNChannels() * count)
            .map(i -> plane(i / count, i % count))
            .toArray();
    // Closing a window empties its stack, but its results may still be looked at.
    Object[] held =
        stack.isVirtual()
            ? new Object[0]
            : Arrays.stream(planes).mapToObj(stack::getPixels).toArray();
    float[] table = image.getCalibration().getCTable();
    String title = image.getTitle();
    return (channel, frame, firstRow, rows, into) -> {
      Object pixels;
      if (held.length > 0) {
        pixels = held[channel * count + frame];
      } else {
        synchronized (stack) {
          pixels = stack.getPixels(planes[channel * count + frame]);
        }
      }
      if (pixels == null) {
        throw new UndulaException(
            "Frame " + (frame + 1) + " of '" + title + "' cannot be read. Open the movie again.");
      }
      convert(pixels, firstRow * width, rows * width, table, into);
    };
  }

  private static void convert(
      Object pixels, int from, int count, float @Nullable [] table, float[] into) {
    if (pixels instanceof float[] floats) {
      for (int i = 0; i < count; i++) {
        into[i] = Float.isFinite(floats[from + i]) ? floats[from + i] : Float.NaN;
      }
    } else if (pixels instanceof int[] colours) {
      double[] weights = ColorProcessor.getWeightingFactors();
      for (int i = 0; i < count; i++) {
        int rgb = colours[from + i];
        into[i] =
            (float)
                (weights[0] * ((rgb >> 16) & 255)
                    + weights[1] * ((rgb >> 8) & 255)
                    + weights[2] * (rgb & 255));
      }
    } else {
      for (int i = 0; i < count; i++) {
        int level =
            pixels instanceof byte[] bytes
                ? bytes[from + i] & 0xff
                : ((short[]) pixels)[from + i] & 0xffff;
        into[i] = table == null ? (float) level : table[level];
      }
    }
  }

  /** Returns the movie at a frame rate, with the current channel chosen. */
  public Movie movie(double rateHz) {
    return described(new Movie(frames(), scale(), new TimeAxis(0, rateHz, count())));
  }

  Movie described(Movie plain) {
    Movie movie = plain.withChannel(image.getChannel() - 1, image.getNChannels()).withUnit(unit());
    IMAGES.put(movie, image.getID());
    return movie;
  }

  /**
   * Returns the frame rate, if the frame interval is set. The speed at which ImageJ plays a stack
   * is not that.
   */
  public OptionalDouble rateHz() {
    return TimeUnits.rateHz(
        image.getCalibration().frameInterval, image.getCalibration().getTimeUnit());
  }

  /**
   * Returns whether the interval is 1 in ImageJ's default unit, as importers leave an unknown one.
   */
  public boolean hasPlaceholder() {
    return image.getCalibration().frameInterval == 1
        && image.getCalibration().getTimeUnit().equals("sec");
  }

  /** Says why the rate is unknown or in doubt, and where ImageJ keeps it. */
  public String lackOfRate() {
    return "'"
        + image.getTitle()
        + (hasPlaceholder()
            ? "' has a frame interval of exactly 1 s, which importers write where they know none"
            : "' has no frame interval")
        + " (Image > Properties).";
  }

  /** Returns each frame's time, from Micro-Manager's labels or a table beside the image's file. */
  Optional<double[]> times(Job job) {
    double[] stamps =
        IntStream.range(0, count())
            .mapToObj(
                frame ->
                    ELAPSED.matcher(
                        Objects.toString(image.getStack().getSliceLabel(plane(0, frame)), "")))
            .takeWhile(Matcher::find)
            .mapToDouble(found -> Double.parseDouble(found.group(1)) / 1000)
            .toArray();
    if (stamps.length == count()) {
      return Optional.of(stamps);
    }
    Optional<Path> table =
        Optional.ofNullable(image.getOriginalFileInfo())
            .filter(
                file ->
                    file.directory != null && !file.directory.isEmpty() && file.fileName != null)
            .map(file -> new File(file.directory, file.fileName))
            .filter(File::exists)
            .map(File::toPath)
            .flatMap(FrameTimes::beside);
    try {
      return table.isEmpty()
          ? Optional.empty()
          : Optional.of(FrameTimes.read(table.get(), count()));
    } catch (IOException | UndulaException unfit) {
      job.warn("The frames' own times were not used. " + unfit.getMessage());
      return Optional.empty();
    }
  }

  /** Returns the unit of the pixel values, or "". */
  public String unit() {
    String unit = image.getCalibration().getValueUnit();
    return unit == null || unit.equals(Calibration.DEFAULT_VALUE_UNIT) ? "" : unit;
  }

  /**
   * Returns whether the first frame is made of flat patches of whole numbers, as a segmentation is.
   */
  boolean looksLikeLabels() {
    if (image.getBitDepth() == 24 || image.getNChannels() > 1) {
      return false;
    }
    float[] pixels = new float[image.getWidth() * image.getHeight()];
    frames().read(0, 0, 0, image.getHeight(), pixels);
    int marked = 0;
    int flat = 0;
    boolean varies = false;
    for (int i = 1; i < pixels.length; i++) {
      if (!(pixels[i] >= 0 && pixels[i] == Math.rint(pixels[i]))) {
        return false;
      }
      marked += pixels[i] > 0 ? 1 : 0;
      flat += pixels[i] > 0 && pixels[i] == pixels[i - 1] ? 1 : 0;
      varies |= pixels[i] != pixels[0];
    }
    return varies && flat > 0.6 * marked;
  }

  boolean hasSizeOf(OpenStack other) {
    return image.getWidth() == other.image.getWidth()
        && image.getHeight() == other.image.getHeight();
  }
}
