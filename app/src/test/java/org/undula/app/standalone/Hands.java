package org.undula.app.standalone;

import java.awt.AWTException;
import java.awt.Component;
import java.awt.Frame;
import java.awt.Menu;
import java.awt.MenuBar;
import java.awt.Point;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javax.swing.SwingUtilities;

/** A real mouse and keyboard. A menu entry, a click and a typed text each count as one action. */
final class Hands {
  /** The pixels beside the label of each menu in the bar, on X11. */
  private static final int MENU_MARGINS = 20;

  private static final int PATIENCE = 25;

  private final Robot robot;
  private int actions;

  Hands() throws AWTException {
    robot = new Robot();
    robot.setAutoDelay(5);
  }

  int actions() {
    return actions;
  }

  void click(Component part) {
    Screen.await("the window", () -> Optional.of(part).filter(Component::isShowing));
    click(part, part.getWidth() / 2, part.getHeight() / 2);
  }

  /**
   * Java calls a window shown before the screen has it, so the click waits until the mouse is felt.
   */
  void click(Component part, int x, int y) {
    AtomicBoolean felt = new AtomicBoolean();
    MouseAdapter feeler =
        new MouseAdapter() {
          @Override
          public void mouseMoved(MouseEvent event) {
            felt.set(true);
          }
        };
    part.addMouseMotionListener(feeler);
    Window window = SwingUtilities.getWindowAncestor(part);
    Screen.onEventThread(window::toFront);
    AtomicInteger tries = new AtomicInteger();
    Screen.await(
        "the mouse on " + part,
        () -> {
          if (tries.incrementAndGet() % PATIENCE == 0) {
            Screen.photograph("stuck" + tries);
            // With no window manager, Java may be wrong about where a new window is, until it
            // moves.
            Screen.onEventThread(() -> window.setLocation(window.getX() + 1, window.getY() + 1));
          }
          Point corner = part.getLocationOnScreen();
          robot.mouseMove(corner.x + x + 1, corner.y + y);
          robot.mouseMove(corner.x + x, corner.y + y);
          return Optional.of(felt).filter(AtomicBoolean::get);
        });
    part.removeMouseMotionListener(feeler);
    press();
    actions++;
  }

  private void press() {
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    robot.waitForIdle();
  }

  /** Replaces a field's text. */
  void type(Component field, String text) {
    click(field);
    Screen.await("the caret", () -> Optional.of(field).filter(Component::isFocusOwner));
    keys(KeyEvent.VK_END);
    keys(KeyEvent.VK_SHIFT, KeyEvent.VK_HOME);
    for (char letter : text.toCharArray()) {
      if (Character.isUpperCase(letter) || letter == '_') {
        keys(KeyEvent.VK_SHIFT, letter == '_' ? KeyEvent.VK_MINUS : letter);
      } else {
        keys(KeyEvent.getExtendedKeyCodeForChar(letter));
      }
    }
    robot.waitForIdle();
  }

  private void keys(int... together) {
    Arrays.stream(together).forEach(robot::keyPress);
    Arrays.stream(together).forEach(robot::keyRelease);
  }

  /**
   * AWT does not tell where a menu's entries lie, so it is clicked open and walked with the arrows.
   */
  void choose(Frame frame, String... path) {
    Screen.onEventThread(frame::toFront);
    robot.waitForIdle();
    Point corner = frame.getLocationOnScreen();
    MenuBar bar = frame.getMenuBar();
    int x = corner.x + frame.getInsets().left + MENU_MARGINS;
    int index = 0;
    for (; !bar.getMenu(index).getLabel().equals(path[0]); index++) {
      x +=
          frame.getFontMetrics(bar.getFont()).stringWidth(bar.getMenu(index).getLabel())
              + MENU_MARGINS;
    }
    robot.mouseMove(x, corner.y + frame.getInsets().top - 12);
    press();
    Menu menu = bar.getMenu(index);
    for (int level = 1; level < path.length; level++) {
      int row = 0;
      for (; !menu.getItem(row).getLabel().equals(path[level]); row++) {
        if (menu.getItem(row).isEnabled() && !menu.getItem(row).getLabel().equals("-")) {
          keys(KeyEvent.VK_DOWN);
        }
      }

      keys(level + 1 < path.length ? KeyEvent.VK_RIGHT : KeyEvent.VK_ENTER);
      menu = menu.getItem(row) instanceof Menu inner ? inner : menu;
    }
    actions++;
  }
}
