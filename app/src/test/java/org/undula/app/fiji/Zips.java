package org.undula.app.fiji;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The zips that the build has just made. */
final class Zips {
  private Zips() {}

  /** Unpacks "fiji" or "standalone". It fails on a file that is there already. */
  static Path unpack(String kind, Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(System.getProperty("undula.zips") + "-" + kind + ".zip")) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          try (InputStream content = zip.getInputStream(entry)) {
            Files.copy(content, file);
          }
        }
      }
    }
    return folder;
  }

  /** Unpacks the standalone, and returns the folder of its launcher. */
  static Path standalone(Path folder) throws IOException {
    try (var unpacked = Files.list(unpack("standalone", folder))) {
      Path home = unpacked.findFirst().orElseThrow();
      home.resolve("undula").toFile().setExecutable(true);
      return home;
    }
  }
}
