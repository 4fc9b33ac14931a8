package org.undula.io.figure;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.figure.Axis;
import org.undula.figure.ColourScale;
import org.undula.figure.DisplayUnit;
import org.undula.figure.FigureStyle;
import org.undula.figure.Panel;
import org.undula.figure.Picture;
import org.undula.figure.Ticks;

/**
 * Colours on a grey image, with a scale bar in place of axes. Its places are in the image's pixels.
 */
final class MapPlot implements Plot {
  private static final int MOST_PIXELS_ACROSS = 1600;
  private static final int LONGEST_ASPECT = 8;
  private static final List<Color> SPOTS = List.of(new Color(0xe8261b), new Color(0xff66ff));

  private final Panel panel;
  private final Picture picture;
  private final ColourScale scale;
  private final List<String> spots;

  MapPlot(Panel panel, FigureStyle style) {
    this.panel = panel;
    picture = panel.picture().orElseThrow();
    ColourScale own = picture.colours();
    scale =
        panel
            .range()
            .map(range -> new ColourScale(range.low(), range.high(), false, own.map()))
            .orElse(own)
            .styled(style);
    spots =
        picture.pointers().stream()
            .filter(MapPlot::isSpot)
            .map(Picture.Pointer::label)
            .distinct()
            .toList();
  }

  private static boolean isSpot(Picture.Pointer pointer) {
    return pointer.dx() == 0 && pointer.dy() == 0;
  }

  /** Returns the height over the width. A line of pixels is drawn as a strip. */
  double aspect() {
    double aspect =
        picture.rows() * picture.pixelHeight() / (picture.columns() * picture.pixelWidth());
    return Math.max(1.0 / LONGEST_ASPECT, Math.min(LONGEST_ASPECT, aspect));
  }

  /** Returns the largest box of the image's shape within another. */
  Rectangle within(Rectangle box) {
    int width = (int) Math.max(1, Math.min(box.width, box.height / aspect()));
    return new Rectangle(
        box.x + (box.width - width) / 2, box.y, width, (int) Math.max(1, width * aspect()));
  }

  Axis across() {
    return new Axis(0, picture.columns(), false);
  }

  @Override
  public Axis axis() {
    return new Axis(picture.rows(), 0, false);
  }

  @Override
  public Ticks ticks(int most) {
    return new Ticks(List.of(), "");
  }

  @Override
  public String label() {
    return "";
  }

  @Override
  public DisplayUnit unit() {
    return new DisplayUnit("", 1);
  }

  @Override
  public String heading() {
    return panel.title();
  }

  @Override
  public void addKeys(Legend legend) {
    for (String spot : spots) {
      legend.add(spot, (pen, box) -> ring(pen, box.getCenterX(), box.getCenterY(), spot));
    }
  }

  @Override
  public void paint(Pen pen, Frame frame) {
    int stride = (Math.max(picture.columns(), picture.rows()) - 1) / MOST_PIXELS_ACROSS + 1;
    BufferedImage image =
        new BufferedImage(
            (picture.columns() - 1) / stride + 1,
            (picture.rows() - 1) / stride + 1,
            BufferedImage.TYPE_INT_RGB);
    double[] greys = picture.backdrop().quantiles(0.005, 0.995);
    for (int y = 0; y < image.getHeight(); y++) {
      int start = y * stride * picture.columns();
      double[] values = picture.values().toArray(start, start + picture.columns());
      double[] behind = picture.backdrop().toArray(start, start + picture.columns());
      for (int x = 0; x < image.getWidth(); x++) {
        double light =
            Math.max(0, Math.min(1, (behind[x * stride] - greys[0]) / (greys[1] - greys[0])));
        image.setRGB(
            x,
            y,
            Double.isNaN(values[x * stride])
                ? 0x010101 * (int) (200 * light)
                : scale.colour(scale.position(values[x * stride])));
      }
    }
    pen.surface().image(image, frame.box());
    for (Picture.Pointer pointer : picture.pointers()) {
      double x = frame.pixelX(pointer.x());
      double y = frame.pixelY(pointer.y());
      if (isSpot(pointer)) {
        ring(pen, x, y, pointer.label());
      } else {
        arrow(
            pen,
            x,
            y,
            frame.pixelX(pointer.x() + pointer.dx()),
            frame.pixelY(pointer.y() + pointer.dy()));
      }
    }
  }

  private void ring(Pen pen, double x, double y, String label) {
    pen.dot(x, y, 14, Color.WHITE);
    pen.dot(x, y, 10, SPOTS.get(spots.indexOf(label) % SPOTS.size()));
  }

  private static void arrow(Pen pen, double x, double y, double tipX, double tipY) {
    double dx = 0.35 * (x - tipX);
    double dy = 0.35 * (y - tipY);
    Path2D path = new Path2D.Double(new Line2D.Double(x, y, tipX, tipY));
    path.moveTo(tipX + dx - 0.6 * dy, tipY + dy + 0.6 * dx);
    path.lineTo(tipX, tipY);
    path.lineTo(tipX + dx + 0.6 * dy, tipY + dy - 0.6 * dx);
    pen.stroke(path, Pen.INK, 7);
    pen.stroke(path, Color.WHITE, 3);
  }

  @Override
  public void paintBeside(Pen pen, Rectangle box) {
    Channel values = picture.values();
    if (!values.stretches().isEmpty()) {
      ColourBar.paint(
          pen,
          box,
          scale,
          values.name(),
          DisplayUnit.ofValues(values.unit(), scale.low(), scale.high()));
    }
    double whole = picture.columns() * picture.pixelWidth();
    double decade = Math.pow(10, Math.floor(Math.log10(whole / 3)));
    double length = decade * (whole / 3 >= 5 * decade ? 5 : whole / 3 >= 2 * decade ? 2 : 1);
    double bar = box.width * length / whole;
    pen.fill(Pen.INK, box.x, box.getMaxY() + 24, bar, 9);
    pen.text(
        Words.number(length)
            + " "
            + picture.unit()
            + (picture.unit().equals("pixel") && length != 1 ? "s" : ""),
        box.x + bar + 14,
        box.getMaxY() + 28,
        Pen.START);
  }
}
