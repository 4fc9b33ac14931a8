package org.undula.fiji.explorer;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Point;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.figure.Drawing;
import org.undula.figure.ExplorerTool;
import org.undula.figure.ExplorerTool.Shape;
import org.undula.figure.Panel;
import org.undula.fiji.window.Theme;

/** Shows the picture, and takes the mouse and the keys. */
@SuppressWarnings("serial") // A window is never serialised.
final class PictureView extends JComponent {
  static final String MOVING =
      "Drag to move, and turn the wheel to zoom in time, or with Alt in frequency.";

  private static final double ZOOM = 1.5;
  private static final double SHIFT = 0.2;
  private static final double WHEEL_SHIFT = 0.05;

  /** An outline gets a corner every so many pixels. */
  private static final int CORNER_PIXELS = 8;

  /** What a press of the mouse does. Without a tool it moves the view. */
  @Nullable ExplorerTool tool;

  /** Hears of a click without a tool, with its panel and its pixel. */
  BiConsumer<Drawing.Place, Point2D> onClick = (place, pixel) -> {};

  private String marked = "";
  private final Session session;
  private final Navigation navigation;
  private final Consumer<Point2D> probe;
  private final List<Point> outline = new ArrayList<>();
  private Drawing.@Nullable Place pressed;
  private Point pointer = new Point(-1, -1);

  PictureView(Session session, Consumer<Point2D> probe) {
    this.session = session;
    this.probe = probe;
    this.navigation = new Navigation(session);
    setFocusable(true);
    setPreferredSize(new Dimension(900, 640));
    setMinimumSize(new Dimension(420, 320));
    addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            session.look(
                session
                    .view()
                    .with("width", Math.max(420, getWidth()) + "pt")
                    .with("height", Math.max(320, getHeight()) + "pt")
                    .with("dpi", Double.toString(72 * density())));
          }
        });
    MouseAdapter mouse =
        new MouseAdapter() {
          @Override
          public void mouseMoved(MouseEvent event) {
            pointer = event.getPoint();
            probe.accept(inPixels(pointer));
            repaint();
          }

          @Override
          public void mousePressed(MouseEvent event) {
            requestFocusInWindow();
            pointer = event.getPoint();
            pressed = targetAt(pointer);
            outline.add(pointer);
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            drag(event);
          }

          @Override
          public void mouseReleased(MouseEvent event) {
            release(event);
          }

          @Override
          public void mouseClicked(MouseEvent event) {
            placeAt(event.getPoint(), any -> tool == null)
                .ifPresent(place -> onClick.accept(place, inPixels(event.getPoint())));
          }

          @Override
          public void mouseWheelMoved(MouseWheelEvent event) {
            // The keys go with the view, not with the field that was last typed in.
            requestFocusInWindow();
            zoom(event);
          }
        };
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
    addMouseWheelListener(mouse);
    addKeyListener(
        new KeyAdapter() {
          @Override
          public void keyPressed(KeyEvent event) {
            press(event);
          }
        });
  }

  /** Frames a member's row in the rasters. */
  void mark(String member) {
    marked = member;
    repaint();
  }

  private void paintMark(Graphics graphics, Drawing.Place place) {
    List<Channel> rows =
        place.panel().kind() == Panel.Kind.RASTER ? place.panel().channels() : List.of();
    int row = rows.stream().map(Channel::name).toList().indexOf(marked);
    if (row >= 0) {
      Rectangle2D box = place.box();
      double height = box.getHeight() / rows.size();
      graphics.setColor(Color.MAGENTA);
      graphics.drawRect(
          (int) (box.getX() / density()) - 1,
          (int) ((box.getY() + row * height) / density()) - 1,
          (int) (box.getWidth() / density()) + 1,
          (int) (height / density()) + 2);
    }
  }

  /** Returns the screen's pixels to one of Swing's. */
  private double density() {
    return getGraphicsConfiguration() == null
        ? 1
        : getGraphicsConfiguration().getDefaultTransform().getScaleX();
  }

  private Point2D inPixels(Point point) {
    return new Point2D.Double(density() * point.x, density() * point.y);
  }

  private Drawing.@Nullable Place targetAt(Point point) {
    return (tool == null ? placeAt(point) : placeAt(point, tool::worksOn)).orElse(null);
  }

  private Optional<Drawing.Place> placeAt(Point point) {
    return placeAt(point, panel -> panel.time().isPresent());
  }

  private Optional<Drawing.Place> placeAt(Point point, Predicate<Panel> wanted) {
    return session.drawing().stream()
        .flatMap(drawing -> drawing.places().stream())
        .filter(place -> wanted.test(place.panel()) && place.box().contains(inPixels(point)))
        .findFirst();
  }

  private void drag(MouseEvent event) {
    Point now = event.getPoint();
    Shape shape = tool == null ? null : tool.shape();
    if (shape == Shape.OUTLINE && pressed == null) {
      // An outline may start beside its panel.
      pressed = targetAt(now);
    }
    Drawing.Place place = pressed;
    if (place != null && shape == null) {
      navigation.time(1, 0, density() * (pointer.x - now.x) / place.box().getWidth());
      if (place.panel().tfr().isPresent() && session.view().frequencyRange().isPresent()) {
        navigation.frequency(1, 0, density() * (now.y - pointer.y) / place.box().getHeight());
      }
    } else if (place != null && shape == Shape.LINE) {
      outline.subList(1, outline.size()).clear();
      outline.add(now);
    } else if (place != null && shape == Shape.OUTLINE && event.isShiftDown()) {
      Point start = outline.get(0);
      outline.clear();
      outline.addAll(List.of(start, new Point(now.x, start.y), now, new Point(start.x, now.y)));
    } else if (place != null
        && shape == Shape.OUTLINE
        && now.distance(outline.get(outline.size() - 1)) >= CORNER_PIXELS) {
      outline.add(now);
    }
    pointer = now;
    repaint();
  }

  private void release(MouseEvent event) {
    Drawing.Place place = pressed;
    try {
      if (place != null && tool != null && outline.size() >= fewestPoints(tool.shape())) {
        List<Point2D> corners =
            outline.stream()
                .map(this::inPixels)
                .<Point2D>map(
                    pixel -> new Point2D.Double(place.xAt(pixel.getX()), place.yAt(pixel.getY())))
                .toList();
        session.use(tool, place.panel(), corners, event.isShiftDown());
      }
    } catch (UndulaException mistake) {
      session.complain(String.valueOf(mistake.getMessage()));
    } finally {
      pressed = null;
      outline.clear();
    }
    probe.accept(inPixels(pointer));
    repaint();
  }

  private static int fewestPoints(Shape shape) {
    return shape == Shape.OUTLINE ? 3 : shape == Shape.LINE ? 2 : 1;
  }

  private void zoom(MouseWheelEvent event) {
    double factor = Math.pow(ZOOM, event.getPreciseWheelRotation());
    Point2D pixel = inPixels(event.getPoint());
    placeAt(event.getPoint())
        .ifPresent(
            place -> {
              Rectangle2D box = place.box();
              if (event.isShiftDown()) {
                // This is also how sideways motion on a trackpad arrives.
                navigation.time(1, 0, WHEEL_SHIFT * event.getPreciseWheelRotation());
              } else if (event.isAltDown() || event.isControlDown() || event.isMetaDown()) {
                navigation.frequency(factor, (box.getMaxY() - pixel.getY()) / box.getHeight(), 0);
              } else {
                navigation.time(factor, (pixel.getX() - box.getX()) / box.getWidth(), 0);
              }
            });
  }

  private void press(KeyEvent event) {
    switch (event.getKeyCode()) {
      case KeyEvent.VK_LEFT -> navigation.time(1, 0, -SHIFT);
      case KeyEvent.VK_RIGHT -> navigation.time(1, 0, SHIFT);
      case KeyEvent.VK_UP ->
          navigation.frequency(
              event.isShiftDown() ? 1 / ZOOM : 1, 0.5, event.isShiftDown() ? 0 : SHIFT);
      case KeyEvent.VK_DOWN ->
          navigation.frequency(
              event.isShiftDown() ? ZOOM : 1, 0.5, event.isShiftDown() ? 0 : -SHIFT);
      case KeyEvent.VK_PLUS, KeyEvent.VK_EQUALS, KeyEvent.VK_ADD ->
          navigation.time(1 / ZOOM, 0.5, 0);
      case KeyEvent.VK_MINUS, KeyEvent.VK_SUBTRACT -> navigation.time(ZOOM, 0.5, 0);
      case KeyEvent.VK_0, KeyEvent.VK_HOME -> navigation.reset();
      case KeyEvent.VK_P -> navigation.togglePeriods();
      case KeyEvent.VK_PAGE_DOWN -> navigation.stepMember(1);
      case KeyEvent.VK_PAGE_UP -> navigation.stepMember(-1);
      case KeyEvent.VK_ESCAPE -> session.stop();
      default -> {}
    }
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    graphics.setColor(Theme.background());
    graphics.fillRect(0, 0, getWidth(), getHeight());
    session
        .drawing()
        .ifPresent(
            drawing -> {
              graphics.drawImage(
                  drawing.image(),
                  0,
                  0,
                  (int) Math.round(drawing.image().getWidth() / density()),
                  (int) Math.round(drawing.image().getHeight() / density()),
                  null);
              drawing.places().forEach(place -> paintMark(graphics, place));
              graphics.setColor(new Color(0x80808080, true));
              placeAt(pointer)
                  .ifPresent(
                      under ->
                          drawing.places().stream()
                              .filter(
                                  place ->
                                      place.panel().time().isPresent()
                                          && place.box().getX() == under.box().getX())
                              .forEach(
                                  place ->
                                      graphics.drawLine(
                                          pointer.x,
                                          (int) (place.box().getY() / density()),
                                          pointer.x,
                                          (int) (place.box().getMaxY() / density()))));
            });
    if (outline.size() > 1) {
      graphics.setColor(Color.CYAN);
      graphics.drawPolygon(
          outline.stream().mapToInt(point -> point.x).toArray(),
          outline.stream().mapToInt(point -> point.y).toArray(),
          outline.size());
    }
  }
}
