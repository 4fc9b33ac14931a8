package org.undula.fiji.source;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.fiji.window.RidgeLines;

/** Finds the ROIs that a command is to use. */
final class Regions {
  static final String AUTO = "auto";
  static final String MANAGER = "manager";
  static final String SELECTION = "selection";
  static final String HELP =
      "With auto, the ROI Manager's if it has any, and otherwise the image's selection.";

  private Regions() {}

  /**
   * Returns the suitable ROIs, never Undula's own ridges. Only a choice of the selection, or auto,
   * can come up empty.
   */
  static List<Roi> find(String choice, ImagePlus image, Predicate<Roi> suitable) {
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance2();
    List<Roi> listed =
        manager == null || choice.equals(SELECTION)
            ? List.of()
            : Arrays.stream(manager.getRoisAsArray())
                .filter(roi -> !RidgeLines.isRidge(roi))
                .filter(suitable)
                .toList();
    if (listed.isEmpty() && choice.equals(MANAGER)) {
      throw new UndulaException(
          "The ROI Manager holds no suitable ROI. Draw one and press t to add it.");
    }
    return listed.isEmpty() ? Stream.ofNullable(image.getRoi()).filter(suitable).toList() : listed;
  }

  /** Returns the ROIs' names, made distinct. */
  static List<String> names(List<Roi> rois) {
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
