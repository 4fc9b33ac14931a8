package org.undula.app.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.undula.app.Manual;

/** Unpacks the standalone, and pastes the manual into a shell there. */
final class StandaloneZipIT {
  @TempDir Path folder;

  private String paste(String command, Path home) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", command).directory(home.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", "-Duser.home=" + folder);
    Process shell = builder.redirectErrorStream(true).start();
    String said = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, shell.onExit().join().exitValue(), command + "\n" + said);
    return said;
  }

  @Test
  void theVersionNamesTheBuild() throws IOException {
    String said = paste("./undula --version", Zips.standalone(folder.resolve("zip")));
    assertTrue(said.matches("Undula \\d+\\.\\d+\\.\\d+\\+[0-9a-f]{8}\n"), said);
  }

  @TestFactory
  Stream<DynamicTest> everyExampleRunsAsPasted() throws IOException {
    Path home = Zips.standalone(folder.resolve("my programs"));
    return Manual.examples().stream()
        .map(
            block ->
                DynamicTest.dynamicTest(
                    block.title(),
                    () -> {
                      block.saveInto(home);
                      for (String command : block.commands()) {
                        paste(command, home);
                      }
                    }));
  }
}
