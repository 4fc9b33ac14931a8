package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImageListener;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.PlotWindow;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.scijava.command.Command;
import org.scijava.command.CommandService;
import org.undula.operator.OperatorInfo;

/** Clicks through every command with the recorder on, and replays what it wrote. */
final class RecordingTest extends WithImageJ {
  /** On a desktop ImageJ records each window that comes to the front. Nothing does so here. */
  private static final ImageListener DESKTOP =
      new ImageListener() {
        @Override
        public void imageOpened(ImagePlus image) {
          if (Recorder.record) {
            Recorder.recordString("selectImage(\"" + image.getTitle() + "\");\n");
          }
        }

        @Override
        public void imageClosed(ImagePlus image) {}

        @Override
        public void imageUpdated(ImagePlus image) {}
      };

  private static final Pattern SELECTION = Pattern.compile("^selectImage\\(['\"](.*?)['\"]\\);");

  private final Set<String> succeeded = new TreeSet<>();

  @BeforeEach
  void record() {
    ImagePlus.addImageListener(DESKTOP);
    Screen.onEventThread(Recorder::new);
  }

  @AfterEach
  void stop() {
    ImagePlus.removeImageListener(DESKTOP);
    explorers().forEach(frame -> Screen.onEventThread(frame::dispose));
  }

  private static List<Frame> explorers() {
    return Stream.of(Frame.getFrames())
        .filter(frame -> frame.isShowing() && frame.getTitle().startsWith("Undula Explorer"))
        .toList();
  }

  /** Uses a command, and returns the message with which it refuses, or "". */
  private String attempt(String label, String... fieldsAndValues) {
    Future<?> command = click(label);
    String refusal = "";
    boolean first = true;
    while (Screen.await(
        "the command",
        () ->
            command.isDone()
                ? Optional.of(false)
                : Screen.dialogs().findFirst().map(any -> true))) {
      Screen dialog = Screen.next();
      boolean settings = dialog.dialog() instanceof GenericDialog;
      for (int i = 0; first && settings && i < fieldsAndValues.length; i += 2) {
        dialog.set(fieldsAndValues[i], fieldsAndValues[i + 1]);
      }
      refusal = first && settings ? "" : dialog.text();
      dialog.press(settings && !first ? "Cancel" : "OK");
      first = false;
    }
    finish(command);
    Screen.onEventThread(() -> {});
    if (refusal.isEmpty()) {
      succeeded.add(label);
    }
    return refusal;
  }

  private void use(String label, String... fieldsAndValues) {
    assertEquals("", attempt(label, fieldsAndValues), label);
  }

  /** Does what a user does with the mouse, and records it as ImageJ would. */
  private static void byHand(String line) {
    Recorder.recordString(line + "\n");
    play(line);
    Screen.onEventThread(() -> {});
  }

  /** Runs a line of a macro, and brings a selected image to the front as a desktop would. */
  private static void play(String line) {
    Matcher selection = SELECTION.matcher(line);
    if (selection.find()) {
      ImagePlus image = WindowManager.getImage(selection.group(1));
      assertNotNull(image, () -> "There is no such image yet: " + line);
      WindowManager.setCurrentWindow(image.getWindow());
    }
    macro(line);
  }

  private static List<String> titles() {
    return Stream.concat(
            Stream.of(WindowManager.getImageTitles()), Stream.of(WindowManager.getNonImageTitles()))
        .filter(title -> !title.matches("Log|Recorder|Undula Explorer.*"))
        .sorted()
        .toList();
  }

  private void replay() {
    String recorded = Recorder.getInstance().getText();
    List<String> titles = titles();
    succeeded.forEach(label -> assertMentions("run(\"" + label + "\"", recorded));
    closeWindows();
    recorded.lines().forEach(RecordingTest::play);
    assertEquals(titles, titles(), recorded);
  }

  @Test
  void everyCommandOnWindowsAndFilesReplays() throws IOException {
    Path file =
        Files.write(
            folder.resolve("tone.csv"),
            Stream.concat(
                    Stream.of("time_s,x (mV)"),
                    IntStream.range(0, 200).mapToObj(i -> i / 20.0 + "," + Math.cos(i)))
                .toList());
    use("List Operators");
    assertTrue(
        ResultsTable.getResultsTable("Operators of Undula " + undula.version())
                .getColumnAsVariables("id")
                .length
            > undula.operators().size());
    use("Describe Signal File...", "File", file.toString());
    assertEquals(
        20, ResultsTable.getResultsTable("channels of tone.csv").getValue("rate_hz", 0), 1e-9);
    use("Sample Movie of Two Cells");
    use("Oscillation Maps of a Movie...", "Binning (pixels)", "16");
    byHand("selectImage('cells'); makeOval(120, 40, 30, 30);");
    use("Signal from ROIs...");
    use("Run Pipeline...", "Or steps", "detrend | stft length=8 | ridge");
    String tfr = newest().getTitle();
    use("Values to Table");
    use("Save Steps...", "File", folder.resolve("steps.ijm").toString());
    use("Save Figure...", "File", folder.resolve("figure.svg").toString());
    use("Save Results and Report...", "Folder", folder.resolve("out").toString());
    use("Figure with Axes");
    byHand("selectImage('" + tfr + "');");
    use("Plot Ridges...", "Show", "period");
    float[] periods = ((PlotWindow) newest().getWindow()).getYValues();
    assertEquals(1 / 1.5, periods[periods.length / 2], 0.02);
    use("Signal from Plot...");
    byHand("selectImage('" + tfr + "'); makeRectangle(100, 10, 300, getHeight() - 20);");
    use("Reconstruct Selection...");
    byHand("selectImage('" + tfr + "');");
    use("Open Stretch...");
    byHand(
        "selectImage('" + tfr + "'); makeLine(10, getHeight() * 0.86, 500, getHeight() * 0.75);");
    use("Snap Line to Ridge...");
    byHand(
        "selectImage('cells'); newImage('kymograph', '32-bit noise', 20, 200, 1); makeLine(5, 0, 5, 199);");
    byHand("selectImage('kymograph');");
    use("Signal from Kymograph...", "Sample rate (Hz)", "10");
    byHand("selectImage('kymograph');");
    use(
        "Image as TFR...",
        "Columns per second (Hz)",
        "10",
        "Frequency of the bottom row (Hz)",
        "0",
        "Frequency of the top row (Hz)",
        "5");
    use("Signal from Table...", "Table", "Ridge values of cells signal");
    use(
        "Run Pipeline on Files...",
        "Or steps",
        "stft",
        "Recording or folder",
        file.toString(),
        "Folder for the results",
        folder.resolve("files").toString());
    use(
        "Compare Conditions...",
        "Or steps",
        "stft | ridge",
        "Table of recordings",
        Files.writeString(folder.resolve("study.csv"), "file,condition\ntone.csv,a\n").toString(),
        "Folder for the results",
        folder.resolve("compared").toString());
    use("Open Sample...", "Sample", "movie");
    use("Cell Rhythms...", "Cells", "grid of 64");
    use("Colour Cells...", "Colour by", "amplitude");
    use("Phase Movie of Cells");
    succeeded.remove("Cell Rhythms...");
    use("Open Signal...", "File", file.toString());
    use("Explorer");
    assertEquals(
        context.service(CommandService.class).getCommandsOfType(Command.class).stream()
            .filter(command -> command.getClassName().startsWith("org.undula.fiji."))
            .map(command -> command.getMenuPath().getLeaf().getName())
            .collect(Collectors.toCollection(TreeSet::new)),
        succeeded);
    replay();
    assertEquals(2, explorers().size());
  }

  /**
   * An operator that needs other data, such as acceleration or a file, refuses and records nothing.
   */
  @Test
  void everyOperatorReplaysOrRefuses() {
    use(
        "Generate Tones...",
        "Frequencies (Hz)",
        "2",
        "Sample rate (Hz)",
        "25",
        "Duration (s)",
        "12");
    use("Run Pipeline...", "Or steps", "sst length=4 hop=0.2 | ridge | reconstruct | band-power");
    String latest = newest().getTitle();
    for (OperatorInfo operator : undula.operators()) {
      String label = operator.menuPath().replaceFirst(".*>", "");
      byHand("selectImage('" + latest + "');");
      if (!attempt(label).isEmpty()) {
        assertFalse(Recorder.getInstance().getText().contains("run(\"" + label), label);
      }
    }
    assertTrue(succeeded.size() > 0.6 * undula.operators().size(), succeeded::toString);
    replay();
  }
}
