package org.undula.app.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.undula.UndulaException;

/**
 * What installing into one Fiji folder changes. It is worked out in full before any file is
 * touched.
 */
record Installation(
    Path jars,
    List<Jar> added,
    List<Jar> removed,
    Optional<LauncherOptions> options,
    List<String> warnings) {
  private static final Set<String> SIGNS_OF_FIJI =
      Set.of("scijava-common", "imagej-legacy", "imagej-launcher", "imagej", "fiji", "ij");
  private static final int DEPTH = 4;

  /** Plans to copy from the folder of the command line's jars. */
  static Installation plan(Path lib, Path given) throws IOException {
    Path fiji = folderOf(given);
    List<Jar> present = new ArrayList<>(Jar.in(fiji.resolve("jars"), DEPTH));
    if (present.stream().noneMatch(jar -> SIGNS_OF_FIJI.contains(jar.name()))) {
      throw new UndulaException(
          fiji
              + (Files.isDirectory(fiji)
                  ? " is not a Fiji folder: it has no folder jars with ImageJ in it. "
                  : " is not a folder. ")
              + advice(fiji));
    }
    present.addAll(Jar.in(fiji.resolve("plugins"), DEPTH));
    FijiJars ours = FijiJars.in(lib);
    Path jars = fiji.resolve("jars").toRealPath();
    Installation plan =
        new Installation(
            jars,
            new ArrayList<>(ours.own()),
            new ArrayList<>(),
            LauncherOptions.of(fiji),
            new ArrayList<>());
    for (Jar jar : ours.own()) {
      present.stream()
          .filter(other -> other.name().equals(jar.name()))
          .filter(other -> !other.path().equals(jars.resolve(jar.fileName())))
          .forEach(plan.removed::add);
    }
    List<String> older = new ArrayList<>();
    for (Jar jar : ours.libraries()) {
      List<Jar> theirs =
          present.stream()
              .filter(other -> other.name().equals(jar.name()) && other.canStandFor(jar))
              .toList();
      if (theirs.isEmpty()) {
        plan.added.add(jar);
      } else if (theirs.stream().allMatch(other -> other.isOlderThan(jar))) {
        older.add(theirs.get(0).fileName());
      }
    }
    if (!older.isEmpty()) {
      plan.warnings.add(
          "Fiji keeps its own "
              + String.join(", ", older)
              + ", though Undula was built with later versions. That is normal in Fiji 2.17 and 2.18. In an older Fiji, use Help > Update.");
    }
    if (hasOnlyOldJava(fiji)) {
      plan.warnings.add(
          "This Fiji comes with Java 8 or 11, and Undula needs 17 or later. Use the current Fiji download, which has Java 21.");
    }
    return plan;
  }

  /** On macOS, Fiji.app is a bundle beside the jars. In an older Fiji, it is the folder of them. */
  private static Path folderOf(Path given) {
    Path beside = given.toAbsolutePath().normalize().getParent();
    if (Files.isDirectory(given.resolve("jars"))) {
      return given;
    }
    if (Files.isDirectory(given.resolve("Contents"))
        && beside != null
        && Files.isDirectory(beside.resolve("jars"))) {
      return beside;
    }
    return given;
  }

  private static String advice(Path folder) {
    Path absolute = folder.toAbsolutePath().normalize();
    return Stream.of(
            absolute.resolve("Fiji.app"),
            absolute.resolve("Fiji"),
            absolute.resolve("..").normalize())
        .filter(
            near ->
                Files.isDirectory(near.resolve("jars"))
                    && Files.isDirectory(near.resolve("plugins"))
                    && !near.equals(absolute))
        .findFirst()
        .map(near -> "Did you mean " + near + "?")
        .orElse("Give the folder, named Fiji or Fiji.app, that holds jars and plugins.");
  }

  private static boolean hasOnlyOldJava(Path fiji) throws IOException {
    if (!Files.isDirectory(fiji.resolve("java"))) {
      return false;
    }
    try (Stream<Path> folders = Files.walk(fiji.resolve("java"), 2)) {
      List<String> runtimes =
          folders
              .map(folder -> String.valueOf(folder.getFileName()))
              .filter(name -> name.matches("(?i).*(jdk|jre|zulu).*"))
              .toList();
      return !runtimes.isEmpty()
          && runtimes.stream()
              .allMatch(name -> name.matches("(?i).*(jdk|jre|zulu)-?(1\\.8|8|11)\\D.*"));
    }
  }

  /**
   * Copies every jar under a name that Fiji ignores before it renames any, so that a full disk
   * leaves Fiji as it was.
   */
  void carryOut() throws IOException {
    try {
      for (Jar jar : added) {
        Files.copy(jar.path(), staged(jar), StandardCopyOption.REPLACE_EXISTING);
      }
      for (Jar jar : removed) {
        Files.delete(jar.path());
      }
      for (Jar jar : added) {
        Files.move(staged(jar), jars.resolve(jar.fileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    } finally {
      for (Jar jar : added) {
        Files.deleteIfExists(staged(jar));
      }
    }
    if (options.isPresent()) {
      options.get().write();
    }
  }

  private Path staged(Jar jar) {
    return jars.resolve(jar.fileName() + ".undula-part");
  }
}
