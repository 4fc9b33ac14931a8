package org.undula.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class BuildTest {
  @TempDir Path folder;

  private URL jar(String entry, int content) throws IOException {
    Path file = Files.createTempFile(folder, "undula", ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("org/undula/"));
      zip.putNextEntry(new ZipEntry("org/undula/" + entry));
      zip.write(content);
    }
    return file.toUri().toURL();
  }

  private static String version(URL... jars) throws IOException {
    try (URLClassLoader loader = new URLClassLoader(jars, null)) {
      return Build.version("0.2.0", loader);
    }
  }

  @Test
  void theVersionChangesWithAnyStepOrRecipeButNotWithTheFrontEnd() throws IOException {
    String first = version(jar("tf/A.class", 1), jar("gait/b.yaml", 1));
    assertTrue(first.matches("0\\.2\\.0\\+[0-9a-f]{8}"), first);
    assertEquals(
        first, version(jar("gait/b.yaml", 1), jar("app/Main.class", 1), jar("tf/A.class", 1)));
    assertNotEquals(first, version(jar("tf/A.class", 2), jar("gait/b.yaml", 1)));
    assertNotEquals(first, version(jar("tf/A.class", 1), jar("gait/b.yaml", 2)));
  }
}
