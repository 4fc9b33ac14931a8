package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scijava.parse.ParseService;
import org.scijava.script.ScriptService;
import org.scijava.script.process.ScriptProcessorService;
import org.scijava.service.ServiceHelper;
import org.undula.app.Main;
import org.undula.app.Terminal;
import org.undula.data.Components;
import org.undula.data.Ridges;
import org.undula.pipeline.Pipeline;
import org.undula.testkit.TestSignals;

/** What was clicked can be saved and run again. */
final class SavedStepsTest extends WithImageJ {
  private Path recording(String name, double hz) throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.concat(
                Stream.of("time_s,noise,beat"),
                IntStream.range(0, 1000)
                    .mapToObj(
                        i ->
                            i / 50.0
                                + ","
                                + (i * i % 17)
                                + ","
                                + (3 + Math.cos(2 * Math.PI * hz * i / 50))))
            .toList());
  }

  private ImagePlus analysed(Path file) {
    return macro(
        "run('Open Signal...', 'file="
            + quoted(file)
            + "');"
            + """
        run("Detrend Signal...", "channel=beat method=mean");
        plot = getImageID();
        run("EMD...", " ");
        selectImage(plot);
        run("SST...", "order=2 length=4");
        run("Find Ridges...", "count=2");
        run("Find Ridges...", "fmax=10");
        """);
  }

  @Test
  void savedStepsLeaveOutDetoursAndGiveTheSameRidgeAgain() throws IOException {
    Path file = recording("a.csv", 3);
    ImagePlus tfr = analysed(file);
    Path steps = folder.resolve("my steps.yaml");
    run(tfr, "Save Steps...", "file=" + quoted(steps));
    assertEquals(
        "select channels=beat | detrend method=mean | sst length=4 order=2 | ridge fmax=10",
        Pipeline.load(steps).toString());

    double[] clicked = windows.get(tfr, Ridges.class).get(0).frequency().toArray();
    ImagePlus again =
        macro(
            "run('Open Signal...', 'file="
                + quoted(file)
                + "'); run('Run Pipeline...', 'pipeline="
                + quoted(steps)
                + "');");
    assertNotEquals(tfr.getID(), again.getID());
    assertArrayEquals(clicked, windows.get(again, Ridges.class).get(0).frequency().toArray());
    assertEquals(1, again.getOverlay().size());
  }

  @Test
  void aSavedScriptWritesTheSameFilesAsTheMenu() throws IOException {
    Path file = recording("a.csv", 3);
    ImagePlus tfr = analysed(file);
    Path script = folder.resolve("steps.groovy");
    run(tfr, "Save Steps...", "file=" + quoted(script));
    run(tfr, "Save Results and Report...", "folder=" + quoted(folder.resolve("menu")));
    StringWriter said = new StringWriter();
    assertEquals(
        0,
        Main.run(
            new String[] {
              "script",
              script.toString(),
              "--param",
              "input=" + file,
              "--param",
              "output=" + folder.resolve("script")
            },
            new Terminal(new PrintWriter(said), new PrintWriter(said), false)),
        said::toString);
    assertEquals(
        Files.readString(folder.resolve("menu/ridges.csv")),
        Files.readString(folder.resolve("script/ridges.csv")));
  }

  @Test
  void aScriptSavedFromAWindowRunsOnTheActiveOneAndShowsItsResult() throws Exception {
    ImagePlus tfr = run(windows.show(TestSignals.tones(50, 10, 3)), "STFT...", "length=2");
    run(tfr, "Find Ridges...", "");
    Path script = folder.resolve("again.groovy");
    run(tfr, "Save Steps...", "file=" + quoted(script));
    select(windows.show(TestSignals.tones(50, 10, 8)));
    new ServiceHelper(
            context, List.of(ScriptService.class, ScriptProcessorService.class, ParseService.class))
        .loadServices();
    finish(context.service(ScriptService.class).run(script.toFile(), true));
    assertEquals(8, ridgeHz(newest(), 5), 0.05);
  }

  @Test
  void aStepNamesItsSourceWhenThatIsNotTheLatest() {
    ImagePlus both =
        macro(
            """
        run("Generate Tones...", "frequencies=3,9 amplitudes=2,1");
        plot = getImageID();
        run("STFT...", "length=4");
        wide = getTitle();
        selectImage(plot);
        run("SST...", "length=3");
        run("Find Ridges...", "count=1");
        run("Reconstruct Modes...", "tfr=[" + wide + "]");
        """);
    Path steps = folder.resolve("steps.yaml");
    run(both, "Save Steps...", "file=" + quoted(steps));
    assertEquals("stft-2", Pipeline.load(steps).steps().get(4).settings().get("tfr"));
    assertArrayEquals(
        windows.get(both, Components.class).channel(0).toArray(),
        undula.run(steps.toString()).components().channel(0).toArray());
  }

  @Test
  void stepsAfterAnEditStartFromTheEditedTfrAndSaySo() {
    ImagePlus tfr =
        macro(
            "run('Generate Tones...', ' '); run('STFT...', ' '); run('Smooth'); run('Find Ridges...', 'count=2');");
    Path steps = folder.resolve("steps.yaml");
    run(tfr, "Save Steps...", "file=" + quoted(steps));
    assertEquals("ridge count=2", Pipeline.load(steps).toString());
    assertMentions("start from a TFR that came from edited pixels", IJ.getLog());
  }

  @Test
  void theFigureIsOneCommandAway() {
    ImagePlus figure =
        macro("run('Generate Tones...', ' '); run('STFT...', ' '); run('Figure with Axes');");
    assertEquals("Figure of tones", figure.getTitle());
    assertEquals(24, figure.getBitDepth());
  }

  @Test
  void aPipelineRunsOnAFolderAndListsTheBadFile() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    recording("in/a.csv", 3);
    recording("in/b.csv", 7);
    Files.writeString(folder.resolve("in/c.csv"), "time_s,other\n0,1\n1,2\n");
    macro(
        "run('Run Pipeline on Files...', 'steps=[detrend | stft | ridge] channel=beat input="
            + quoted(folder.resolve("in"))
            + " output="
            + quoted(folder.resolve("out"))
            + "');");
    assertEquals(
        7, undula.open(folder.resolve("out/b/ridges.csv")).channel("ridge1_hz").get(500), 0.05);
    assertEquals(3, ResultsTable.getActiveTable().size());
    assertMentions("c.csv", IJ.getLog());
  }
}
