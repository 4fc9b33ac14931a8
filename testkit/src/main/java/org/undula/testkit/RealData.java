package org.undula.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/**
 * Finds recordings that are kept outside the project, in the folder that the system property {@code
 * undula.data} names.
 */
public final class RealData {
  private RealData() {}

  /**
   * Returns a file or folder of the data. If it is absent the test is skipped, or fails where the
   * variable {@code CI} is set.
   */
  public static Path path(String relative) {
    Path path =
        Path.of(System.getProperty("undula.data", "../shared/data"))
            .resolve(relative)
            .toAbsolutePath()
            .normalize();
    if (!Files.exists(path)) {
      String message =
          "The real data is not at " + path + ". Name its folder with -Dundula.data=FOLDER.";
      if (System.getenv("CI") != null) {
        throw new AssertionError(message);
      }
      System.err.println("Skipped: " + message);
      Assumptions.abort(message);
    }
    return path;
  }
}
