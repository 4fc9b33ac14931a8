package org.undula.fiji.window;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Toolkit;
import java.awt.event.InputEvent;
import java.util.Objects;
import javax.swing.UIManager;

/** The colours, sizes and keys of Swing's windows, from the look and feel that the user chose. */
public final class Theme {
  /** The least ratio of luminances that the web's accessibility guidelines allow for text. */
  private static final double READABLE = 4.5;

  /** The size of the font for which sizes in pixels are given. */
  private static final float USUAL_FONT = 13;

  private Theme() {}

  /** Returns the colour of what the user typed. */
  public static Color text() {
    return colour("TextField.foreground", Color.BLACK);
  }

  /** Returns the colour of a hint, or of a value that was worked out. */
  public static Color hint() {
    return readable(colour("Label.disabledForeground", Color.GRAY));
  }

  /** Returns the colour of a complaint. */
  public static Color error() {
    return readable(colour("Actions.Red", Color.RED));
  }

  /** Returns the colour of a line between parts of a window. */
  public static Color line() {
    return colour("Separator.foreground", Color.GRAY);
  }

  /** Returns the colour behind everything. */
  public static Color background() {
    return colour("Panel.background", Color.WHITE);
  }

  /** Returns a size that grows with the font, which is how Linux desktops scale. */
  public static Dimension size(int width, int height) {
    Font font = UIManager.getFont("Label.font");
    float scale = font == null ? 1 : Math.max(1, font.getSize2D() / USUAL_FONT);
    return new Dimension(Math.round(scale * width), Math.round(scale * height));
  }

  /** Returns "Cmd" on macOS and "Ctrl" elsewhere. */
  public static String shortcutKey() {
    return Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx() == InputEvent.META_DOWN_MASK
        ? "Cmd"
        : "Ctrl";
  }

  /** A look and feel takes back a colour of its own class, so a plain copy is returned. */
  private static Color colour(String key, Color otherwise) {
    return new Color(Objects.requireNonNullElse(UIManager.getColor(key), otherwise).getRGB());
  }

  /** Moves a colour away from the background until it can be read on a panel and in a field. */
  private static Color readable(Color wanted) {
    Color field = colour("TextField.background", Color.WHITE);
    int goal = luminance(background()) < luminance(text()) ? 255 : 0;
    Color colour = wanted;
    for (int step = 0;
        step < 30 && Math.min(contrast(colour, field), contrast(colour, background())) < READABLE;
        step++) {
      colour =
          new Color(
              (9 * colour.getRed() + goal) / 10,
              (9 * colour.getGreen() + goal) / 10,
              (9 * colour.getBlue() + goal) / 10);
    }
    return colour;
  }

  private static double contrast(Color one, Color other) {
    double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
    return Math.max(ratio, 1 / ratio);
  }

  private static double luminance(Color colour) {
    return 0.2126 * linear(colour.getRed())
        + 0.7152 * linear(colour.getGreen())
        + 0.0722 * linear(colour.getBlue());
  }

  private static double linear(int level) {
    double share = level / 255.0;
    return share <= 0.04045 ? share / 12.92 : Math.pow((share + 0.055) / 1.055, 2.4);
  }
}
