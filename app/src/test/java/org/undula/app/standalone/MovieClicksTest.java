package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dialog;
import java.awt.Frame;
import java.awt.Rectangle;
import java.awt.TextField;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.MenuSelectionManager;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * From an open movie and its labels to coloured cells and a figure, with a real mouse and keyboard.
 */
final class MovieClicksTest extends WithImageJ {
  private Hands hands;
  private ImagePlus movie;

  @BeforeEach
  void openMovieAndLabels() throws AWTException {
    hands = new Hands();
    macro("run('Open Sample...', 'sample=movie');");
    movie = newest();
    macro("run('Open Sample...', 'sample=movie-labels');");
    ImagePlus labels = newest();
    Screen.onEventThread(
        () -> {
          IJ.getInstance().setLocation(0, 0);
          movie.getWindow().setLocation(0, 850);
          labels.getWindow().setLocation(420, 900);
          WindowManager.getFrame("Log").setLocation(1100, 900);
        });
    select(labels);
  }

  @AfterEach
  void closeExplorer() {
    explorers().forEach(frame -> Screen.onEventThread(frame::dispose));
  }

  private static Stream<Frame> explorers() {
    return Stream.of(Frame.getFrames())
        .filter(frame -> frame.isShowing() && frame.getName().equals("undula-explorer"));
  }

  private static Component part(Component window, String nameOrText) {
    return Screen.parts(window)
        .filter(
            part ->
                nameOrText.equals(part.getName())
                    || (part instanceof AbstractButton swing && nameOrText.equals(swing.getText()))
                    || (part instanceof Button awt && nameOrText.equals(awt.getLabel().strip())))
        .findFirst()
        .orElseThrow();
  }

  private void runCellRhythms() {
    hands.choose(IJ.getInstance(), "Plugins", "Undula", "Cells and Tissues", "Cell Rhythms...");
    Screen dialog = Screen.next();
    assertEquals("made-up-movie-labels.tif", dialog.get("Cells"));

    hands.click(part(dialog.dialog(), "OK"));
    Overlay overlay = Screen.await("coloured cells", () -> Optional.ofNullable(movie.getOverlay()));
    assertEquals(
        9,
        IntStream.rangeClosed(1, 9)
            .mapToObj(cell -> overlay.get("" + cell).getFillColor())
            .filter(Objects::nonNull)
            .distinct()
            .count());
    assertNull(overlay.get("12").getFillColor());
    assertEquals(new Rectangle(4, 28, 16, 16), overlay.get("5").getBounds());
    assertTrue(
        Stream.of(overlay.toArray())
            .anyMatch(roi -> roi instanceof TextRoi text && text.getText().contains("Period (h)")));
  }

  private static void assertVectorFigure(Path file) throws IOException {
    Screen.await(
        "the figure",
        () ->
            Optional.of(file)
                .filter(
                    each ->
                        each.toFile().length() > 0
                            && IJ.openAsString(each.toString()).contains("</svg>")));
    assertMentions("<svg", Files.readString(file));
    assertMentions("Period (h)", Files.readString(file));
  }

  @Test
  void fiveActionsGiveAFigureAndTheirMacroGivesTheSameNumbers() throws IOException {
    Recorder recorder = new Recorder(false);
    Recorder.record = true;
    runCellRhythms();
    Screen.await(
        "the study",
        () ->
            Optional.ofNullable(WindowManager.getImage("Study of made-up-movie"))
                .filter(any -> Screen.isIdle()));
    double[] clicked =
        ResultsTable.getResultsTable("members of made-up-movie").getColumn("period_s");
    for (int cell = 0; cell < 9; cell++) {
      assertEquals(22 + 0.5 * cell, clicked[cell] / 3600, 0.2);
    }
    Path figure = folder.resolve("cells.svg");
    hands.choose(IJ.getInstance(), "Plugins", "Undula", "Results", "Save Figure...");
    Dialog dialog = Screen.next().dialog();
    hands.type(
        Screen.parts(dialog).filter(TextField.class::isInstance).findFirst().orElseThrow(),
        figure.toString());
    hands.click(part(dialog, "OK"));
    assertVectorFigure(figure);
    assertEquals(5, hands.actions());
    String recorded =
        Screen.await(
            "the recording",
            () -> Optional.of(recorder.getText()).filter(text -> text.contains("Save Figure")));
    Recorder.record = false;
    Screen.onEventThread(recorder::close);
    closeWindows();
    Files.delete(figure);
    macro(
        "run('Open Sample...', 'sample=movie'); run('Open Sample...', 'sample=movie-labels');"
            + recorded);
    assertArrayEquals(
        clicked, ResultsTable.getResultsTable("members of made-up-movie").getColumn("period_s"));
    assertVectorFigure(figure);
  }

  @Test
  void theExplorerTakesSixActionsAndAnswersClicksBothWays() throws IOException {
    runCellRhythms();
    Frame explorer = Screen.await("the explorer", () -> explorers().findFirst());
    Screen.onEventThread(() -> explorer.setLocation(0, 0));
    hands.click(part(explorer, "Export \u25be"));
    hands.click(
        Screen.await(
            "the menu",
            () ->
                Stream.of(MenuSelectionManager.defaultManager().getSelectedPath())
                    .findFirst()
                    .map(menu -> part(menu.getComponent(), "Figure as SVG..."))));
    Dialog chooser = Screen.next().dialog();
    Path figure = folder.resolve("cells.svg");
    hands.type(
        Screen.parts(chooser).filter(JTextField.class::isInstance).findFirst().orElseThrow(),
        figure.toString());
    hands.click(part(chooser, "Save"));
    assertVectorFigure(figure);
    assertEquals(6, hands.actions());

    ImageCanvas canvas = movie.getCanvas();
    hands.click(canvas, canvas.screenX(12), canvas.screenY(36));
    assertEquals(24, Double.parseDouble(words(explorer, "Cell 5 ").split(" ", -1)[6]), 0.1);
    Screen.photograph("explorer");
    hands.click(canvas, canvas.screenX(24), canvas.screenY(24));
    assertMentions("No", words(explorer, "Pixel (24, 24)"));

    Component picture = part(explorer, "picture");
    // The raster of the signal stands at the top.
    hands.click(picture, picture.getWidth() / 2, picture.getHeight() / 12);
    assertEquals(words(explorer, "Cell ").split("[ .]")[1], lit());

    JTabbedPane tabs = (JTabbedPane) picture.getParent();
    Rectangle tab = tabs.getBoundsAt(tabs.indexOfTab("Cells"));
    hands.click(tabs, (int) tab.getCenterX(), (int) tab.getCenterY());
    JTable table =
        (JTable)
            Screen.parts(tabs.getComponentAt(tabs.indexOfTab("Cells")))
                .filter(JTable.class::isInstance)
                .findFirst()
                .orElseThrow();
    hands.click(table, 10, (int) table.getCellRect(8, 0, true).getCenterY());
    assertEquals(26, Double.parseDouble(words(explorer, "Cell 9 ").split(" ", -1)[6]), 0.1);
    assertEquals("9", lit());
  }

  private static String words(Frame explorer, String start) {
    return Screen.await(
        start,
        () ->
            Optional.of(((JTextArea) part(explorer, "closeup")).getText())
                .filter(text -> text.startsWith(start)));
  }

  private String lit() {
    return Stream.of(movie.getOverlay().toArray())
        .filter(roi -> Color.MAGENTA.equals(roi.getStrokeColor()))
        .map(Roi::getName)
        .collect(Collectors.joining(","));
  }
}
