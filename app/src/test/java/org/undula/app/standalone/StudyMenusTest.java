package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Frame;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JLabel;
import javax.swing.JTable;
import org.junit.jupiter.api.Test;
import org.undula.Job;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.study.Ensemble;
import org.undula.testkit.TestSignals;

final class StudyMenusTest extends WithImageJ {
  /** Twenty cells of 24 h whose phases lie evenly within a quarter of a turn, sampled hourly. */
  static Signal cells() {
    return Signal.of(
        1 / 3600.0,
        IntStream.range(0, 20)
            .mapToObj(
                cell ->
                    TestSignals.withNoise(
                            TestSignals.sampled(
                                1 / 3600.0,
                                240 * 3600,
                                t ->
                                    5 * Math.exp(-t / 3e5)
                                        + Math.cos(2 * Math.PI * (t / 86400 + cell / 80.0))),
                            0.2,
                            cell)
                        .only()
                        .withName("cell" + (cell + 1)))
            .toList());
  }

  private static final double ORDER = Math.sin(Math.PI / 4) / (20 * Math.sin(Math.PI / 80));

  @Test
  void aMacroBuildsAStudyStepByStepAndSavesIt() throws IOException {
    ImagePlus study =
        macro(
            select(windows.show(cells()))
                + """
        run("Detrend Signal...", "cutoff=60h");
        run("Wavelet Transform (CWT)...", "fmin=1/40h fmax=1/12h");
        run("Find Ridges...", "count=1");
        run("Synchrony...", " ");
        """
                + "run('Save Results and Report...', 'folder="
                + quoted(folder)
                + "');");
    assertMentions("Study of", study.getTitle());
    assertEquals(ORDER, windows.get(study, IndexSeries.class).channel("order").get(120), 0.02);
    assertEquals(21, Files.readAllLines(folder.resolve("members.csv")).size());
  }

  @Test
  void theRecipeRunsFromItsMenuAndPlotsDays() {
    ImagePlus plot = windows.show(cells());
    assertEquals("Time (days)", ((Plot) plot.getProperty(Plot.PROPERTY_KEY)).getLabel('x'));
    ImagePlus study = run(plot, "Cell Rhythms...", "");
    assertEquals(
        86400,
        windows
            .get(study, Ensemble.class)
            .survey(Job.create())
            .members()
            .column("period_s")
            .number(3),
        900);
  }

  @Test
  void aRecipeFromTheMenuOpensOneWindowThatHoldsItsTables() {
    windows.show(cells());
    List<Frame> before = Stream.of(Frame.getFrames()).filter(Frame::isShowing).toList();
    Future<?> command = click("Cell Rhythms...");
    Screen.next().press("OK");
    finish(command);
    List<Frame> opened =
        Stream.of(Frame.getFrames()).filter(f -> f.isShowing() && !before.contains(f)).toList();
    try {
      assertEquals(1, opened.size());
      assertTrue(
          Screen.parts(opened.get(0))
              .anyMatch(part -> part instanceof JTable table && table.getRowCount() == 20));
    } finally {
      opened.forEach(frame -> Screen.onEventThread(frame::dispose));
    }
  }

  @Test
  void aGroupStepOnAPlainSignalSaysWhatItNeeds() {
    assertMentions(
        "window of a study", refusal(select(windows.show(cells())) + "run('Synchrony...', ' ');"));
  }

  @Test
  void aDialogHasHelpAndAPreviewThatOpensNoWindowOfImageJs() throws IOException, AWTException {
    windows.show(TestSignals.tones(50, 10, 5));
    Future<?> command = click("STFT...");
    Screen dialog = Screen.next().set("Window length (s)", "1500ms");
    assertTrue(
        Screen.parts(dialog.dialog())
            .anyMatch(part -> part instanceof Button button && button.getLabel().equals("Help")));
    dialog.click("Preview");
    Screen.await(
        "the preview",
        () ->
            Screen.dialogs()
                .flatMap(Screen::parts)
                .filter(part -> part instanceof JLabel label && label.getIcon() != null)
                .findFirst());
    Robot robot = new Robot();
    robot.waitForIdle();
    ImageIO.write(
        robot.createScreenCapture(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize())),
        "png",
        Files.createDirectories(Path.of("target", "screens")).resolve("preview.png").toFile());
    assertEquals(1, WindowManager.getImageCount());
    dialog.press("OK");
    finish(command);
    assertEquals(0.15, windows.get(newest(), Tfr.class).timeSpreadSeconds(0), 1e-9);
  }
}
