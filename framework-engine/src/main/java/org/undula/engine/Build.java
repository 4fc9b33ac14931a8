package org.undula.engine;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.undula.internal.Checksums;

/**
 * The version, followed by a checksum of the installed code, as in 0.2.0+1a2b3c4d. A cohort resumes
 * only from results of the same version, and a number alone would not tell two builds apart.
 */
final class Build {
  /** What only starts an analysis is left out, so that Fiji and the command line agree. */
  private static final Pattern COUNTED =
      Pattern.compile("org/undula/(?!(app|fiji|start|spark|testkit|validation)/).*[^/]");

  static final String VERSION =
      version(Build.class.getPackage().getImplementationVersion(), Build.class.getClassLoader());

  private Build() {}

  static String version(@Nullable String number, ClassLoader loader) {
    if (number == null) {
      return "development";
    }
    Set<String> entries = new TreeSet<>();
    try {
      for (URL folder : Collections.list(loader.getResources("org/undula/"))) {
        if (folder.openConnection() instanceof JarURLConnection connection) {
          connection.setUseCaches(false);
          // A jar's directory holds a checksum of each entry, so nothing is unpacked.
          try (JarFile jar = connection.getJarFile()) {
            jar.stream()
                .filter(entry -> COUNTED.matcher(entry.getName()).matches())
                .forEach(entry -> entries.add(entry.getName() + ' ' + entry.getCrc()));
          }
        }
      }
    } catch (IOException unreadable) {
      // A jar was replaced during this run, so no earlier result may be trusted to match.
      entries.add(UUID.randomUUID().toString());
    }
    return number + "+" + Checksums.sha256(String.join("\n", entries)).substring(0, 8);
  }
}
