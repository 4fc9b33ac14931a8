package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int undula(String... args) {
    return Main.run(args, new Terminal(new PrintWriter(out), new PrintWriter(err), false));
  }

  @Test
  void theDemoWritesAReportAndSaysWhereItIs(@TempDir Path folder) throws IOException {
    assertEquals(0, undula("demo", "--out", folder.toString()));
    assertTrue(out.toString().contains(folder.resolve("report.html").toString()));
    assertTrue(
        Files.readString(folder.resolve("ridges.csv"))
            .startsWith("time_s,mode1_h1_hz,mode1_h2_hz,mode1_h3_hz"));
  }

  @Test
  void helpGivesUnitsAndDefaultsAndARecipesSteps() {
    assertEquals(
        0,
        undula("help", "sst")
            + undula("help", "pulse-rate")
            + undula("list")
            + undula("run", "--help"));
    for (String expected :
        List.of(
            "Window length (s)",
            "order (default: 1; a whole number from 1 to 2)",
            "mhrd harmonics=3",
            "Ridge detectors",
            "--channel")) {
      assertTrue(out.toString().contains(expected), expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "rnu; Did you mean 'run'?",
        "help sts; Did you mean 'sst'?",
        "run sst; --out",
        "demo --outt x; --out",
        "run tones --out x --threads 0; at least 1",
        "run tones --out x --memory lots; such as 500M"
      })
  void badUsageEndsInOneLineAndStatusTwo(String line, String expected) {
    assertEquals(2, undula(line.split(" ", -1)));
    assertTrue(err.toString().contains(expected), err.toString());
    assertEquals(1, err.toString().lines().count());
  }
}
