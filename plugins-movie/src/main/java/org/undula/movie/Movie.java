package org.undula.movie;

import java.util.Optional;
import java.util.function.Consumer;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.DataNames;
import org.undula.data.Recorded;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;

/**
 * Frames at even times, with calibrated space. They are read when they are needed, so a movie may
 * be larger than the heap. Steps analyse its chosen {@link #channel}. NaN is a missing value.
 */
@DataNames.Called("a movie")
public final class Movie implements Recorded {
  private static final int GLANCE_FRAMES = 24;

  /** The pixels of a movie, wherever they are. They never change, and any thread may read them. */
  @FunctionalInterface
  public interface Frames {
    /** Copies whole rows of one frame of one channel to the start of an array. All count from 0. */
    void read(int channel, int frame, int firstRow, int rows, float[] into);
  }

  private final Frames frames;
  private final Scale scale;
  private final TimeAxis time;
  private int channels = 1;
  private int channel;
  private String unit = "";
  private Optional<Signal.Origin> origin = Optional.empty();

  /** Creates a movie of one channel. */
  public Movie(Frames frames, Scale scale, TimeAxis time) {
    if (time.size() < 2) {
      throw new UndulaException(
          "It has a single frame, but a movie needs several. Choose a time-lapse stack.");
    }
    this.frames = frames;
    this.scale = scale;
    this.time = time;
  }

  /** Wraps an image whose axes are x, y and time, without a copy. */
  public static Movie of(RandomAccessibleInterval<? extends RealType<?>> image, double rateHz) {
    if (image.numDimensions() != 3) {
      throw new UndulaException(
          "A movie has the axes x, y and time, but this image has "
              + image.numDimensions()
              + " axes. Choose one channel and slice.");
    }
    int width = Math.toIntExact(image.dimension(0));
    return new Movie(
        (channel, frame, firstRow, rows, into) -> {
          RandomAccess<? extends RealType<?>> at = image.randomAccess();
          at.setPosition(image.min(2) + frame, 2);
          for (int i = 0; i < rows * width; i++) {
            at.setPosition(image.min(0) + i % width, 0);
            at.setPosition(image.min(1) + firstRow + i / width, 1);
            into[i] = at.get().getRealFloat();
          }
        },
        Scale.ofPixels(width, Math.toIntExact(image.dimension(1))),
        new TimeAxis(0, rateHz, Math.toIntExact(image.dimension(2))));
  }

  /**
   * Creates a movie from frames that each have their own time, by interpolating them at their usual
   * interval. Where more than two frames in a row are lacking, the values are missing.
   */
  public static Movie atTimes(Frames frames, Scale scale, double[] seconds) {
    EvenFrames even = new EvenFrames(frames, scale.width(), seconds);
    return new Movie(even, scale, even.time());
  }

  private Movie with(Frames newFrames, Scale newScale, Consumer<Movie> change) {
    Movie copy = new Movie(newFrames, newScale, time);
    copy.channels = channels;
    copy.channel = channel;
    copy.unit = unit;
    copy.origin = origin;
    change.accept(copy);
    return copy;
  }

  /** Returns this movie with so many channels, of which one, counted from 0, is analysed. */
  public Movie withChannel(int chosen, int count) {
    if (chosen < 0 || chosen >= count) {
      throw new UndulaException(
          "The movie has no channel "
              + (chosen + 1)
              + ". Choose "
              + (count == 1 ? "1." : "from 1 to " + count + "."));
    }
    return with(
        frames,
        scale,
        copy -> {
          copy.channel = chosen;
          copy.channels = count;
        });
  }

  /** Returns this movie with square pixels of a size. */
  public Movie withPixelSize(double size, String lengthUnit) {
    return with(frames, scale.withPixelSize(size, lengthUnit), copy -> {});
  }

  /** Returns this movie with the unit of its values. */
  public Movie withUnit(String newUnit) {
    return with(frames, scale, copy -> copy.unit = newUnit);
  }

  /** Returns this movie, marked with where it came from. */
  public Movie withOrigin(Signal.Origin newOrigin) {
    return with(frames, scale, copy -> copy.origin = Optional.of(newOrigin));
  }

  /** Returns a view in which squares of this side are averaged. Incomplete squares are left out. */
  public Movie binned(int side) {
    if (side == 1) {
      return this;
    }
    int tall = Math.min(side, scale.height());
    if (side < 1 || side > scale.width()) {
      throw new UndulaException(
          "bin is " + side + ", but the movie has " + scale.size() + ". Lower it.");
    }
    int width = scale.width() / side;
    return with(
        (own, frame, firstRow, rows, into) -> {
          float[] fine = new float[rows * tall * scale.width()];
          frames.read(own, frame, firstRow * tall, rows * tall, fine);
          for (int square = 0; square < rows * width; square++) {
            double sum = 0;
            int present = 0;
            for (int y = 0, start = square / width * tall * scale.width() + square % width * side;
                y < tall;
                y++, start += scale.width()) {
              for (int at = start; at < start + side; at++) {
                if (!Float.isNaN(fine[at])) {
                  sum += fine[at];
                  present++;
                }
              }
            }
            into[square] = (float) (sum / present);
          }
        },
        new Scale(
            width,
            scale.height() / tall,
            scale.pixelWidth() * side,
            scale.pixelHeight() * tall,
            scale.unit(),
            scale.xOrigin() / side,
            scale.yOrigin() / tall),
        copy -> {});
  }

  /** Returns the size and the calibration of a frame. */
  public Scale scale() {
    return scale;
  }

  /** Returns the times of the frames. */
  public TimeAxis time() {
    return time;
  }

  /** Returns the number of channels. */
  public int channels() {
    return channels;
  }

  /** Returns the channel that is analysed, counted from 0. */
  public int channel() {
    return channel;
  }

  /** Returns the unit of the values, or "". */
  public String unit() {
    return unit;
  }

  @Override
  public Optional<Signal.Origin> origin() {
    return origin;
  }

  /** Returns the frame that was taken nearest to one of the even times, as its source counts. */
  public int sourceFrame(int frame) {
    return frames instanceof EvenFrames even ? even.nearest(frame) : frame;
  }

  /** Returns how many frames were taken, which may differ from the number of even times. */
  public int sourceFrames() {
    return frames instanceof EvenFrames even ? even.taken() : time.size();
  }

  /** Copies whole rows of a frame to the start of an array. */
  public void read(int frame, int firstRow, int rows, float[] into) {
    frames.read(channel, frame, firstRow, rows, into);
  }

  /** Returns a copy of a frame, row by row. */
  public float[] frame(int index) {
    float[] pixels = new float[scale.pixels()];
    read(index, 0, scale.height(), pixels);
    return pixels;
  }

  /** Returns the mean of a few frames from all over the movie, on which to draw results. */
  public float[] glance() {
    int count = Math.min(GLANCE_FRAMES, time.size());
    float[] mean = new float[scale.pixels()];
    byte[] present = new byte[mean.length];
    for (int i = 0; i < count; i++) {
      float[] frame = frame((int) ((i + 0.5) * time.size() / count));
      for (int pixel = 0; pixel < mean.length; pixel++) {
        if (Float.isFinite(frame[pixel])) {
          present[pixel]++;
          mean[pixel] += (frame[pixel] - mean[pixel]) / present[pixel];
        }
      }
    }
    return mean;
  }

  /** Returns a view with the axes x, y and time. Each of its accessors holds one frame. */
  public RandomAccessibleInterval<FloatType> image() {
    return Views.interval(
        new FunctionRandomAccessible<FloatType>(
            3,
            () -> {
              float[] pixels = new float[scale.pixels()];
              int[] held = {-1};
              return (at, value) -> {
                if (held[0] != at.getIntPosition(2)) {
                  held[0] = at.getIntPosition(2);
                  read(held[0], 0, scale.height(), pixels);
                }
                value.set(pixels[at.getIntPosition(1) * scale.width() + at.getIntPosition(0)]);
              };
            },
            FloatType::new),
        new FinalInterval(scale.width(), scale.height(), time.size()));
  }

  @Override
  public String toString() {
    return "Movie of "
        + scale.size()
        + ", "
        + time.size()
        + " frames "
        + Units.time(time.stepSeconds())
        + " apart";
  }
}
