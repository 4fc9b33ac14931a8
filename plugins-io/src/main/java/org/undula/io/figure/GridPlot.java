package org.undula.io.figure;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.figure.Axis;
import org.undula.figure.ColourScale;
import org.undula.figure.DisplayUnit;
import org.undula.figure.FigureStyle;
import org.undula.figure.Panel;
import org.undula.figure.Ticks;

/** A matrix in colours, with named rows and columns and a line round some of its cells. */
final class GridPlot implements Plot {
  private static final Color OUTLINE = new Color(0x00c8d8);
  private static final int LONGEST_ROW_NAME = 9;

  private final Panel panel;
  private final Panel.Grid grid;
  private final int columns;
  private final int rows;
  private final float[] cells;
  private final ColourScale scale;

  GridPlot(Panel panel, FigureStyle style) {
    this.panel = panel;
    grid = panel.grid().orElseThrow();
    columns = grid.columns().ticks().size();
    rows = grid.rows().ticks().size();
    cells = new float[columns * rows];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (float) grid.values().get(i);
    }
    scale =
        panel
            .range()
            .map(range -> new ColourScale(range.low(), range.high(), false))
            .orElseGet(() -> ColourScale.ofValues(cells, grid.values().unit()))
            .styled(style);
  }

  @Override
  public Axis axis() {
    return new Axis(0, rows, false);
  }

  @Override
  public Ticks ticks(int most) {
    return new Ticks(
        spaced(grid.rows().ticks(), 2 * most).stream()
            .map(tick -> new Ticks.Tick(1 - tick.share(), shortened(tick.label())))
            .toList(),
        "");
  }

  /** The end of a name is kept, since that is where the names of channels differ. */
  private static String shortened(String name) {
    return name.length() > LONGEST_ROW_NAME
        ? "…" + name.substring(name.length() - LONGEST_ROW_NAME + 2)
        : name;
  }

  private static List<Ticks.Tick> spaced(List<String> words, int most) {
    int[] named = IntStream.range(0, words.size()).filter(i -> !words.get(i).isEmpty()).toArray();
    int every = (int) Math.ceil(named.length / (double) Math.max(1, most));
    return IntStream.range(0, named.length)
        .filter(k -> k % every == 0)
        .mapToObj(k -> new Ticks.Tick((named[k] + 0.5) / words.size(), words.get(named[k])))
        .toList();
  }

  /** Draws the columns' words and label. */
  void paintBelow(Pen pen, Rectangle box) {
    List<Ticks.Tick> ticks = spaced(grid.columns().ticks(), box.width / 90);
    int room = box.width / Math.max(1, ticks.size()) - 10;
    pen.ticksBelow(
        box,
        new Ticks(
            ticks.stream()
                .map(tick -> new Ticks.Tick(tick.share(), pen.fitted(tick.label(), room)))
                .toList(),
            ""),
        true);
    pen.text(
        pen.fitted(grid.columns().label(), box.width),
        box.getCenterX(),
        box.getMaxY() + 76,
        Pen.CENTRE);
  }

  @Override
  public String label() {
    return grid.rows().label();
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
    if (IntStream.range(0, cells.length).anyMatch(grid.outlined())) {
      legend.add(grid.outline(), Legend.line(OUTLINE));
    }
  }

  @Override
  public void paint(Pen pen, Frame frame) {
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
    Rectangle box = frame.box();
    double width = box.getWidth() / columns;
    double height = box.getHeight() / rows;
    BiPredicate<Integer, Integer> inside =
        (x, y) ->
            x >= 0 && y >= 0 && x < columns && y < rows && grid.outlined().test(y * columns + x);
    Path2D outline = new Path2D.Double();
    for (int y = 0; y <= rows; y++) {
      for (int x = 0; x <= columns; x++) {
        if (x < columns && y < rows) {
          float value = cells[y * columns + x];
          image.setRGB(
              x,
              y,
              Float.isNaN(value) ? scale.map().missing() : scale.colour(scale.position(value)));
        }
        double left = box.x + x * width;
        double top = box.y + y * height;
        if (inside.test(x, y) != inside.test(x - 1, y)) {
          outline.append(new Line2D.Double(left, top, left, top + height), false);
        }
        if (inside.test(x, y) != inside.test(x, y - 1)) {
          outline.append(new Line2D.Double(left, top, left + width, top), false);
        }
      }
    }
    pen.surface().image(image, box);
    pen.stroke(outline, OUTLINE, (float) Math.min(3, Math.min(width, height) / 4));
  }

  @Override
  public void paintBeside(Pen pen, Rectangle box) {
    Channel values = grid.values();
    ColourBar.paint(
        pen,
        box,
        scale,
        values.name(),
        DisplayUnit.ofValues(values.unit(), scale.low(), scale.high()));
  }
}
