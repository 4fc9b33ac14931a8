package org.undula.io.figure;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.figure.Axis;
import org.undula.figure.DisplayUnit;
import org.undula.figure.Dots;
import org.undula.figure.Panel;
import org.undula.figure.Ticks;

/**
 * Times on a clock face, with a ring for each condition. Small dots are members and large ones
 * replicates. A hand points to the mean, and the arc at its tip is the interval.
 */
final class PolarPlot implements Plot {
  private static final Color FAINT = new Color(0xd0d0d0);
  private static final int MARGIN = 50;

  private final Panel panel;
  private final double cycle;

  PolarPlot(Panel panel) {
    this.panel = panel;
    cycle = panel.range().orElseThrow().high();
  }

  @Override
  public Axis axis() {
    return new Axis(-1, 1, false);
  }

  @Override
  public boolean isFramed() {
    return false;
  }

  @Override
  public Ticks ticks(int most) {
    return new Ticks(List.of(), "");
  }

  @Override
  public String label() {
    return panel.title();
  }

  @Override
  public DisplayUnit unit() {
    return new DisplayUnit(panel.channels().get(0).unit(), 1);
  }

  @Override
  public String heading() {
    return "";
  }

  @Override
  public void addKeys(Legend legend) {
    for (int i = 0; i < panel.dots().size(); i++) {
      Dots dots = panel.dots().get(i);
      legend.add(
          dots.name() + (dots.remark().isEmpty() ? "" : " (" + dots.remark() + ")"),
          Legend.line(LinePlot.colour(i)));
    }
  }

  @Override
  public void paint(Pen pen, Frame frame) {
    Rectangle box = frame.box();
    double rim = Math.max(10, Math.min(box.width, box.height) / 2.0 - MARGIN);
    paintFace(pen, box, rim);
    double spacing = Math.min(0.17, 0.6 / panel.dots().size()) * rim;
    for (int i = 0; i < panel.dots().size(); i++) {
      Dots dots = panel.dots().get(i);
      Color colour = LinePlot.colour(i);
      double ring = rim - (i + 0.6) * spacing;
      int count = 0;
      for (Dots.Replicate replicate : dots.replicates()) {
        for (double value : replicate.members()) {
          // Steps of the golden ratio spread the dots evenly across the ring.
          Point2D at = at(box, value, ring + 0.6 * spacing * (++count * 0.618034 % 1 - 0.5));
          pen.dot(at.getX(), at.getY(), 5, Pen.faded(colour, 105));
        }
      }
      if (!Double.isNaN(dots.mean())) {
        double hand =
            (rim - (panel.dots().size() + 0.3) * spacing) * (1 - 0.5 * i / panel.dots().size());
        pen.stroke(new Line2D.Double(at(box, 0, 0), at(box, dots.mean(), hand)), colour, 5);
        if (dots.low() < dots.high()) {
          Arc2D arc = new Arc2D.Double();
          arc.setArcByCenter(
              box.getCenterX(),
              box.getCenterY(),
              hand,
              90 - 360 * dots.low() / cycle,
              -360 * (dots.high() - dots.low()) / cycle,
              Arc2D.OPEN);
          pen.stroke(arc, colour, 4);
        }
      }
      for (Dots.Replicate replicate : dots.replicates()) {
        Point2D at = at(box, replicate.mean(), ring);
        SuperPlot.large(pen, at.getX(), at.getY(), dots.replicates().size() > 12 ? 7 : 11, colour);
      }
    }
  }

  private void paintFace(Pen pen, Rectangle box, double rim) {
    for (Ticks.Tick tick : marks()) {
      // The end of the cycle is its start.
      if (tick.share() < 0.95) {
        pen.stroke(
            new Line2D.Double(at(box, 0, 0), at(box, tick.share() * cycle, rim)), FAINT, 1.5f);
        Point2D label = at(box, tick.share() * cycle, rim + 30);
        pen.text(tick.label(), label.getX(), label.getY(), Pen.CENTRE);
      }
    }
    pen.stroke(
        new Ellipse2D.Double(box.getCenterX() - rim, box.getCenterY() - rim, 2 * rim, 2 * rim),
        Pen.INK,
        2);
  }

  /** A day is marked every 3 hours and a turn every 45 degrees, whatever else would be round. */
  private List<Ticks.Tick> marks() {
    String unit = unit().name();
    int step = unit.equals("°") ? 45 : unit.equals("h") && cycle > 18 && cycle < 32 ? 3 : 0;
    return step == 0
        ? Ticks.of(new Axis(0, cycle, false), 9).marks()
        : IntStream.iterate(0, mark -> mark < cycle, mark -> mark + step)
            .mapToObj(mark -> new Ticks.Tick(mark / cycle, Integer.toString(mark)))
            .toList();
  }

  private Point2D at(Rectangle box, double value, double radius) {
    double angle = 2 * Math.PI * value / cycle;
    return new Point2D.Double(
        box.getCenterX() + radius * Math.sin(angle), box.getCenterY() - radius * Math.cos(angle));
  }
}
