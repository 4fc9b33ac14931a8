package org.undula.movie;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.DataNames;
import org.undula.data.Labels;
import org.undula.data.Recorded;
import org.undula.data.Signal;
import org.undula.data.Table;

/**
 * Named parts of a movie's frame, such as cells, each of which becomes a member of a study. A pixel
 * is given as {@code y * width + x}. Regions may overlap, and may move.
 */
@DataNames.Called("regions")
public final class Regions implements Recorded {
  private final Scale scale;
  private final List<String> names;
  private final int[][] usual;
  private final double[][] places;
  private final @Nullable IntFunction<int[][]> moving;
  private final Optional<Signal.Origin> origin;

  private Regions(
      Scale scale,
      List<String> names,
      int[][] usual,
      double[][] places,
      @Nullable IntFunction<int[][]> moving,
      Optional<Signal.Origin> origin) {
    this.scale = scale;
    this.names = List.copyOf(names);
    this.usual = usual;
    this.places = places;
    this.moving = moving;
    this.origin = origin;
  }

  /** Creates regions that stay where they are. A repeated name is numbered from 2. */
  public static Regions of(Scale scale, List<String> names, List<int[]> pixels) {
    if (names.isEmpty() || names.size() != pixels.size()) {
      throw new IllegalArgumentException("Give at least one region, and a name for each.");
    }
    Set<String> distinct = new LinkedHashSet<>();
    for (int i = 0; i < names.size(); i++) {
      if (pixels.get(i).length == 0
          || Arrays.stream(pixels.get(i)).anyMatch(pixel -> pixel < 0 || pixel >= scale.pixels())) {
        throw new UndulaException(
            "The region '"
                + names.get(i)
                + "' lies outside the movie's "
                + scale.size()
                + ". Use regions that were drawn on this movie.");
      }
      String name = names.get(i);
      for (int copy = 2; !distinct.add(name); copy++) {
        name = names.get(i) + "_" + copy;
      }
    }
    int[][] copies = pixels.stream().map(int[]::clone).toArray(int[][]::new);
    return new Regions(
        scale,
        List.copyOf(distinct),
        copies,
        Arrays.stream(copies).map(each -> centre(each, scale.width())).toArray(double[][]::new),
        null,
        Optional.empty());
  }

  /** Cuts the frame into squares of a side in pixels, which are named by row and column. */
  public static Regions grid(Scale scale, int side) {
    if (side < 1) {
      throw new UndulaException("The grid's side is " + side + ", but must be 1 pixel or more.");
    }
    List<String> names = new ArrayList<>();
    List<int[]> squares = new ArrayList<>();
    for (int top = 0; top < scale.height(); top += side) {
      for (int left = 0; left < scale.width(); left += side) {
        int wide = Math.min(side, scale.width() - left);
        int first = top * scale.width() + left;
        names.add("r" + (top / side + 1) + "c" + (left / side + 1));
        squares.add(
            IntStream.range(0, wide * Math.min(side, scale.height() - top))
                .map(i -> first + i / wide * scale.width() + i % wide)
                .toArray());
      }
    }
    return of(scale, names, squares);
  }

  /**
   * Makes a region of each number above 0 in a label image, in the order of the numbers.
   *
   * @param labels the label image, whose first channel is read
   * @param size its size
   * @param count its frames: one, or as many as the movie has
   */
  public static Regions ofLabels(Movie movie, Movie.Frames labels, Scale size, int count, Job job) {
    Scale scale = movie.scale();
    if (size.width() != scale.width() || size.height() != scale.height()) {
      throw new UndulaException(
          "The labels have "
              + size.size()
              + ", but the movie has "
              + scale.size()
              + ". Segment the movie at its own size.");
    }
    if (count != 1 && count != movie.sourceFrames()) {
      throw new UndulaException(
          "The labels have "
              + count
              + " frames, but the movie has "
              + movie.sourceFrames()
              + ". Give one label image for all frames, or one for each.");
    }
    Tracks tracks = new Tracks(labels, scale, count, job);
    return new Regions(
        scale,
        tracks.names(),
        tracks.firstPixels(),
        tracks.places(),
        count == 1 ? null : frame -> tracks.pixels(movie.sourceFrame(frame)),
        Optional.empty());
  }

  static double[] centre(int[] pixels, int width) {
    double[] centre = new double[2];
    for (int pixel : pixels) {
      int row = pixel / width;
      centre[0] += pixel % width;
      centre[1] += row;
    }
    return new double[] {centre[0] / pixels.length, centre[1] / pixels.length};
  }

  /** Returns these regions, marked with the file that they came from. */
  public Regions withFile(Path file) {
    return new Regions(
        scale,
        names,
        usual,
        places,
        moving,
        Optional.of(new Signal.Origin(Optional.of(file), List.of(), List.of())));
  }

  @Override
  public Optional<Signal.Origin> origin() {
    return origin;
  }

  /** Returns the size and the calibration of the frame. */
  public Scale scale() {
    return scale;
  }

  /** Returns the names. */
  public List<String> names() {
    return names;
  }

  /** Returns whether each frame has regions of its own. */
  public boolean move() {
    return moving != null;
  }

  /** Returns the pixels of a region. For one that moves, they are those where it first appears. */
  public int[] pixels(int region) {
    return usual[region].clone();
  }

  /** Returns the pixels of every region in a frame. A region that is absent has none. */
  public int[][] inFrame(int frame) {
    return moving == null
        ? Arrays.stream(usual).map(int[]::clone).toArray(int[][]::new)
        : moving.apply(frame);
  }

  /**
   * Returns the centroids in the image's unit. That of a region that moves is the mean over time.
   */
  public Labels places() {
    return new Labels(
        names,
        List.of(
            Table.Column.ofNumbers(
                    Labels.X,
                    Arrays.stream(places).mapToDouble(place -> scale.x(place[0])).toArray())
                .withUnit(scale.unit()),
            Table.Column.ofNumbers(
                    Labels.Y,
                    Arrays.stream(places).mapToDouble(place -> scale.y(place[1])).toArray())
                .withUnit(scale.unit())));
  }

  /**
   * Returns the last region that holds a pixel in a frame, or -1. The frame -1 is as in {@link
   * #pixels}.
   */
  public int at(int pixel, int frame) {
    int[][] all = placed(frame);
    return IntStream.range(0, all.length)
        .filter(region -> Arrays.stream(all[region]).anyMatch(own -> own == pixel))
        .max()
        .orElse(-1);
  }

  private int[][] placed(int frame) {
    return moving == null || frame < 0 ? usual : moving.apply(frame);
  }

  /**
   * Returns a frame in which each region has its value, and all else is NaN. The frame -1 is as in
   * {@link #pixels}.
   */
  public float[] paint(int frame, IntToDoubleFunction valueOfRegion) {
    int[][] all = placed(frame);
    float[] image = new float[scale.pixels()];
    Arrays.fill(image, Float.NaN);
    for (int region = 0; region < usual.length; region++) {
      float value = (float) valueOfRegion.applyAsDouble(region);
      for (int pixel : all[region]) {
        image[pixel] = value;
      }
    }
    return image;
  }

  @Override
  public String toString() {
    return names.size() + " regions in " + scale.size();
  }
}
