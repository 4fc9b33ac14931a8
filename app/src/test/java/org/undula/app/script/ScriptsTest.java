package org.undula.app.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.undula.testkit.TestUndula;

/**
 * Runs every template, and every script in the manual, in one JVM of its own that has no display.
 */
final class ScriptsTest {
  private static final Path ROOT = Path.of(System.getProperty("undula.root"));
  private static final Path TEMPLATES =
      ROOT.resolve("host-fiji/src/main/resources/script_templates/Undula");
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```(groovy|python|ijm)\\n(.*?)```(?:\\s+prints\\s+```text\\n(.*?)```)?");

  @TempDir static Path folder;
  private static HeadlessUndula undula;

  @BeforeAll
  static void start() throws IOException {
    Files.write(
        folder.resolve("recording.csv"),
        Stream.concat(
                Stream.of("time_s,pulse"),
                IntStream.range(0, 1500)
                    .mapToObj(i -> i / 50.0 + "," + (5 + Math.cos(2 * Math.PI * 1.2 * i / 50))))
            .toList());
    ImageStack stack = new ImageStack(4, 4);
    for (int frame = 0; frame < 200; frame++) {
      float[] pixels = new float[16];
      Arrays.fill(pixels, (float) Math.cos(2 * Math.PI * 3 * frame / 25));
      stack.addSlice("", pixels);
    }
    new ij.io.FileSaver(new ImagePlus("movie", stack))
        .saveAsTiffStack(folder.resolve("movie.tif").toString());
    undula = new HeadlessUndula(folder, true);
  }

  @AfterAll
  static void stop() {
    undula.close();
  }

  static Stream<String> templates() throws IOException {
    try (Stream<Path> files = Files.list(TEMPLATES)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList().stream();
    }
  }

  private static double meanRidgeHz(String results) {
    return TestUndula.service()
        .open(folder.resolve(results).resolve("ridges.csv"))
        .channel("ridge1_hz")
        .mean();
  }

  @ParameterizedTest
  @MethodSource("templates")
  void aTemplateGivesItsKnownAnswer(String name) throws IOException {
    String file = TEMPLATES.resolve(name).toString();
    switch (name.replaceFirst("\\..*", "")) {
      case "Ridge_of_a_Chirp" ->
          assertEquals("0: 5 s: 7.5 Hz\n10 s: 10.0 Hz\n15 s: 12.5 Hz", undula.script(file));
      case "Edit_a_TFR" -> assertEquals("0: The ridge is at 4.0 Hz", undula.script(file));
      case "Frequency_Map_of_a_Movie" ->
          assertEquals(
              "0: The mean frequency is 3.0 Hz",
              undula.script(file, "movie=movie.tif", "rate=25", "output=" + name + ".tif"));
      case "Analyse_a_Recording" -> {
        String said = undula.script(file, "input=recording.csv", "channel=pulse", "output=" + name);
        assertTrue(said.startsWith("0: ") && said.contains("Wrote report.html"), said);
        assertEquals(1.2, meanRidgeHz(name), 0.02);
      }
      case "From_Movie_to_Ridge" -> {
        assertEquals(
            "0: Undula: The results are in " + name + ".", undula.script(file, "output=" + name));
        assertEquals(1.5, meanRidgeHz(name), 0.02);
      }
      default -> throw new AssertionError("The template " + name + " has no test.");
    }
  }

  @Test
  void theManualsScriptsPrintWhatItSays() throws IOException {
    var examples =
        EXAMPLE.matcher(Files.readString(ROOT.resolve("docs/scripting.md"))).results().toList();
    assertTrue(examples.size() >= 4);
    for (var example : examples) {
      assertEquals(
          "0: " + Objects.toString(example.group(3), "").strip(),
          run(example.group(1).replace("python", "py"), example.group(2)));
    }
  }

  private static String run(String extension, String text, String... parameters)
      throws IOException {
    return undula.script(
        Files.writeString(folder.resolve("result." + extension), text).getFileName().toString(),
        parameters);
  }

  @Test
  void pythonsOwnSequencesAndMapsAreSignals() throws IOException {
    assertEquals(
        "0: [1.0, 2.0]\n[1.0, 2.0]\n[0.0, 1.0]\n[0.0, 1.0]\n[1.0, nan]\n[1.0, 2.0]\nµV 2",
        run(
            "py",
            """
        # -*- coding: utf-8 -*-
        #@ org.undula.UndulaService undula
        from array import array
        for samples in [(1, 2L), array('f', [1, 2]), xrange(2), (x for x in range(2)), [1, None], {"a": [1, 2]}]:
            print(list(undula.signal(samples, 10).only().toArray()))
        print(u"µV %d" % undula.signal([[1], [2]], 10).channels().size())
        """));
  }

  @Test
  void parametersAreConvertedAndOutputsPrinted() throws IOException {
    String script =
        "#@ int (value = 3) times\n#@ org.undula.data.Signal signal\n#@output double result\nresult = times * signal.rateHz()\n";
    assertEquals("0: result = 100.0", run("groovy", script, "times=2", "signal=recording.csv"));
    assertEquals("0: result = 150.0", run("groovy", script, "signal=recording.csv"));
    assertEquals(
        "2: undula: The script needs 'signal'. Give it with --param signal=VALUE.",
        run("groovy", script));
    assertTrue(run("groovy", script, "times=2.5").startsWith("2: undula: times is '2.5', but"));
    assertTrue(run("groovy", script, "tims=2").contains("Did you mean 'times'?"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "groovy#undula.run('sts')#Did you mean 'sst'?",
        "py#undula.run('sts')#Did you mean 'sst'?",
        "groovy#println(nothing)#nothing",
        "py#print(nothing)#nothing",
        "groovy#x = = 1#Unexpected input",
        "py#x = (#SyntaxError"
      })
  void aFailingScriptEndsInStatus2AndOneMessage(String extension, String line, String expected)
      throws IOException {
    String said = run(extension, "#@ org.undula.UndulaService undula\n" + line);
    assertTrue(
        said.startsWith("2: undula: result." + extension)
            && said.contains(expected)
            && said.contains("line 2")
            && !said.contains("\tat "),
        said);
  }

  @Test
  void aFailingMacroStopsWithItsLine() throws IOException {
    String said =
        run("ijm", "run('Generate Tones...');\nrun('STFT...', 'length=-1');\nprint('went on');");
    assertTrue(
        said.startsWith("2: ")
            && said.contains("result.ijm, near line 2: length is '-1'")
            && !said.contains("went on"),
        said);
    assertTrue(
        run("ijm", "x = 1;\ny = z;")
            .matches("2: undula: result.ijm, near line [23]: Undefined variable"));
    assertTrue(
        run("ijm", "open('/absent.tif'); print('went on');")
            .matches("(?s)2: (?!.*went on).*not found.*"));
    assertTrue(
        run("ijm", "x = 1;\nexit('Too few cells');").matches("(?s)2: Too few cells.*line 2.*"));
    assertEquals("0: ", run("ijm", "if (false) exit('no');\nexit();"));
    assertTrue(
        run("groovy", "ij.IJ.run('STFT...', 'length=2'); println 'went on'")
            .matches("(?s)2: .*needs a signal(?!.*went on).*"));
  }

  @Test
  void aScriptsShortGapIsFilledAndItsWarningPrintedUnasked() throws IOException {
    assertEquals(
        "0: [WARNING] 'a', 'b' each have a short gap (1 missing sample, 0.1 s) at 0.1 s, filled by straight lines.\n[-1.0, 0.0, 1.0] 0.0 [0.0, 0.1, 0.2]",
        run(
            "py",
            """
        #@ org.undula.UndulaService undula
        signal = undula.signal([("a", [1, None, 3]), ("b", [0, None, 0])], 10)
        a = undula.run("detrend method=mean", signal).signal().channel(0)
        print("%s %s %s" % (list(a), a.median(), list(signal.time().toArray())))
        """));
  }
}
