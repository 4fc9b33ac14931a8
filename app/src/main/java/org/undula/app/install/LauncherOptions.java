package org.undula.app.install;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;

/** The file that has Fiji's launcher allow the vector kernels. */
record LauncherOptions(Path file) {
  private static final String NAME = "extra-undula.toml";

  /** Returns the file's place, unless this Fiji has the old launcher, which reads no such file. */
  static Optional<LauncherOptions> of(Path fiji) {
    Path folder = fiji.resolve("config").resolve("jaunch");
    return Files.isDirectory(folder)
        ? Optional.of(new LauncherOptions(folder.resolve(NAME)))
        : Optional.empty();
  }

  /** Writes the file whole or not at all, since Fiji could not start with half of it. */
  void write() throws IOException {
    Path staged = file.resolveSibling(NAME + ".undula-part");
    try (InputStream text = LauncherOptions.class.getResourceAsStream(NAME)) {
      Files.copy(Objects.requireNonNull(text), staged, StandardCopyOption.REPLACE_EXISTING);
      Files.move(staged, file, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(staged);
    }
  }
}
