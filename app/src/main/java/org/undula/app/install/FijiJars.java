package org.undula.app.install;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.undula.UndulaException;

/**
 * Which of the jars that the command line runs belong in Fiji. The rest serve the standalone alone.
 *
 * @param own all of Undula's but the command line's
 * @param libraries what those need, directly or not
 */
record FijiJars(List<Jar> own, List<Jar> libraries) {
  /** The entry of a manifest in which the build lists the libraries that a module needs. */
  static final String NEEDS = "Undula-Libraries";

  static FijiJars in(Path lib) throws IOException {
    List<Jar> all = Jar.in(lib, 1);
    List<Jar> own = new ArrayList<>();
    Set<String> needed = new LinkedHashSet<>();
    for (Jar jar : all) {
      if (jar.name().startsWith("undula-") && !jar.name().equals("undula-app")) {
        own.add(jar);
        needed.addAll(needs(jar));
      }
    }
    if (own.isEmpty()) {
      throw new UndulaException(
          "Undula's jars are missing from " + lib + ". Build or unpack Undula again.");
    }
    if (own.stream().map(Jar::name).distinct().count() < own.size()) {
      throw new UndulaException(
          lib + " holds two versions of Undula. Delete it, and build or unpack Undula again.");
    }
    // A library that is listed but absent is optional, or has been merged into the module's jar.
    return new FijiJars(own, all.stream().filter(jar -> needed.contains(jar.fileName())).toList());
  }

  private static List<String> needs(Jar jar) throws IOException {
    try (JarFile file = new JarFile(jar.path().toFile())) {
      Manifest manifest = Objects.requireNonNullElseGet(file.getManifest(), Manifest::new);
      return Arrays.stream(
              Objects.toString(manifest.getMainAttributes().getValue(NEEDS), "").split(",", -1))
          .map(path -> path.substring(path.lastIndexOf('/') + 1))
          .toList();
    }
  }
}
