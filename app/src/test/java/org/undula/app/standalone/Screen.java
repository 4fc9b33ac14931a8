package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.TextField;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ActionListener;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.text.JTextComponent;

/** Works an open dialog as a user would, whether it is ImageJ's or Swing's. */
record Screen(Dialog dialog) {
  /** Waits until a condition holds, and fails the test if it never does. */
  static <T> T await(String what, Supplier<Optional<T>> condition) {
    for (int tries = 0; tries < 1500; tries++) {
      Optional<T> found = condition.get();
      if (found.isPresent()) {
        return found.get();
      }
      IJ.wait(20);
    }
    throw new AssertionError(
        "Waited in vain for "
            + what
            + Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().matches(".*(command|EventQueue).*"))
                .map(thread -> "\n" + Arrays.toString(thread.getValue()))
                .collect(Collectors.joining()));
  }

  /** Returns whether no menu command is at work. */
  static boolean isIdle() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .noneMatch(frame -> frame.getClassName().startsWith("org.undula.fiji.command."));
  }

  /** Saves the whole screen, for the manual, if {@code -Dundula.screens} names a folder. */
  static void photograph(String name) {
    String folder = System.getProperty("undula.screens");
    if (folder != null) {
      try {
        IJ.wait(1500);
        ImageIO.write(
            new Robot()
                .createScreenCapture(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize())),
            "png",
            new File(folder, name + ".png"));
      } catch (AWTException | IOException failure) {
        throw new AssertionError(failure);
      }
    }
  }

  static Stream<Dialog> dialogs() {
    return Arrays.stream(Window.getWindows())
        .filter(window -> window instanceof Dialog && window.isShowing())
        .map(Dialog.class::cast);
  }

  /** A dialog that is closed in the instant between showing and waiting would wait for ever. */
  private static boolean isWaitingForAnswer() {
    return Thread.getAllStackTraces().values().stream()
        .anyMatch(
            stack ->
                stack.length > 0
                    && stack[0].getMethodName().matches("wait0?|park")
                    && Arrays.stream(stack)
                        .anyMatch(frame -> frame.getClassName().endsWith("WaitDispatchSupport")));
  }

  static Screen next() {
    Screen screen =
        new Screen(
            await("a dialog", () -> dialogs().findFirst().filter(any -> isWaitingForAnswer())));
    onEventThread(() -> {});
    return screen;
  }

  static void onEventThread(Runnable action) {
    try {
      EventQueue.invokeAndWait(action);
    } catch (InterruptedException | java.lang.reflect.InvocationTargetException failure) {
      throw new AssertionError(failure);
    }
  }

  static Stream<Component> parts(Component component) {
    return component instanceof Container container
        ? Stream.concat(
            Stream.of(component), Arrays.stream(container.getComponents()).flatMap(Screen::parts))
        : Stream.of(component);
  }

  private static String textOf(Component part) {
    if (part instanceof ij.gui.MultiLineLabel) {
      try {
        Field lines = ij.gui.MultiLineLabel.class.getDeclaredField("lines");
        lines.setAccessible(true);
        return String.join(" ", (String[]) lines.get(part));
      } catch (ReflectiveOperationException failure) {
        throw new LinkageError("ImageJ's label has changed.", failure);
      }
    }
    return Objects.toString(
        part instanceof Label label
            ? label.getText()
            : part instanceof JLabel label ? label.getText() : "",
        "");
  }

  /** Returns all labels and messages. */
  String text() {
    return parts(dialog).map(Screen::textOf).collect(Collectors.joining(" "));
  }

  private Component field(String label) {
    return parts(dialog)
        .dropWhile(part -> !textOf(part).strip().equals(label))
        .filter(
            part ->
                part instanceof TextField
                    || part instanceof Choice
                    || part instanceof JTextComponent
                    || part instanceof JComboBox<?>)
        .findFirst()
        .orElseThrow(() -> new AssertionError("No field '" + label + "' in: " + text()));
  }

  String get(String label) {
    Component field = field(label);
    return field instanceof TextField text
        ? text.getText()
        : field instanceof Choice choice
            ? choice.getSelectedItem()
            : field instanceof JTextComponent text
                ? text.getText()
                : String.valueOf(((JComboBox<?>) field).getSelectedItem());
  }

  Screen set(String label, String value) {
    Component field = field(label);
    onEventThread(
        () -> {
          if (field instanceof TextField text) {
            text.setText(value);
          } else if (field instanceof Choice choice) {
            choice.select(value);
          } else if (field instanceof JTextComponent text) {
            text.setText(value);
          } else {
            ((JComboBox<?>) field).setSelectedItem(value);
          }
        });
    assertEquals(value, get(label));
    return this;
  }

  void press(String label) {
    click(label);
    await("the dialog to close", () -> Optional.of(dialog).filter(shown -> !shown.isShowing()));
  }

  /** Presses a button that leaves the dialog open. */
  void click(String label) {
    Component button =
        parts(dialog)
            .filter(
                part ->
                    label.equals(
                        (part instanceof Button awt
                                ? awt.getLabel()
                                : part instanceof JButton swing
                                    ? Objects.toString(swing.getText())
                                    : "")
                            .strip()))
            .findFirst()
            .orElseThrow(
                () -> new AssertionError("No button '" + label + "' in " + dialog + ": " + text()));
    onEventThread(
        () -> {
          if (button instanceof JButton swing) {
            swing.doClick(0);
          } else {
            for (ActionListener listener : ((Button) button).getActionListeners()) {
              listener.actionPerformed(
                  new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label));
            }
          }
        });
  }
}
