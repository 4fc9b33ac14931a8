package org.undula.fiji.movie;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.ImageRoi;
import ij.gui.ImageWindow;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.undula.Words;
import org.undula.figure.ColourScale;
import org.undula.figure.DisplayUnit;
import org.undula.figure.Picture;

/** The colour bar, the arrows and the spots of a map, as parts of an overlay. */
final class Marks {
  /** The screen's pixels that a small image is magnified to, so that its colour bar can be read. */
  private static final int LEGIBLE = 360;

  private Marks() {}

  /** Returns a bar along the image's lower edge, with the name and the range of the values. */
  static List<Roi> colourBar(Picture picture, ImagePlus image) {
    int width = image.getWidth();
    int size = Math.max(3, width / 30);
    int thick = Math.max(2, size / 2);
    int top = image.getHeight() - thick - size * 4 / 3;
    if (picture.values().stretches().isEmpty() || top < image.getHeight() / 2) {
      return List.of();
    }
    ColourScale scale = picture.colours();
    ColorProcessor colours = new ColorProcessor(width, thick);
    for (int i = 0; i < width * thick; i++) {
      colours.set(i, scale.colour((i % width + 0.5) / width));
    }
    Roi backing = new Roi(0, top, width, image.getHeight() - top);
    backing.setFillColor(new Color(0xb0000000, true));
    List<Roi> parts =
        new ArrayList<>(List.of(backing, new ImageRoi(0, image.getHeight() - thick, colours)));
    DisplayUnit unit = DisplayUnit.ofValues(picture.values().unit(), scale.low(), scale.high());
    List<String> texts =
        List.of(
            rounded(scale.low() / unit.size()),
            picture.values().name() + (unit.name().isEmpty() ? "" : " (" + unit.name() + ")"),
            rounded(scale.high() / unit.size()));
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, size);
    for (int i = 0; i < texts.size(); i++) {
      double length =
          font.getStringBounds(texts.get(i), new java.awt.font.FontRenderContext(null, true, true))
              .getWidth();
      TextRoi text = new TextRoi(1 + (width - 2 - length) * i / 2, top, texts.get(i), font);
      text.setStrokeColor(Color.WHITE);
      text.setAntialiased(true);
      parts.add(text);
    }
    parts.forEach(part -> part.setName("colour bar"));
    return parts;
  }

  private static String rounded(double value) {
    return Words.number(Double.parseDouble(String.format(Locale.ROOT, "%.3g", value)));
  }

  /** Returns the arrows and spots, on an image whose pixels are so many times finer. */
  static List<Roi> pointers(Picture picture, int bin) {
    List<Roi> parts = new ArrayList<>();
    for (Picture.Pointer pointer : picture.pointers()) {
      double x = bin * pointer.x();
      double y = bin * pointer.y();
      double dx = bin * pointer.dx();
      double dy = bin * pointer.dy();
      double radius = bin * picture.columns() / 40.0;
      boolean spot = dx == 0 && dy == 0;
      float[] xs = {
        (float) x,
        (float) (x + dx),
        (float) (x + 0.65 * dx + 0.2 * dy),
        (float) (x + dx),
        (float) (x + 0.65 * dx - 0.2 * dy)
      };
      float[] ys = {
        (float) y,
        (float) (y + dy),
        (float) (y + 0.65 * dy - 0.2 * dx),
        (float) (y + dy),
        (float) (y + 0.65 * dy + 0.2 * dx)
      };
      Roi part =
          spot
              ? new OvalRoi(x - radius, y - radius, 2 * radius, 2 * radius)
              : new PolygonRoi(xs, ys, Roi.POLYLINE);
      part.setName(spot ? pointer.label() : "arrow");
      part.setStrokeColor(spot ? Color.RED : Color.WHITE);
      part.setUnscalableStrokeWidth(spot ? 3 : 1.5);
      parts.add(part);
    }
    return parts;
  }

  /** Magnifies a small image that is shown at its own size. */
  static void enlarge(ImagePlus image) {
    EventQueue.invokeLater(
        () -> {
          ImageCanvas canvas = image.getCanvas();
          ImageWindow window = image.getWindow();
          int side = Math.max(image.getWidth(), image.getHeight());
          if (canvas != null
              && window != null
              && canvas.getMagnification() == 1
              && side < LEGIBLE) {
            int factor = Math.min(32, (LEGIBLE - 1) / side + 1);
            canvas.setMagnification(factor);
            canvas.setSize(factor * image.getWidth(), factor * image.getHeight());
            window.pack();
          }
        });
  }
}
