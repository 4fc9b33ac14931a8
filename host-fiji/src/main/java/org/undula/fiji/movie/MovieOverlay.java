package org.undula.fiji.movie;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.figure.ColourScale;
import org.undula.figure.Picture;
import org.undula.fiji.history.History;
import org.undula.fiji.window.Presenter;
import org.undula.movie.CellMaps;
import org.undula.movie.Maps;
import org.undula.movie.Movie;
import org.undula.movie.Regions;

/**
 * Draws results on the movie that they came from. The user's own overlay stays, and no pixel
 * changes.
 */
public final class MovieOverlay {
  private static final String PART = "undula.overlay";
  private static final String RESULT = "result";
  private static final String LIGHT = "light";
  private static final double OPACITY = 0.65;

  /** With more outlines than this, cells that move are drawn where they first appear. */
  private static final int MOST_OUTLINES = 50_000;

  private MovieOverlay() {}

  /** Shows a run's cells or its main map, and lets commands find the run on the movie's window. */
  public static void show(Result result, History history) {
    Optional<CellMaps> cells = CellMaps.of(result).filter(found -> found.usual().isPresent());
    if (cells.isPresent()) {
      colour(result, cells.get().usual().orElseThrow(), history);
      return;
    }
    result
        .find(Movie.class)
        .flatMap(OpenStack::imageOf)
        .ifPresent(
            image ->
                result
                    .find(Maps.class)
                    .ifPresent(
                        maps -> {
                          Picture picture = maps.pictures().get(0);
                          int bin =
                              (int)
                                  Math.round(
                                      maps.scale().pixelWidth()
                                          / result.get(Movie.class).scale().pixelWidth());
                          List<Roi> parts = new ArrayList<>(List.of(map(picture, bin)));
                          parts.addAll(Marks.pointers(picture, bin));
                          parts.addAll(Marks.colourBar(picture, image));
                          attach(image, parts, history);
                        }));
  }

  /**
   * Fills each cell with the colour of one of its measures. A cell without a value is only
   * outlined.
   */
  static void colour(Result result, String measure, History history) {
    Movie movie = result.get(Movie.class);
    CellMaps cells = CellMaps.of(result).orElseThrow();
    OpenStack.imageOf(movie)
        .ifPresent(
            image -> {
              Picture picture = cells.picture(measure);
              ColourScale scale = picture.colours();
              Channel values = cells.values(measure);
              List<Roi> parts = new ArrayList<>();
              outlines(
                  image,
                  movie,
                  cells.regions(),
                  any -> true,
                  (region, outline) -> {
                    if (Double.isNaN(values.get(region))) {
                      outline.setStrokeColor(Color.LIGHT_GRAY);
                    } else {
                      outline.setFillColor(
                          new Color(
                              scale.colour(scale.position(values.get(region)))
                                  | ((int) (255 * OPACITY) << 24),
                              true));
                    }
                    parts.add(outline);
                  });
              parts.addAll(Marks.colourBar(picture, image));
              attach(image, parts, history);
            });
  }

  /** Outlines one cell, in place of what was lit before. */
  public static void light(Movie movie, Regions regions, int region) {
    OpenStack.imageOf(movie)
        .ifPresent(
            image -> {
              List<Roi> parts = new ArrayList<>();
              outlines(
                  image,
                  movie,
                  regions,
                  each -> each == region,
                  (any, outline) -> parts.add(outline));
              light(image, parts);
            });
  }

  /** Outlines the square round a pixel, in place of what was lit before. */
  public static void light(Movie movie, int x, int y) {
    OpenStack.imageOf(movie).ifPresent(image -> light(image, List.of(new Roi(x - 1, y - 1, 3, 3))));
  }

  /** Takes the outline off again. */
  public static void dim(Movie movie) {
    OpenStack.imageOf(movie).ifPresent(image -> light(image, List.of()));
  }

  private static void light(ImagePlus image, List<Roi> outlines) {
    for (Roi outline : outlines) {
      outline.setStrokeColor(Color.MAGENTA);
      outline.setUnscalableStrokeWidth(3);
    }
    replace(image, LIGHT, outlines);
  }

  private static void outlines(
      ImagePlus image,
      Movie movie,
      Regions regions,
      IntPredicate wanted,
      BiConsumer<Integer, Roi> into) {
    int[] chosen = IntStream.range(0, regions.names().size()).filter(wanted).toArray();
    boolean follow = regions.move() && (long) chosen.length * movie.time().size() <= MOST_OUTLINES;
    for (int frame = 0; frame < (follow ? movie.time().size() : 1); frame++) {
      int shown = movie.sourceFrame(frame) + 1;
      int[][] moved = follow ? regions.inFrame(frame) : new int[0][];
      for (int region : chosen) {
        int[] pixels = follow ? moved[region] : regions.pixels(region);
        if (pixels.length > 0) {
          Roi outline = Rois.outline(pixels, image.getWidth());
          outline.setName(regions.names().get(region));
          if (follow && image.isHyperStack()) {
            outline.setPosition(
                0, image.getNFrames() > 1 ? 0 : shown, image.getNFrames() > 1 ? shown : 0);
          } else if (follow) {
            outline.setPosition(shown);
          }
          into.accept(region, outline);
        }
      }
    }
  }

  private static Roi map(Picture picture, int bin) {
    ColourScale scale = picture.colours();
    ColorProcessor colours = new ColorProcessor(picture.columns() * bin, picture.rows() * bin);
    for (int y = 0; y < colours.getHeight(); y++) {
      double[] row =
          picture.values().toArray(y / bin * picture.columns(), (y / bin + 1) * picture.columns());
      for (int x = 0; x < colours.getWidth(); x++) {
        colours.set(
            x, y, Double.isNaN(row[x / bin]) ? 0 : scale.colour(scale.position(row[x / bin])) | 1);
      }
    }
    ImageRoi map = new ImageRoi(0, 0, colours);
    map.setZeroTransparent(true);
    map.setOpacity(OPACITY);
    map.setName(picture.values().name());
    return map;
  }

  private static void attach(ImagePlus image, List<Roi> parts, History history) {
    history.latest(Movie.class).ifPresent(movie -> Presenter.attach(image, movie, history));
    replace(image, RESULT, parts);
    Marks.enlarge(image);
  }

  /** The new overlay is made aside, since the old one may be being painted. */
  private static synchronized void replace(ImagePlus image, String part, List<Roi> parts) {
    Overlay old = image.getOverlay();
    Overlay overlay = old == null ? new Overlay() : old.create();
    parts.forEach(roi -> roi.setProperty(PART, part));
    Stream.concat(
            Stream.ofNullable(old)
                .flatMap(all -> Arrays.stream(all.toArray()))
                .filter(roi -> !part.equals(roi.getProperty(PART))),
            parts.stream())
        .sorted(Comparator.comparing(roi -> LIGHT.equals(roi.getProperty(PART))))
        .forEachOrdered(overlay::add);
    image.setOverlay(overlay);
    image.setHideOverlay(false);
  }
}
