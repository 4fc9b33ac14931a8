package org.undula.io.figure;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.figure.Axis;
import org.undula.figure.DisplayUnit;
import org.undula.figure.Panel;
import org.undula.figure.Ticks;

/** A row of bars for each cycle and the next, the first at the top. What is missing is grey. */
final class ActogramPlot implements Plot {
  private static final Color MISSING = new Color(0xe6e6e6);
  private static final double DAY = 86_400;

  private final Panel panel;
  private final List<Channel> rows;

  ActogramPlot(Panel panel) {
    this.panel = panel;
    rows = panel.channels();
  }

  @Override
  public Axis axis() {
    return new Axis(0, rows.size(), false);
  }

  @Override
  public Ticks ticks(int most) {
    int every = (rows.size() - 1) / Math.max(1, most) + 1;
    return new Ticks(
        IntStream.range(0, rows.size())
            .filter(row -> row % every == 0)
            .mapToObj(row -> new Ticks.Tick(1 - (row + 0.5) / rows.size(), rows.get(row).name()))
            .toList(),
        "");
  }

  @Override
  public String label() {
    return panel.abscissa().orElseThrow().get(1) == 2 * DAY ? "Day" : "Cycle";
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
    legend.add("no data", Legend.patch(MISSING));
  }

  @Override
  public void paint(Pen pen, Frame frame) {
    Rectangle box = frame.box();
    Panel.Range range = panel.range().orElse(new Panel.Range(0, 1));
    double height = box.getHeight() / rows.size();
    // One shape for all bars leaves no seams between them.
    Path2D bars = new Path2D.Double();
    Path2D missing = new Path2D.Double();
    for (int row = 0; row < rows.size(); row++) {
      double[] values = rows.get(row).toArray();
      double width = box.getWidth() / values.length;
      double floor = box.y + (row + 1) * height;
      for (int i = 0; i < values.length; i++) {
        boolean absent = Double.isNaN(values[i]);
        double bar =
            absent
                ? height
                : 0.92
                    * height
                    * Math.min(1, (values[i] - range.low()) / (range.high() - range.low()));
        if (bar > 0) {
          (absent ? missing : bars)
              .append(new Rectangle2D.Double(box.x + i * width, floor - bar, width, bar), false);
        }
      }
      bars.append(new Rectangle2D.Double(box.x, floor - 0.5, box.width, 1), false);
    }
    pen.surface().fill(missing, MISSING);
    pen.surface().fill(bars, Pen.INK);
  }
}
