package org.undula.fiji.movie;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.filter.ThresholdToSelection;
import ij.plugin.frame.RoiManager;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.fiji.window.RidgeLines;
import org.undula.movie.Regions;

/** Finds the ROIs that a command is to use. */
public final class Rois {

  /** The ROI Manager's ROIs if it has any, and else the selection. */
  public static final String AUTO = "auto";

  /** The ROI Manager's ROIs. */
  public static final String MANAGER = "manager";

  /** The image's selection. */
  public static final String SELECTION = "selection";

  /** Explains the choice. */
  public static final String HELP =
      "With auto, the ROI Manager's if it has any, and otherwise the image's selection.";

  private Rois() {}

  /**
   * Returns the suitable ROIs, never Undula's own ridges. Only a choice of the selection, or auto,
   * can come up empty.
   */
  public static List<Roi> find(String choice, ImagePlus image, Predicate<Roi> suitable) {
    List<Roi> listed = choice.equals(SELECTION) ? List.of() : listed(suitable);
    if (listed.isEmpty() && choice.equals(MANAGER)) {
      throw new UndulaException(
          "The ROI Manager holds no suitable ROI. Draw one and press t to add it.");
    }
    return listed.isEmpty() ? Stream.ofNullable(image.getRoi()).filter(suitable).toList() : listed;
  }

  static List<Roi> listed(Predicate<Roi> suitable) {
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance2();
    return manager == null
        ? List.of()
        : Arrays.stream(manager.getRoisAsArray())
            .filter(roi -> !RidgeLines.isRidge(roi))
            .filter(suitable)
            .toList();
  }

  /** Returns the pixels that ImageJ measures in each ROI. */
  public static Regions regions(List<Roi> rois, List<String> names, OpenStack stack) {
    return Regions.of(
        stack.scale(),
        names,
        IntStream.range(0, rois.size())
            .mapToObj(i -> pixelsOf(rois.get(i), names.get(i), stack.image()))
            .toList());
  }

  private static int[] pixelsOf(Roi roi, String name, ImagePlus image) {
    Rectangle frame = new Rectangle(image.getWidth(), image.getHeight());
    IntStream.Builder inside = IntStream.builder();
    for (java.awt.Point point : roi) {
      if (frame.contains(point)) {
        inside.add(point.y * frame.width + point.x);
      }
    }
    int[] pixels = inside.build().toArray();
    if (pixels.length == 0) {
      throw new UndulaException(
          "The ROI '"
              + name
              + "' covers no pixel of '"
              + image.getTitle()
              + "'. Move or delete it.");
    }
    return pixels;
  }

  /** Returns the ROI that covers some pixels of an image of a width. */
  static Roi outline(int[] pixels, int width) {
    Rectangle box = new Rectangle(pixels[0] % width, pixels[0] / width, 1, 1);
    Arrays.stream(pixels)
        .forEach(pixel -> box.add(new Rectangle(pixel % width, pixel / width, 1, 1)));
    ByteProcessor mask = new ByteProcessor(box.width, box.height);
    Arrays.stream(pixels)
        .forEach(pixel -> mask.set(pixel % width - box.x, pixel / width - box.y, 255));
    mask.setThreshold(255, 255, ImageProcessor.NO_LUT_UPDATE);
    Roi outline = new ThresholdToSelection().convert(mask);
    outline.setLocation(box.x, box.y);
    return outline;
  }

  /** Returns the ROIs' names, made distinct. */
  public static List<String> names(List<Roi> rois) {
    Set<String> names = new LinkedHashSet<>();
    for (Roi roi : rois) {
      String base =
          roi.getName() == null || roi.getName().isBlank()
              ? "roi" + (names.size() + 1)
              : roi.getName();
      String name = base;
      for (int copy = 2; !names.add(name); copy++) {
        name = base + "_" + copy;
      }
    }
    return List.copyOf(names);
  }
}
