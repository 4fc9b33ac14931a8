package org.undula.app.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.app.plugins.Product;

final class StartTest {
  @Test
  void untilItIsUsedUndulaLoadsNoClassOfImageJAndStartsNoThread(@TempDir Path home)
      throws Exception {
    String log =
        Product.whole(home)
            .run(
                Path.of(System.getProperty("java.home")),
                home,
                List.of("-verbose:class", "-Djava.awt.headless=true"),
                StartProbe.class.getName())
            .succeeded();
    assertTrue(
        log.contains("The other command ran.")
            && log.contains("Started class org.undula.fiji.command.DefaultUndulaWindows"));
    assertTrue(log.contains("] org.undula.fiji.command.BeforeDialog "));
    assertEquals(
        List.of(),
        log.lines()
            .filter(line -> line.contains("] ij.") || line.startsWith("Thread undula"))
            .toList());
  }
}
