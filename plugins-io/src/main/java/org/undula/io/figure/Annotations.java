package org.undula.io.figure;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.undula.Words;
import org.undula.data.Episodes;
import org.undula.data.Event;
import org.undula.figure.FigureStyle;
import org.undula.figure.Panel;

/** The episodes, levels and marks of a panel. */
final class Annotations {
  private static final Color SHADE = new Color(0xfce5ae);

  private static final Color VEIL = Pen.faded(new Color(0xbdbdbd), 130);
  private static final Color LEVEL = new Color(0xc8261b);
  private static final List<Color> MARKS =
      IntStream.of(0xd55e00, 0x009e73, 0xcc79a7, 0x333333).mapToObj(Color::new).toList();
  private static final float[] DASHES = {14, 8};
  private static final int BAND_HEIGHT = 16;

  private final Panel panel;

  private final FigureStyle style;

  Annotations(Panel panel, FigureStyle style) {
    this.style = style;
    this.panel = panel;
  }

  /** Adds the keys, but that of the episodes only if they have not been explained yet. */
  void addKeys(Legend legend, Set<Object> explained) {
    List<String> kinds = eventKinds();
    for (int i = 0; i < kinds.size(); i++) {
      if (explained.add(kinds.get(i))) {
        legend.add(kinds.get(i), Legend.line(MARKS.get(i % MARKS.size())));
      }
    }
    for (Panel.Level level : panel.levels()) {
      legend.add(
          level.label().isEmpty()
              ? ""
              : level.label()
                  + " "
                  + Words.exact(
                      Double.parseDouble(String.format(Locale.ROOT, "%.3g", level.value()))),
          Legend.line(LEVEL, DASHES));
    }
    for (int i = 0; i < panel.marks().size(); i++) {
      Color colour = MARKS.get(i % MARKS.size());
      legend.add(
          panel.marks().get(i).label(),
          (pen, box) -> pen.dot(box.getCenterX() + 8, box.getCenterY(), 7, colour));
    }
    ends().filter(explained::add).ifPresent(ends -> legend.add(ends.label(), Legend.patch(VEIL)));
    panel
        .episodes()
        .filter(episodes -> style.shows(FigureStyle.Part.EPISODES) && explained.add(episodes))
        .ifPresent(
            episodes ->
                legend.add(
                    episodes.label() + (episodes.size() == 0 ? " (none)" : ""),
                    Legend.patch(SHADE)));
  }

  void paintBehind(Pen pen, Frame frame) {
    if (!PanelColumn.isColoured(panel)) {
      shade(pen, frame, frame.box().height);
    }
  }

  void paintInFront(Pen pen, Frame frame) {
    ends().ifPresent(ends -> veil(pen, frame, ends));
    paintEvents(pen, frame);
    if (PanelColumn.isColoured(panel)
        && panel.episodes().isPresent()
        && style.shows(FigureStyle.Part.EPISODES)) {
      // A shade would change the colours, so an image has a band along its top.
      pen.fill(Color.WHITE, frame.box().x, frame.box().y, frame.box().width, BAND_HEIGHT);
      shade(pen, frame, BAND_HEIGHT);
    }
    for (Panel.Level level : panel.levels()) {
      double y = frame.pixelY(level.value());
      pen.stroke(
          new Line2D.Double(frame.box().x, y, frame.box().getMaxX(), y),
          panel.tfr().isPresent() ? Color.WHITE : LEVEL,
          3,
          DASHES);
    }
    for (int i = 0; i < panel.marks().size(); i++) {
      List<Double> instants = panel.marks().get(i).seconds();
      double radius = Math.max(2.5, Math.min(6.5, frame.box().width / (2.5 * instants.size())));
      for (double seconds : instants) {
        double y = heightOfMark(frame, seconds);
        pen.dot(
            frame.pixelX(seconds),
            Double.isNaN(y) ? frame.box().y + 10 : y,
            radius,
            MARKS.get(i % MARKS.size()));
      }
    }
  }

  private Optional<Episodes> ends() {
    return panel.ends().filter(ends -> style.shows(FigureStyle.Part.EDGES));
  }

  private static void veil(Pen pen, Frame frame, Episodes ends) {
    for (int i = 0; i < ends.size(); i++) {
      double from = Math.max(frame.box().x, frame.pixelX(ends.startSeconds(i)));
      double to = Math.min(frame.box().getMaxX(), frame.pixelX(ends.endSeconds(i)));
      if (from < to) {
        pen.fill(VEIL, from, frame.box().y, to - from, frame.box().height);
      }
    }
  }

  private double heightOfMark(Frame frame, double seconds) {
    return panel
        .time()
        .filter(time -> !panel.channels().isEmpty())
        .map(time -> frame.pixelY(panel.channels().get(0).get(time.nearest(seconds))))
        .orElse(Double.NaN);
  }

  /**
   * Shades each column of pixels by how much of it the episodes cover, but none so faintly that a
   * brief one is lost.
   */
  private void shade(Pen pen, Frame frame, int height) {
    if (panel.episodes().isEmpty()
        || panel.time().isEmpty()
        || !style.shows(FigureStyle.Part.EPISODES)) {
      return;
    }
    Episodes episodes = panel.episodes().get();
    double[] covered = new double[frame.box().width];
    for (int i = 0; i < episodes.size(); i++) {
      double from = frame.x().share(episodes.startSeconds(i)) * covered.length;
      double to = frame.x().share(episodes.endSeconds(i)) * covered.length;
      for (int x = (int) Math.max(0, from); x <= to && x < covered.length; x++) {
        covered[x] += Math.max(1e-9, Math.min(x + 1, to) - Math.max(x, from));
      }
    }
    IntUnaryOperator alpha =
        x -> covered[x] > 0 ? (int) Math.round(255 * Math.min(1, 0.45 + 0.55 * covered[x])) : 0;
    int from = 0;
    for (int x = 1; x <= covered.length; x++) {
      if (x == covered.length || alpha.applyAsInt(x) != alpha.applyAsInt(from)) {
        if (covered[from] > 0) {
          pen.fill(
              Pen.faded(SHADE, alpha.applyAsInt(from)),
              frame.box().x + from,
              frame.box().y,
              x - from,
              height);
        }
        from = x;
      }
    }
  }

  private List<String> eventKinds() {
    return style.shows(FigureStyle.Part.EVENTS)
        ? panel.events().stream().map(Event::label).distinct().toList()
        : List.of();
  }

  /** Events hang from the top edge, where they hide none of the signal. */
  private void paintEvents(Pen pen, Frame frame) {
    List<String> kinds = eventKinds();
    Map<String, Integer> numbers = new HashMap<>();
    kinds.forEach(kind -> numbers.put(kind, numbers.size()));
    for (Event event : kinds.isEmpty() ? List.<Event>of() : panel.events()) {
      double from = Math.max(frame.box().x - 9, frame.pixelX(event.onsetSeconds()));
      double to = Math.min(frame.box().getMaxX() + 9, frame.pixelX(event.endSeconds()));
      if (from <= to) {
        Color colour = MARKS.get(numbers.getOrDefault(event.label(), 0) % MARKS.size());
        pen.fill(colour, from - 1, frame.box().y, 2.5, BAND_HEIGHT + 6);
        pen.fill(colour, from, frame.box().y, to - from, 7);
      }
    }
  }
}
