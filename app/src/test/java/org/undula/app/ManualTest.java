package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.undula.data.Signal;
import org.undula.pipeline.Pipeline;
import org.undula.testkit.RealData;
import org.undula.testkit.TestUndula;

/**
 * Holds the manual to the product: its commands run, its pipeline files pass the checks, and its
 * links lead somewhere.
 */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("undula.root"));
  private static final String DATA = "../shared/data/";

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(page).replace("\r\n", "\n"))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  @TestFactory
  List<DynamicTest> everyCommandRuns(@TempDir Path folder) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    Pattern command =
        Pattern.compile(
            "^\\./undula ((?:run|info|list|help|demo)(?:\"[^\"]*\"|[^\"\n#])*)", Pattern.MULTILINE);
    for (Path page : pages()) {
      for (String block : blocks(page, "sh")) {
        command
            .matcher(block.replace("\\\n", " "))
            .results()
            .map(found -> found.group(1))
            .forEach(
                line -> {
                  Path out = folder.resolve("run" + tests.size());
                  tests.add(
                      DynamicTest.dynamicTest(
                          page.getFileName() + ": " + line, () -> run(line, out)));
                });
      }
    }
    assertTrue(tests.size() > 10);
    return tests;
  }

  private static void run(String line, Path out) throws IOException {
    List<String> args = new ArrayList<>();
    for (String word :
        Pattern.compile("\"[^\"]*\"|'[^']*'|\\S+")
            .matcher(line)
            .results()
            .map(found -> found.group().replaceAll("(?s)^([\"'])(.*)\\1$", "$2"))
            .toList()) {
      if (!args.isEmpty() && args.get(args.size() - 1).equals("--out")) {
        args.add(out.toString());
      } else {
        args.addAll(
            word.startsWith(DATA) ? matching(word.substring(DATA.length())) : List.of(word));
      }
    }
    if (args.equals(List.of("demo"))) {
      args.addAll(List.of("--out", out.toString()));
    }
    StringWriter messages = new StringWriter();
    int status =
        Main.run(
            args.toArray(String[]::new),
            new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(messages), false));
    assertEquals(0, status, line + "\n" + messages);
  }

  /** Expands a wildcard in the file's name, as a shell would. */
  private static List<String> matching(String relative) throws IOException {
    int slash = relative.lastIndexOf('/');
    List<String> files = new ArrayList<>();
    try (var found =
        Files.newDirectoryStream(
            RealData.path(relative.substring(0, Math.max(0, slash))),
            relative.substring(slash + 1))) {
      found.forEach(file -> files.add(file.toString()));
    }
    assertFalse(files.isEmpty(), relative);
    return files.stream().sorted().toList();
  }

  @Test
  void everyPipelineFilePassesTheChecks() throws IOException {
    int checked = 0;
    for (Path page : pages()) {
      for (String yaml :
          page.endsWith("writing-a-plugin.md") ? List.<String>of() : blocks(page, "yaml")) {
        checked +=
            TestUndula.service()
                .plan(Pipeline.fromYaml(yaml), List.of(Signal.class))
                .pipeline()
                .steps()
                .size();
      }
    }
    assertTrue(checked > 0);
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      Pattern.compile("]\\((?!http)([^)#]+)[^)]*\\)")
          .matcher(Files.readString(page))
          .results()
          .map(found -> found.group(1))
          .filter(target -> !Files.exists(page.resolveSibling(target)))
          .forEach(target -> broken.add(page.getFileName() + ": " + target));
    }
    assertEquals(List.of(), broken);
  }
}
