package org.undula.app.install;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A jar, known by its file name as Fiji's updater knows it.
 *
 * @param path the file
 * @param name the name without the version, in lower case
 * @param version the version, or "" if the name has none
 */
record Jar(Path path, String name, String version) {
  private static final Pattern NAME = Pattern.compile("(?i)(.+?)(?:-(\\d.*))?\\.jar");

  /** Returns the jars in a folder, if it exists, down to a depth. */
  static List<Jar> in(Path folder, int depth) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder.toRealPath(), depth)) {
      return files
          .filter(Files::isRegularFile)
          .sorted()
          .flatMap(
              file -> {
                Matcher parts = NAME.matcher(String.valueOf(file.getFileName()));
                return parts.matches()
                    ? Stream.of(
                        new Jar(
                            file,
                            parts.group(1).toLowerCase(Locale.ROOT),
                            Objects.toString(parts.group(2), "")))
                    : Stream.empty();
              })
          .toList();
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  String fileName() {
    return String.valueOf(path.getFileName());
  }

  /**
   * Names can mislead: the jtransforms 2 that some plugins bring has none of the classes of
   * JTransforms 3.
   */
  boolean canStandFor(Jar other) {
    Set<String> own = classes();
    Set<String> wanted = other.classes();
    return own.isEmpty() || wanted.isEmpty() || !Collections.disjoint(own, wanted);
  }

  /** Returns the names of the classes, or none if the jar cannot be read. */
  private Set<String> classes() {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(entry -> entry.endsWith(".class") && !entry.endsWith("module-info.class"))
          .collect(Collectors.toSet());
    } catch (IOException unreadable) {
      return Set.of();
    }
  }

  boolean isOlderThan(Jar other) {
    return !version.isEmpty() && org.scijava.util.VersionUtils.compare(version, other.version) < 0;
  }
}
