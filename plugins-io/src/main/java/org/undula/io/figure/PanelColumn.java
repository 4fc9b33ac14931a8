package org.undula.io.figure;

import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.TimeAxis;
import org.undula.figure.Axis;
import org.undula.figure.DisplayUnit;
import org.undula.figure.Drawing;
import org.undula.figure.FigureStyle;
import org.undula.figure.Panel;
import org.undula.figure.Ticks;

/**
 * Panels above one another. Those over time share one axis, which is labelled below each unbroken
 * run of them.
 */
final class PanelColumn {
  private static final int LEFT = 205;
  private static final int RIGHT = 60;
  private static final int UNIT_HEIGHT = 250;
  private static final int LEAST_HEIGHT = 24;
  private static final int GAP = 28;
  private static final int HEADING = 30;
  private static final int AXIS_ROOM = 88;

  private record Row(
      Panel panel, Plot plot, Axis x, Legend legend, boolean hasHeading, boolean hasAxis) {
    int fixedHeight() {
      return GAP + (hasHeading ? HEADING : 0) + (hasAxis ? AXIS_ROOM : 0);
    }

    double wantedHeight() {
      return UNIT_HEIGHT * (panel.height() > 0.3 ? Math.min(10, panel.height()) : 0.3);
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final FigureStyle style;
  private final double scale;
  private final int plotWidth;
  private final boolean hasTime;

  /** Reduces the panels' data to the pixels of a column of this width, with so many to the unit. */
  PanelColumn(List<Panel> panels, int width, double scale, FigureStyle style, Job job) {
    this.style = style;
    this.scale = scale;
    hasTime = panels.stream().anyMatch(panel -> panel.time().isPresent());
    plotWidth =
        width - LEFT - (panels.stream().anyMatch(PanelColumn::isColoured) ? ColourBar.ROOM : RIGHT);
    int columns = (int) Math.max(1, Math.round(scale * plotWidth));
    Axis time =
        style
            .timeRange()
            .map(range -> new Axis(range.low(), range.high(), false))
            .orElseGet(() -> timeAxis(panels));
    boolean hasTfr = panels.stream().anyMatch(panel -> panel.tfr().isPresent());
    Set<Object> explained = new HashSet<>();
    for (int i = 0; i < panels.size(); i++) {
      Panel panel = panels.get(i);
      Job part = job.part(i / (double) panels.size(), (i + 1.0) / panels.size());
      Axis x =
          panel
              .abscissa()
              .filter(values -> !sharesTime(panel))
              .map(
                  values ->
                      Arrays.stream(values.toArray()).filter(Double::isFinite).summaryStatistics())
              .map(
                  range ->
                      Axis.around(
                          range.getMin(),
                          range.getMax(),
                          panel.kind() == Panel.Kind.POINTS ? 0.04 : 0))
              .orElse(time);
      Plot plot =
          switch (panel.kind()) {
            case IMAGE -> new ImagePlot(panel, x, columns, style, part);
            case RASTER ->
                new RasterPlot(
                    panel, x, columns, hasTfr ? style.with("values", "auto") : style, part);
            case MAP -> new MapPlot(panel, style);
            case GRID -> new GridPlot(panel, style);
            case SUPERPLOT -> new SuperPlot(panel);
            case POLAR -> new PolarPlot(panel);
            case ACTOGRAM -> new ActogramPlot(panel);
            case HISTOGRAM, BARS -> new BarPlot(panel);
            case LINES, POINTS -> new LinePlot(panel, x, columns, part);
          };
      Legend legend = new Legend();
      if (style.shows(FigureStyle.Part.LEGEND)) {
        plot.addKeys(legend);
        new Annotations(panel, style).addKeys(legend, explained);
      }
      boolean continued =
          sharesTime(panel) && i + 1 < panels.size() && sharesTime(panels.get(i + 1));
      boolean noted = !verticalTicks(plot, UNIT_HEIGHT * panel.height()).note().isEmpty();
      rows.add(
          new Row(
              panel,
              plot,
              plot instanceof BarPlot bars
                  ? bars.across()
                  : plot instanceof MapPlot map ? map.across() : x,
              legend,
              !legend.isEmpty() || !heading(plot).isEmpty() || noted,
              !continued));
      part.progress(1);
    }
  }

  /** Dots at times of their own, as in a synchrogram, line up with the panels over time. */
  private boolean sharesTime(Panel panel) {
    return panel.time().isPresent()
        || (hasTime
            && panel.kind() == Panel.Kind.POINTS
            && panel
                .abscissa()
                .filter(x -> x.name().equals("Time") && x.unit().equals("s"))
                .isPresent());
  }

  static boolean isColoured(Panel panel) {
    return panel.kind() == Panel.Kind.IMAGE
        || panel.kind() == Panel.Kind.MAP
        || panel.kind() == Panel.Kind.RASTER
        || panel.kind() == Panel.Kind.GRID;
  }

  private static Axis timeAxis(List<Panel> panels) {
    List<TimeAxis> times = panels.stream().flatMap(panel -> panel.time().stream()).toList();
    double from = times.stream().mapToDouble(TimeAxis::startSeconds).min().orElse(0);
    double step = times.stream().mapToDouble(TimeAxis::stepSeconds).min().orElse(1);
    // The last sample counts for a whole step, so that a minute of signal ends at 60 s.
    return new Axis(
        from,
        times.stream().mapToDouble(time -> time.seconds(time.size() - 1)).max().orElse(0) + step,
        false);
  }

  private static Ticks verticalTicks(Plot plot, double height) {
    return plot.ticks((int) Math.max(height < 70 ? 2 : 3, Math.min(9, height / 52)));
  }

  private String heading(Plot plot) {
    return style.shows(FigureStyle.Part.TITLE) ? plot.heading() : "";
  }

  /** Returns the height that the panels ask for. */
  int height() {
    return (int) rows.stream().mapToDouble(row -> row.fixedHeight() + row.wantedHeight()).sum();
  }

  /** Returns the height below which the panels cannot be told apart. */
  int leastHeight() {
    return rows.stream().mapToInt(row -> row.fixedHeight() + LEAST_HEIGHT).sum();
  }

  /** Draws the panels, stretched to fill the height, and returns where they lie. */
  List<Drawing.Place> paint(Pen pen, int left, int top, int height) {
    double stretch =
        (height - rows.stream().mapToInt(Row::fixedHeight).sum())
            / rows.stream().mapToDouble(Row::wantedHeight).sum();
    int y = top;
    // The names line up, just clear of the widest tick label.
    int indent =
        66
            + rows.stream()
                .flatMap(
                    row -> verticalTicks(row.plot(), stretch * row.wantedHeight()).marks().stream())
                .mapToInt(tick -> pen.width(tick.label()))
                .max()
                .orElse(0);
    List<Drawing.Place> places = new ArrayList<>();
    for (Row row : rows) {
      Rectangle box =
          new Rectangle(
              left + LEFT,
              y + GAP + (row.hasHeading() ? HEADING : 0),
              plotWidth,
              Math.max(1, (int) (stretch * row.wantedHeight())));
      y += row.fixedHeight() + box.height;
      box = row.plot() instanceof MapPlot map ? map.within(box) : box;
      paint(pen, row, box, Math.min(LEFT - 36, indent));
      places.add(
          new Drawing.Place(
              row.panel(),
              new Rectangle2D.Double(
                  scale * box.x, scale * box.y, scale * box.width, scale * box.height),
              row.x(),
              row.plot().axis()));
    }
    return places;
  }

  private void paint(Pen pen, Row row, Rectangle box, int indent) {
    Plot plot = row.plot();
    Frame frame = new Frame(box, row.x(), plot.axis());
    Annotations annotations = new Annotations(row.panel(), style);
    pen.surface()
        .clipped(
            box,
            () -> {
              annotations.paintBehind(pen, frame);
              plot.paint(pen, frame);
              annotations.paintInFront(pen, frame);
            });
    if (plot.isFramed()) {
      pen.border(box);
    }
    plot.paintBeside(pen, box);
    Ticks vertical = verticalTicks(plot, box.height);
    pen.ticksBeside(box, vertical, true);
    pen.upright(
        plot.label(), plot.unit().name(), box.x - indent, box.getCenterY(), box.height + GAP - 6);
    int room = row.legend().isEmpty() ? box.width : box.width / 2;
    String whole = (vertical.note() + "  " + heading(plot)).strip();
    // A remark in brackets gives way before the title is cut.
    String heading =
        pen.fitted(
            pen.width(whole) > room ? whole.replaceFirst(" \\([^()]*\\)$", "") : whole, room);
    pen.text(heading, box.x, box.y - 23, Pen.START);
    row.legend().paint(pen, box.x + pen.width(heading), box.x + box.width, box.y - 23);
    if (plot.isFramed() && !(plot instanceof MapPlot)) {
      paintBelow(pen, row, box);
    }
  }

  private void paintBelow(Pen pen, Row row, Rectangle box) {
    if (row.plot() instanceof GridPlot grid) {
      grid.paintBelow(pen, box);
      return;
    }
    List<String> names = row.panel().categories();
    if (row.plot() instanceof SuperPlot || row.panel().kind() == Panel.Kind.BARS) {
      int every = (int) Math.ceil(names.size() * 110.0 / box.width);
      pen.ticksBelow(
          box,
          new Ticks(
              IntStream.range(0, names.size())
                  .filter(i -> i % every == 0)
                  .mapToObj(
                      i ->
                          new Ticks.Tick(
                              (i + 0.5) / names.size(),
                              pen.fitted(names.get(i), every * box.width / names.size() - 10)))
                  .toList(),
              ""),
          true);
      return;
    }
    Optional<Channel> abscissa = row.panel().abscissa().filter(values -> !sharesTime(row.panel()));
    DisplayUnit unit =
        abscissa
            .map(values -> DisplayUnit.ofValues(values.unit(), row.x().low(), row.x().high()))
            .orElseGet(() -> DisplayUnit.ofTime(row.x().low(), row.x().high()));
    Ticks horizontal = Ticks.of(row.x(), unit, Math.max(3, box.width / 140));
    pen.ticksBelow(box, horizontal, row.hasAxis());
    if (row.hasAxis()) {
      String label =
          abscissa.map(Channel::name).orElse("Time")
              + (unit.name().isEmpty() ? "" : " (" + unit.name() + ")");
      pen.text(
          pen.fitted((label + "  " + horizontal.note()).strip(), box.width),
          box.getCenterX(),
          box.getMaxY() + 76,
          Pen.CENTRE);
    }
  }
}
