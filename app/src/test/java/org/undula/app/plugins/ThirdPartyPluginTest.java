package org.undula.app.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.app.Main;
import org.undula.read.Sheet;
import org.undula.testkit.TestUndula;

/** The jar of examples/plugin, added to a product that knows nothing of it. */
class ThirdPartyPluginTest {
  @TempDir static Path folder;
  private static Path jar;
  private static Product product;

  @BeforeAll
  static void addTheJar() throws IOException {
    jar = ExampleJar.build(folder);
    product = Product.whole(folder).with(jar);
  }

  @Test
  void passesItsOwnTestsWithTheContract() throws Exception {
    String passed =
        product
            .with(ExampleJar.buildTests(folder, jar))
            .run(JUnitProbe.class, "org.example.stockwell.STransformTest")
            .succeeded();
    assertTrue(Integer.parseInt(passed) > 20, passed);
  }

  @Test
  void operatorAndRecipeAreListedOnlyWithTheJar() throws Exception {
    String list = product.run(Main.class, "list").succeeded();
    assertTrue(Pattern.compile("s-transform +A Fourier transform").matcher(list).find(), list);
    assertTrue(Pattern.compile("dominant-rhythm +Follows").matcher(list).find(), list);
    assertTrue(TestUndula.refusal("s-transform").contains("There is no operator"));
  }

  @Test
  void scriptRunsItUnderOurDetectorOurIndexAndItsRecipe() throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("use.groovy"),
            """
        #@ org.undula.UndulaService undula
        tone = { hz -> undula.signal((0..<1280).collect { Math.cos(2 * Math.PI * hz * it / 64) }, 64.0) }
        println undula.run("s-transform fmin=1 fmax=10 | ridge", tone(5)).ridges().get(0).frequency().mean()
        println undula.run("dominant-rhythm", tone(7)).ridges().get(0).frequency().mean()
        trembling = undula.run("freeze-index transform=s-transform gate=0", tone(5))
        println trembling.tfr().name()
        println trembling.index().only().mean()
        println undula.run("s-transform fmin=0.5 fmax=8 | freeze-index gate=0", tone(1.2)).index().only().mean()
        """);
    List<String> lines = product.run(Main.class, "script", script).succeeded().lines().toList();
    assertEquals(5, Double.parseDouble(lines.get(0)), 0.1);
    assertEquals(7, Double.parseDouble(lines.get(1)), 0.16);
    assertEquals("S-transform", lines.get(2));
    assertTrue(Double.parseDouble(lines.get(3)) > 10, "A 5 Hz tone is trembling: " + lines);
    assertTrue(Double.parseDouble(lines.get(4)) < 0.1, "A 1.2 Hz tone is locomotion: " + lines);
  }

  @Test
  void hasAMenuEntryWhoseDialogSetsItsParameters() throws Exception {
    assumeFalse(
        GraphicsEnvironment.isHeadless(),
        "This test opens ImageJ's windows, and there is no display. Run it under xvfb-run.");
    String shown =
        product
            .run(MenuProbe.class, "Undula>Building Blocks>Transforms>S-Transform...", 2, "25")
            .succeeded();
    assertTrue(
        shown.contains("Lowest frequency (Hz)")
            && shown.contains("Frequencies")
            && shown.contains("Hop (s)"),
        shown);
    assertTrue(shown.contains("S-transform: 500 frames, 25 bins from 1 to 25 Hz"), shown);
  }

  @Test
  void itsDataHasFilesAndMeasuresForEachMemberOfAStudy() throws Exception {
    // Cell c has a period of c + 2 hours, and a ripple that the recipe's parameter must pass over.
    StringBuilder table = new StringBuilder("c0,c1,c2,c3\n");
    for (int i = 0; i < 480; i++) {
      for (int c = 0; c < 4; c++) {
        table
            .append(Math.cos(2 * Math.PI * i / (12 * (c + 2))) + 0.2 * Math.cos(Math.PI * i))
            .append(c < 3 ? "," : "\n");
      }
    }
    Path out = folder.resolve("study");
    product
        .run(
            Main.class,
            "run",
            "peak-intervals shortest=1h",
            Files.writeString(folder.resolve("cells.csv"), table),
            "--rate",
            "1/5min",
            "--out",
            out)
        .succeeded();

    assertEquals(
        List.of(7200.0, 10800.0, 14400.0, 18000.0),
        Sheet.read(out.resolve("members.csv")).stream()
            .map(row -> row.number("peak_interval_s"))
            .toList());
    assertEquals(7200, Sheet.read(out.resolve("c0.peaks.csv")).get(0).number("time_s"), 1e-6);
    assertTrue(Files.exists(out.resolve("member-peaks.csv")));
  }

  @Test
  void itsRecipeWorksInAMacroAndItsToolInTheExplorer() throws Exception {
    assumeFalse(
        GraphicsEnvironment.isHeadless(),
        "This test opens ImageJ's windows, and there is no display. Run it under xvfb-run.");
    Path out = folder.resolve("macro");
    String shown = product.run(PeaksProbe.class, out).succeeded();

    assertTrue(shown.contains("window: Figure of"), shown);
    assertTrue(Files.readString(out.resolve("pipeline.yaml")).contains("apart: 0.2\n"));
    assertTrue(Files.exists(out.resolve("peaks.csv")));
    assertTrue(shown.contains("steps: detrend | find-peaks above=0.5"), shown);
    assertTrue(shown.contains("interval: 0.5"), shown);
    assertTrue(shown.contains(", Peaks]"), shown);
  }
}
