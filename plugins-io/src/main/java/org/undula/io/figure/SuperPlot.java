package org.undula.io.figure;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undula.figure.Axis;
import org.undula.figure.DisplayUnit;
import org.undula.figure.Dots;
import org.undula.figure.Panel;

/**
 * Small dots for the members and large ones for their replicates, in a colour for each replicate,
 * after Lord et al. (2020). The mean and its interval stand beside them.
 */
final class SuperPlot implements Plot {
  private static final int COLOURS = 8;
  private static final Color LINK = new Color(0x9a9a9a);

  /** The widest that a swarm gets to either side, as a share of its condition's room. */
  private static final double SWARM = 0.2;

  private final Panel panel;
  private final List<Dots> conditions;
  private final List<String> replicates;
  private final Axis axis;
  private final boolean hasMembers;

  SuperPlot(Panel panel) {
    this.panel = panel;
    conditions = panel.dots();
    replicates =
        conditions.stream()
            .flatMap(dots -> dots.replicates().stream())
            .map(Dots.Replicate::name)
            .distinct()
            .toList();
    hasMembers =
        conditions.stream()
            .flatMap(dots -> dots.replicates().stream())
            .anyMatch(one -> !one.members().isEmpty());
    DoubleSummaryStatistics values =
        conditions.stream()
            .flatMapToDouble(
                dots ->
                    DoubleStream.concat(
                        DoubleStream.of(dots.low(), dots.high()),
                        dots.replicates().stream()
                            .flatMapToDouble(
                                one ->
                                    DoubleStream.concat(
                                        DoubleStream.of(one.mean()),
                                        one.members().stream().mapToDouble(value -> value)))))
            .filter(Double::isFinite)
            .summaryStatistics();
    Axis fitted = Axis.around(values.getMin(), values.getMax(), 0.07);
    double headroom = conditions.stream().allMatch(dots -> dots.remark().isEmpty()) ? 0 : 0.08;
    axis =
        panel
            .range()
            .map(range -> new Axis(range.low(), range.high(), false))
            .orElse(new Axis(fitted.low(), fitted.value(1 + headroom), false));
  }

  @Override
  public Axis axis() {
    return axis;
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
    boolean intervals = conditions.stream().anyMatch(dots -> dots.low() < dots.high());
    legend.add(intervals ? "mean, 95% interval" : "mean", Legend.line(Pen.INK));
    legend.add(
        "replicate", (pen, box) -> large(pen, box.getCenterX() + 6, box.getCenterY(), 11, LINK));
  }

  @Override
  public void paint(Pen pen, Frame frame) {
    double room = frame.box().width / (double) conditions.size();
    List<Map<String, double[]>> places = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      places.add(paintMembers(pen, frame, i, room));
    }
    for (int i = 1; i < places.size(); i++) {
      Map<String, double[]> before = places.get(i - 1);
      for (Dots.Replicate replicate : conditions.get(i).replicates()) {
        double[] from = before.get(replicate.name());
        double[] to = places.get(i).get(replicate.name());
        if (from != null && to != null) {
          pen.stroke(new Line2D.Double(from[0], from[1], to[0], to[1]), LINK, 2);
        }
      }
    }
    for (int i = 0; i < conditions.size(); i++) {
      Dots dots = conditions.get(i);
      for (int k = 0; k < dots.replicates().size(); k++) {
        double[] place = places.get(i).getOrDefault(dots.replicates().get(k).name(), new double[2]);
        large(pen, place[0], place[1], radius(dots), colour(i, k));
      }
      double centre = frame.box().x + (i + 0.5) * room;
      paintMean(
          pen, frame, dots, centre + Math.min(150, (SWARM + 0.12) * room), Math.min(22, room / 12));
      pen.text(pen.fitted(dots.remark(), (int) room - 6), centre, frame.box().y + 28, Pen.CENTRE);
    }
  }

  /** Draws a condition's members, and returns the pixel of each of its replicates. */
  private Map<String, double[]> paintMembers(Pen pen, Frame frame, int condition, double room) {
    List<Dots.Replicate> own = conditions.get(condition).replicates();
    double centre = frame.box().x + (condition + 0.5) * room;
    double reach = Math.min(105, SWARM * room);
    int[] owners =
        IntStream.range(0, own.size())
            .flatMap(k -> own.get(k).members().stream().mapToInt(any -> k))
            .toArray();
    double[] y =
        own.stream().flatMap(one -> one.members().stream()).mapToDouble(frame::pixelY).toArray();
    double radius = y.length > 400 ? 3.5 : 5.5;
    double[] x = swarm(y, 2 * radius, reach);
    for (int i = 0; i < y.length; i++) {
      pen.dot(centre + x[i], y[i], radius, Pen.faded(colour(condition, owners[i]), 105));
    }
    double[] means = own.stream().mapToDouble(one -> frame.pixelY(one.mean())).toArray();
    double[] beside = swarm(means, 2 * radius(conditions.get(condition)) + 3, reach);
    Map<String, double[]> places = new HashMap<>();
    for (int k = 0; k < means.length; k++) {
      places.put(own.get(k).name(), new double[] {centre + beside[k], means[k]});
    }
    return places;
  }

  /** Sets dots of about the same height side by side, closer together if they need the room. */
  private static double[] swarm(double[] y, double size, double reach) {
    List<Integer> order =
        IntStream.range(0, y.length).boxed().sorted(Comparator.comparingDouble(i -> y[i])).toList();
    double[] x = new double[y.length];
    double widest = 0;
    for (int from = 0, to = 0; from < y.length; from = to) {
      while (to < y.length && y[order.get(to)] - y[order.get(from)] < size) {
        to++;
      }
      for (int k = 0; k < to - from; k++) {
        // Outward from the middle, to the left and the right in turn.
        double steps = (to - from) % 2 == 1 ? Math.ceil(k / 2.0) : Math.floor(k / 2.0) + 0.5;
        x[order.get(from + k)] = (k % 2 == 0 ? size : -size) * steps;
        widest = Math.max(widest, size * steps);
      }
    }
    double squeeze = widest > reach ? reach / widest : 1;
    return DoubleStream.of(x).map(offset -> squeeze * offset).toArray();
  }

  private static void paintMean(Pen pen, Frame frame, Dots dots, double x, double half) {
    if (!Double.isNaN(dots.mean())) {
      pen.fill(Pen.INK, x - half, frame.pixelY(dots.mean()) - 2.5, 2 * half, 5);
    }
    if (dots.low() < dots.high()) {
      double top = frame.pixelY(dots.high());
      double bottom = frame.pixelY(dots.low());
      pen.fill(Pen.INK, x - 1.5, top, 3, bottom - top);
      pen.fill(Pen.INK, x - half / 2, top - 1.5, half, 3);
      pen.fill(Pen.INK, x - half / 2, bottom - 1.5, half, 3);
    }
  }

  private static double radius(Dots dots) {
    return dots.replicates().size() > 12 ? 8 : 13;
  }

  static void large(Pen pen, double x, double y, double radius, Color colour) {
    pen.dot(x, y, radius + 2, Pen.INK);
    pen.dot(x, y, radius, colour);
  }

  /** The colour is the condition's where the replicates are too many, or have no members to own. */
  private Color colour(int condition, int replicate) {
    boolean few = conditions.stream().allMatch(dots -> dots.replicates().size() <= COLOURS);
    if (!few || !hasMembers) {
      return LinePlot.colour(condition);
    }
    return LinePlot.colour(
        replicates.size() <= COLOURS
            ? replicates.indexOf(conditions.get(condition).replicates().get(replicate).name())
            : replicate);
  }
}
