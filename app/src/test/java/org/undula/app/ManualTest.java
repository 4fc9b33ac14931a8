package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.undula.app.script.HeadlessUndula;
import org.undula.data.Signal;
import org.undula.pipeline.Pipeline;
import org.undula.testkit.TestUndula;

/**
 * Holds the manual to the product: its commands run, its pipeline files pass the checks, and its
 * links lead somewhere.
 */
class ManualTest {
  @TestFactory
  Stream<DynamicTest> everyCommandRunsAsPasted(@TempDir Path folder) throws IOException {
    List<Manual.Block> blocks = Manual.examples();
    assertTrue(blocks.size() > 20);
    HeadlessUndula undula = new HeadlessUndula(folder, false);
    return blocks.stream()
        .map(
            block ->
                DynamicTest.dynamicTest(
                    block.title(),
                    () -> {
                      block.saveInto(folder);
                      for (String command : block.commands()) {
                        String said = undula.run(arguments(command, folder));
                        assertTrue(said.startsWith("0: "), command + "\n" + said);
                      }
                    }))
        .onClose(undula::close);
  }

  /** Splits a command, and expands a wildcard in a file's name, as a shell would. */
  private static List<String> arguments(String command, Path folder) throws IOException {
    List<String> arguments = new ArrayList<>();
    for (String word :
        Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+")
            .matcher(command)
            .results()
            .skip(1)
            .map(MatchResult::group)
            .toList()) {
      if (word.matches("[^\"']*\\*[^\"'/]*")) {
        String parent = word.substring(0, word.lastIndexOf('/') + 1);
        try (var found =
            Files.newDirectoryStream(folder.resolve(parent), word.substring(parent.length()))) {
          found.forEach(file -> arguments.add(parent + file.getFileName()));
        }
      } else {
        arguments.add(word.replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"));
      }
    }
    return arguments;
  }

  @Test
  void noExampleEscapesTheTestOrNeedsDataThatAUserLacks() throws IOException {
    assertEquals(List.of(), Manual.untestedCommands());
  }

  @Test
  void everyPipelineFilePassesTheChecks() throws IOException {
    int checked = 0;
    for (Path page : Manual.pages()) {
      for (Manual.Block block : Manual.blocks(page)) {
        if (!block.language().equals("yaml") || page.endsWith("writing-a-plugin.md")) {
          continue;
        }
        checked +=
            TestUndula.service()
                .plan(Pipeline.fromYaml(block.text()), List.of(Signal.class))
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
    for (Path page : Manual.pages()) {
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
