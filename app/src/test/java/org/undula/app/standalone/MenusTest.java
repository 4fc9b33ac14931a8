package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.awt.Menu;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scijava.command.CommandService;
import org.scijava.module.Module;
import org.undula.data.Components;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.operator.Operator;
import org.undula.testkit.TestSignals;

/** Commands from the menus, with their dialogs, and in macros. */
final class MenusTest extends WithImageJ {
  private static Stream<String> labels(Menu menu) {
    return IntStream.range(0, menu.getItemCount())
        .mapToObj(menu::getItem)
        .flatMap(
            item ->
                item instanceof Menu inner
                    ? labels(inner).map(label -> item.getLabel() + ">" + label)
                    : Stream.of(item.getLabel()));
  }

  private ImagePlus tone() {
    return windows.show(TestSignals.tones(50, 10, 5));
  }

  private double firstSample(ImagePlus plot) {
    return windows.get(plot, Signal.class).only().get(0);
  }

  @Test
  void everyOperatorHasAnEntryWhoseLabelIsUniqueInImageJ() {
    List<String> entries =
        labels(Menus.getImageJMenu("Plugins")).map(label -> "Plugins>" + label).toList();
    List<String> leaves =
        IntStream.range(0, Menus.getMenuBar().getMenuCount())
            .mapToObj(Menus.getMenuBar()::getMenu)
            .flatMap(MenusTest::labels)
            .map(path -> path.replaceFirst(".*>", ""))
            .toList();
    undula
        .operators()
        .forEach(operator -> assertTrue(entries.contains(operator.menuPath()), operator.id()));
    entries.stream()
        .filter(entry -> entry.startsWith(Operator.ROOT_MENU) && !entry.endsWith(">-"))
        .forEach(
            entry ->
                assertEquals(
                    1, Collections.frequency(leaves, entry.replaceFirst(".*>", "")), entry));
  }

  @Test
  void theExplorerAndTheRecipesComeFirstAndTheBuildingBlocksLast() {
    List<String> top =
        labels(Menus.getImageJMenu("Plugins"))
            .filter(label -> label.startsWith("Undula>"))
            .map(label -> label.split(">", -1)[1])
            .distinct()
            .toList();
    assertEquals(List.of("Explorer", "Cells and Tissues"), top.subList(0, 2));
    assertEquals("Building Blocks", top.get(top.size() - 1));
  }

  @Test
  void aDialogTakesABandAsPeriodsInEitherOrder() {
    tone();
    Future<?> command = click("Wavelet Transform (CWT)...");
    Screen.next()
        .set("Lowest frequency (Hz)", "125 ms")
        .set("Highest frequency (Hz)", "0.5s")
        .press("OK");
    finish(command);
    FrequencyAxis band = windows.get(newest(), Tfr.class).frequency();
    assertEquals(2, band.minHz(), 0.1);
    assertEquals(8, band.maxHz(), 0.4);
  }

  @Test
  void aThirdPartysOperatorGetsADialogThatKeepsDecimals() {
    tone();
    Future<?> command = click("Test Gain...");
    Screen.next().set("Gain (times)", "0.125").press("OK");
    finish(command);
    assertEquals(0.125, firstSample(newest()));
  }

  @Test
  void aMacroGetsDefaultsAndNotWhatADialogRemembers() {
    ImagePlus plot = tone();
    Future<?> first = click("Test Gain...");
    Screen.next().set("Gain (times)", "7").press("OK");
    finish(first);
    Future<?> second = click("Test Gain...");
    Screen again = Screen.next();
    assertEquals("7", again.get("Gain (times)"));
    again.press("Cancel");
    finish(second);
    assertEquals(2, WindowManager.getImageCount(), "Cancel opens nothing.");
    assertEquals(1, firstSample(run(plot, "Test Gain...", "endless=false")));
  }

  @Test
  void escapeStopsTheWorkWithoutAMessage() {
    ImagePlus plot = tone();
    ThirdPartyOperator.WAITING.set(false);
    Future<?> script =
        start(
            () ->
                assertThrows(
                    RuntimeException.class, () -> IJ.run(plot, "Test Gain...", "endless")));
    Screen.await(
        "the work", () -> Optional.of(true).filter(any -> ThirdPartyOperator.WAITING.get()));
    ImageJ main = IJ.getInstance();
    Screen.onEventThread(
        () ->
            main.keyPressed(
                new KeyEvent(
                    main,
                    KeyEvent.KEY_PRESSED,
                    0,
                    0,
                    KeyEvent.VK_ESCAPE,
                    KeyEvent.CHAR_UNDEFINED)));
    finish(script);
    assertEquals(1, WindowManager.getImageCount());
  }

  @Test
  void aMistakeStopsAMacroWithOnePlainMessage() {
    assertMentions("Plugins > Undula > Get Signal", refusal("run('STFT...', 'length=2');"));
    String plot = select(tone());
    assertMentions("Did you mean 'length'?", refusal(plot + "run('STFT...', 'lenght=2');"));
    assertMentions(
        "must be a number above 0",
        refusal(plot + "for (;;) run('Test Gain...', 'gainfactor=much');"));
    assertMentions("half the sample rate", refusal(plot + "run('STFT...', 'fmin=40 fmax=45');"));
    assertMentions(
        "Plugins > Undula > Building Blocks > Transforms",
        refusal(plot + "run('Find Ridges...', 'count=1');"));
    assertEquals(1, WindowManager.getImageCount());
  }

  @Test
  void aMacroInBatchModeWorksOnTheImageThatItSelected() {
    macro(
        """
        setBatchMode(true);
        run("Generate Tones...", "frequencies=3");

        run("Generate Tones...", "frequencies=11");
        run("Generate Tones...", "frequencies=7");
        selectImage("tones-1");
        seconds = 4;
        run("STFT...", "length=&seconds");
        run("Find Ridges...", "count=1");
        setBatchMode("show");
        """);
    assertEquals(1, WindowManager.getImageCount());
    assertEquals(11, ridgeHz(newest(), 10), 0.05);
    assertMentions("length=4 ", newest().getProp("Undula steps"));
  }

  @Test
  void aRecordedMacroReplays() throws IOException {
    Path file = folder.resolve("it's [two] \"tones\".csv");
    Files.write(
        file,
        Stream.concat(
                Stream.of("slow,very fast"),
                IntStream.range(0, 800)
                    .mapToObj(
                        i ->
                            Math.cos(2 * Math.PI * 2 * i / 40)
                                + ","
                                + Math.cos(2 * Math.PI * 9 * i / 40)))
            .toList());
    Screen.onEventThread(Recorder::new);
    Future<?> command = click("Open Signal...");
    Screen.next().set("File", file.toString()).press("OK");
    Screen question = Screen.next();
    assertMentions("does not state its sample rate", question.text());
    question.set("Sampled at", "40").press("OK");
    finish(command);
    command = click("EMD...");
    Screen.next().press("Cancel");
    finish(command);
    command = click("SST...");
    Screen.next()
        .set("Signal", newest().getTitle() + ": very fast")
        .set("Window length (s)", "3")
        .press("OK");
    finish(command);
    command = click("Find Ridges...");
    Screen.next().press("OK");
    finish(command);
    finish(click("Values to Table"));
    double[] clicked = windows.get(newest(), Ridges.class).get(0).frequency().toArray();
    String recorded = Recorder.getInstance().getText();
    closeWindows();

    assertEquals(4, recorded.lines().filter(line -> line.startsWith("run(")).count(), recorded);
    macro(recorded);
    assertEquals(9, ridgeHz(newest(), 10), 0.05);
    assertArrayEquals(clicked, windows.get(newest(), Ridges.class).get(0).frequency().toArray());
  }

  @Test
  void aComponentCanStandForTheSignal() {
    ImagePlus parts = run(windows.show(TestSignals.tones(100, 10, 2, 17)), "EMD...", "");
    ImagePlus tfr =
        run(parts, "STFT...", "channel=" + windows.get(parts, Components.class).names().get(1));
    run(tfr, "Find Ridges...", "");
    assertEquals(2, ridgeHz(tfr, 5), 0.05);
  }

  @Test
  void aCommandThatAScriptGivesItsInputsNeedsNoWindow() throws Exception {
    Module module =
        context
            .service(CommandService.class)
            .run(
                ThirdPartyOperator.class,
                true,
                "signal",
                TestSignals.tones(50, 10, 5),
                "gainFactor",
                3,
                "endless",
                false)
            .get();
    assertEquals(3, ((Signal) module.getOutput("filtered")).only().get(0));
    assertEquals(3, firstSample(newest()));
  }
}
