package org.undula.io.figure;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;

/** The keys to a plot, in a row above it where they hide nothing. */
final class Legend {
  private static final int SWATCH = 46;
  private static final int SPACE = 26;
  private static final int MAX_LABEL = 420;

  /** Draws a sample of a line or a shade within a box. */
  @FunctionalInterface
  interface Swatch {
    void paint(Pen pen, Rectangle box);
  }

  private record Key(String label, Swatch swatch) {}

  private final List<Key> keys = new ArrayList<>();

  void add(String label, Swatch swatch) {
    if (!label.isEmpty()) {
      keys.add(new Key(label, swatch));
    }
  }

  static Swatch line(Color colour, float... dashes) {
    return stroke(colour, 4, dashes);
  }

  /** A line with an edge, so that a light colour shows on the page. */
  static Swatch edgedLine(Color colour, Color edge, float... dashes) {
    return (pen, box) -> {
      stroke(edge, 7, dashes).paint(pen, box);
      line(colour, dashes).paint(pen, box);
    };
  }

  private static Swatch stroke(Color colour, float width, float... dashes) {
    return (pen, box) ->
        pen.stroke(
            new Line2D.Double(box.x, box.getCenterY(), box.getMaxX(), box.getCenterY()),
            colour,
            width,
            dashes);
  }

  static Swatch patch(Color colour) {
    return (pen, box) -> pen.fill(colour, box.x, box.y, box.width, box.height);
  }

  boolean isEmpty() {
    return keys.isEmpty();
  }

  /** Draws as many keys as fit, ending at the right, and counts the rest. */
  void paint(Pen pen, int left, int right, int y) {
    List<String> labels = keys.stream().map(key -> pen.fitted(key.label(), MAX_LABEL)).toList();
    int shown = keys.size();
    while (shown > 0 && width(pen, labels, shown) > right - left) {
      shown--;
    }
    int x = right - width(pen, labels, shown);
    for (int i = 0; i < shown; i++) {
      keys.get(i).swatch().paint(pen, new Rectangle(x + SPACE, y - 11, SWATCH - 10, 22));
      pen.text(labels.get(i), x + SPACE + SWATCH, y, Pen.START);
      x += SPACE + SWATCH + pen.width(labels.get(i));
    }
    pen.text(rest(shown), right, y, Pen.END);
  }

  private int width(Pen pen, List<String> labels, int shown) {
    return labels.stream().limit(shown).mapToInt(label -> SPACE + SWATCH + pen.width(label)).sum()
        + pen.width(rest(shown));
  }

  private String rest(int shown) {
    return shown == keys.size() ? "" : "   and " + (keys.size() - shown) + " more";
  }
}
