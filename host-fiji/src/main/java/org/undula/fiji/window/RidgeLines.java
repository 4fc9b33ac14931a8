package org.undula.fiji.window;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.plugin.frame.RoiManager;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Span;

/** Draws ridges on a TFR as its overlay, and lists them in the ROI Manager. */
public final class RidgeLines {
  /** Marks a line as a ridge, and holds the title of its image. */
  private static final String MARK = "undula-ridge-of";

  private static final List<Color> COLOURS =
      List.of(Color.CYAN, Color.GREEN, Color.WHITE, new Color(0x70a0ff));

  /** A ridge in more pieces would bury the user's own ROIs. */
  private static final int MAX_LISTED = 200;

  private RidgeLines() {}

  /** Returns whether a line is a ridge that Undula drew. */
  public static boolean isRidge(Roi roi) {
    return roi.getProperty(MARK) != null;
  }

  /** Replaces the earlier ridges of this image. Other overlays and ROIs stay. */
  static void show(TfrContent window, Ridges ridges) {
    ImagePlus image = window.image();
    List<Roi> lines = new ArrayList<>();
    ridges.forEach(ridge -> lines.addAll(linesOf(ridges, ridge, window.grid())));
    lines.forEach(line -> line.setProperty(MARK, image.getTitle()));
    Overlay overlay = new Overlay();
    if (image.getOverlay() != null) {
      Arrays.stream(image.getOverlay().toArray())
          .filter(roi -> !isRidge(roi))
          .forEach(overlay::add);
    }
    lines.forEach(overlay::add);
    image.setOverlay(overlay);
    if (IJ.getInstance() != null) {
      list(lines.size() > MAX_LISTED ? List.of() : lines, image.getTitle());
    }
  }

  private static List<Roi> linesOf(Ridges ridges, Ridge ridge, TfrGrid grid) {
    double[] hz = ridges.frequencyAt(ridge, grid.time());
    List<Span> pieces =
        Span.where(hz.length, x -> Double.isFinite(hz[x]) && Double.isFinite(grid.y(hz[x])));
    List<Roi> lines = new ArrayList<>();
    for (Span piece : pieces) {
      FloatPolygon points = new FloatPolygon();
      for (int x = piece.from(); x < piece.to(); x++) {
        points.addPoint(x, grid.y(hz[x]));
      }
      Roi line = new PolygonRoi(points, Roi.FREELINE);
      line.setName(
          pieces.size() == 1 ? ridge.name() : ridge.name() + " part " + (lines.size() + 1));
      line.setStrokeColor(COLOURS.get((ridge.mode() - 1) % COLOURS.size()));
      lines.add(line);
    }
    return lines;
  }

  private static void list(List<Roi> lines, String title) {
    RoiManager manager = RoiManager.getInstance2();
    if (manager == null && (lines.isEmpty() || Interpreter.isBatchMode())) {
      return;
    }
    manager = manager == null ? RoiManager.getRoiManager() : manager;
    for (int i = manager.getCount() - 1; i >= 0; i--) {
      if (title.equals(manager.getRoi(i).getProperty(MARK))) {
        manager.delete(i);
      }
    }
    for (Roi line : lines) {
      manager.add(line, -1);
    }
  }
}
