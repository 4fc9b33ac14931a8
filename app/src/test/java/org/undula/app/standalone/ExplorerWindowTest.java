package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.WindowManager;
import java.awt.AWTEvent;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Point;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.event.AWTEventListener;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JTextField;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.figure.Drawing;
import org.undula.fiji.explorer.Explorer;
import org.undula.fiji.explorer.Session;
import org.undula.testkit.TestSignals;

/** Drives the explorer with the events of a real mouse and keyboard. */
final class ExplorerWindowTest extends WithImageJ {
  private Explorer explorer;
  private Session session;
  private Robot robot;

  private void open(Signal signal, String steps) throws AWTException {
    explorer = windows.explore(signal, steps);
    session = explorer.session();
    robot = new Robot();
    robot.setAutoDelay(15);
    Screen.await(
        "the picture",
        () ->
            session
                .drawing()
                .filter(drawing -> drawing.image().getWidth() == part("picture").getWidth()));
    awaitMouse();
    settle();
  }

  /** Java calls a window shown before the screen has it, and a click in between would be lost. */
  private void awaitMouse() {
    Component picture = part("picture");
    AtomicBoolean felt = new AtomicBoolean();
    picture.addMouseMotionListener(
        new MouseAdapter() {
          @Override
          public void mouseMoved(MouseEvent event) {
            felt.set(true);
          }
        });
    Screen.await(
        "the window to feel the mouse",
        () -> {
          moveTo(picture, 2, 2);
          moveTo(picture, 3, 3);
          return Optional.of(felt).filter(AtomicBoolean::get);
        });
  }

  @AfterEach
  void close() {
    if (robot != null) {
      // A button that a failed test left down would fail the next tests too.
      robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }
    if (explorer != null) {
      Screen.onEventThread(explorer.frame()::dispose);
    }
  }

  private void settle() {
    Screen.onEventThread(() -> {});
    session.settle();
    Screen.onEventThread(() -> {});
  }

  /** Acts, and waits until the window has handled so many events of a kind. */
  private static void deliver(int eventId, int count, Runnable action) {
    AtomicInteger seen = new AtomicInteger();
    AWTEventListener counter =
        event -> {
          if (event.getID() == eventId) {
            seen.incrementAndGet();
          }
        };
    Toolkit.getDefaultToolkit()
        .addAWTEventListener(
            counter,
            AWTEvent.MOUSE_EVENT_MASK
                | AWTEvent.MOUSE_MOTION_EVENT_MASK
                | AWTEvent.MOUSE_WHEEL_EVENT_MASK
                | AWTEvent.KEY_EVENT_MASK);
    try {
      action.run();
      Screen.await("event " + eventId, () -> Optional.of(seen.get()).filter(n -> n >= count));
      Screen.onEventThread(() -> {});
    } finally {
      Toolkit.getDefaultToolkit().removeAWTEventListener(counter);
    }
  }

  private Component part(String nameOrText) {
    return Screen.parts(explorer.frame())
        .filter(
            part ->
                nameOrText.equals(part.getName())
                    || (part instanceof AbstractButton button
                        && nameOrText.equals(button.getText())))
        .findFirst()
        .orElseThrow();
  }

  private void moveTo(Component part, double x, double y) {
    Point corner = part.getLocationOnScreen();
    robot.mouseMove(corner.x + (int) Math.round(x), corner.y + (int) Math.round(y));
  }

  private void pointAt(double seconds, double hz) {
    Drawing.Place place =
        session.drawing().orElseThrow().places().stream()
            .filter(each -> each.panel().tfr().isPresent())
            .findFirst()
            .orElseThrow();
    moveTo(
        part("picture"),
        place.box().getX() + place.x().share(seconds) * place.box().getWidth(),
        place.box().getMaxY() - place.y().share(hz) * place.box().getHeight());
  }

  private void drag(Runnable... moves) {
    deliver(MouseEvent.MOUSE_PRESSED, 1, () -> robot.mousePress(InputEvent.BUTTON1_DOWN_MASK));
    // Moves that wait in the queue together are merged, which would cut the corners of an outline.
    for (Runnable move : moves) {
      deliver(MouseEvent.MOUSE_DRAGGED, 1, move);
    }
    deliver(MouseEvent.MOUSE_RELEASED, 1, () -> robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK));
    settle();
  }

  private void press(String name) {
    Component part = part(name);
    moveTo(part, part.getWidth() / 2.0, part.getHeight() / 2.0);
    drag();
  }

  private void keys(int... held) {
    deliver(
        KeyEvent.KEY_RELEASED,
        held.length,
        () -> {
          Arrays.stream(held).forEach(robot::keyPress);
          Arrays.stream(held).forEach(robot::keyRelease);
        });
    settle();
  }

  private void zoomIn() {
    deliver(MouseEvent.MOUSE_WHEEL, 1, () -> robot.mouseWheel(-1));
    settle();
  }

  private void photograph(String name) throws IOException {
    ImageIO.write(
        robot.createScreenCapture(explorer.frame().getBounds()),
        "png",
        Files.createDirectories(Path.of("target", "screens")).resolve(name + ".png").toFile());
  }

  private static Signal twoTones() {
    return TestSignals.withNoise(
        TestSignals.sampled(
            50, 40, t -> 2 * Math.cos(2 * Math.PI * 5 * t) + Math.cos(2 * Math.PI * 12 * t)),
        0.3,
        1);
  }

  @Test
  void theMouseAndTheKeysZoomPanAndRead() throws AWTException, IOException {
    open(twoTones(), "stft length=4 | ridge");
    pointAt(10, 5);
    JTextField status = (JTextField) part("status");
    Matcher read =
        Screen.await(
            "the read-out",
            () ->
                Optional.of(
                        Pattern.compile(
                                "Time ([\\d.]+) s, frequency ([\\d.]+) Hz, period .*, value ([\\d.]+)")
                            .matcher(status.getText()))
                    .filter(Matcher::find));
    assertEquals(10, Double.parseDouble(read.group(1)), 0.1);
    assertEquals(5, Double.parseDouble(read.group(2)), 0.1);
    assertEquals(2, Double.parseDouble(read.group(3)), 0.2);

    zoomIn();
    zoomIn();
    assertEquals(10 - 10 / 2.25, session.seconds().low(), 0.1);
    assertEquals(10 + 30 / 2.25, session.seconds().high(), 0.1);
    double before = session.seconds().low();
    pointAt(15, 8);
    drag(() -> pointAt(12, 8));
    assertEquals(before + 3, session.seconds().low(), 0.1);
    photograph("explorer-zoomed");
    keys(KeyEvent.VK_RIGHT);
    assertEquals(before + 3 + 0.2 * 40 / 2.25, session.seconds().low(), 0.1);
    // Sideways motion on a trackpad arrives as Shift with the wheel.
    robot.keyPress(KeyEvent.VK_SHIFT);
    deliver(MouseEvent.MOUSE_WHEEL, 1, () -> robot.mouseWheel(-1));
    robot.keyRelease(KeyEvent.VK_SHIFT);
    settle();
    assertEquals(before + 3 + 0.15 * 40 / 2.25, session.seconds().low(), 0.1);
    assertEquals(40 / 2.25, session.seconds().high() - session.seconds().low(), 0.1);
    keys(KeyEvent.VK_0);
    assertEquals(40, session.seconds().high() - session.seconds().low(), 1e-9);
  }

  @Test
  void aSliderAndAFieldChangeAStepAndUndoTakesADragBackWhole() throws AWTException {
    open(twoTones(), "stft | ridge");
    JTextField length = (JTextField) part("stft.length");
    assertMentions("auto: ", length.getText());
    double automatic = Double.parseDouble(session.used(0, "length"));
    Component slider = part("stft.length slider");
    double middle = slider.getWidth() / 2.0;
    moveTo(slider, middle, slider.getHeight() / 2.0);
    drag(() -> moveTo(slider, middle - 8, 9), () -> moveTo(slider, middle - 20, 9));
    assertTrue(
        session.result().tfr().timeSpreadSeconds(0) < 0.05 * automatic,
        session.pipeline().toString());
    keys(KeyEvent.VK_CONTROL, KeyEvent.VK_Z);
    assertEquals("stft | ridge", session.pipeline().toString());

    press("stft.length");
    keys(KeyEvent.VK_CONTROL, KeyEvent.VK_A);
    keys(KeyEvent.VK_3);
    keys(KeyEvent.VK_ENTER);
    assertEquals(0.3, session.result().tfr().timeSpreadSeconds(0), 1e-9);

    pointAt(10, 5);
    zoomIn();
    Screen.await("the focus", () -> Optional.of(part("picture")).filter(Component::isFocusOwner));
    keys(KeyEvent.VK_0);
    assertEquals("3", length.getText());
    assertEquals(40, session.seconds().high() - session.seconds().low(), 1e-9);
  }

  @Test
  void aMenuCommandDoesNotSaveAnotherWindowThanTheExplorerInFront() throws AWTException {
    macro(
        "run('Sample Movie of Two Cells'); makeOval(20, 20, 20, 20); run('Signal from ROIs...', ' ');");
    open(twoTones(), "stft length=4");
    WindowManager.setWindow(explorer.frame());
    Future<?> work = click("Save Figure...");
    Screen message = Screen.next();
    assertMentions("Export", message.text());
    message.press("OK");
    finish(work);
  }

  @Test
  void aClickPinsTheWeakerToneAndAnOutlineRemovesTheStronger() throws AWTException, IOException {
    open(twoTones(), "stft length=4 | ridge");
    press("Pin ridge");
    pointAt(20, 12);
    drag();
    assertEquals(12, session.result().ridges().get(0).frequency().median(), 0.05);
    assertEquals(
        0,
        TestSignals.relativeError(
            TestSignals.tones(50, 40, 12).only().toArray(),
            session.result().components().channel(0).toArray(),
            200,
            1800),
        0.2);
    photograph("explorer-pinned");

    press("Undo");
    press("Remove");
    pointAt(10, 2);
    drag(() -> pointAt(30, 2), () -> pointAt(30, 8), () -> pointAt(10, 8));
    Channel removed = session.result().components().channel("removed");
    assertEquals(2, Math.sqrt(2) * Statistics.deviation(removed.toArray(600, 1400)), 0.1);
    assertEquals(0, Statistics.deviation(removed.toArray(0, 300)), 0.01);
    photograph("explorer-region");
  }

  @Test
  void aStudyIsSteppedThroughAndAppliedToAllButThoseLeftOut() throws AWTException, IOException {
    open(StudyMenusTest.cells(), "");
    press("\u25b8");
    assertEquals("cell2", session.result().signal().only().name());
    photograph("explorer-cell");
    press("Leave out");
    press("Apply to all");
    Table members = session.result().table("members");
    assertEquals(StudyMenusTest.cells().channels().size() - 1, members.rows());
    assertEquals("cell3", members.column("member").text(1));
    photograph("explorer-study");
  }
}
