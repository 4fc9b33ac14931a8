package org.undula.app.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiField;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.undula.UndulaService;

/** Compiles each release from the git history, and has japicmp compare its API with today's. */
class JavaApiTest {
  /** The classes that docs/architecture.md calls public, by their paths within a jar. */
  private static final Pattern PUBLIC =
      Pattern.compile(
          "org/undula/(\\w+|(batch|data|dsp|figure|noise|operator|pipeline|read|store|study|testkit|write)/\\w+"
              + "|gait/causal/CausalFreezeDetector|fiji/UndulaWindows|fiji/pixel/PixelMaps)"
              + "(\\$[\\w$]+)?\\.(java|class)");

  /** Only Undula implements these, so they may gain methods. */
  private static final Set<String> OURS_TO_EXTEND =
      Set.of(UndulaService.class.getName(), "org.undula.fiji.UndulaWindows");

  private static final List<Path> CLASS_PATH =
      Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .map(Path::of)
          .filter(Files::exists)
          .toList();

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void programsWrittenAgainstAReleaseStillCompileAndLink(Path release, @TempDir Path folder)
      throws Exception {
    Path classes = compile(checkOut(release.getFileName().toString(), folder), folder);
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    CLASS_PATH.forEach(entry -> options.getClassPathEntries().add(entry.toString()));
    List<JApiClass> compared =
        new JarArchiveComparator(options)
            .compare(
                api(List.of(classes), folder.resolve("released.jar")),
                api(CLASS_PATH, folder.resolve("current.jar")));
    assertTrue(compared.stream().filter(type -> type.getOldClass().isPresent()).count() > 70);
    assertEquals(List.of(), compared.stream().flatMap(JavaApiTest::breaks).toList());
  }

  private static Stream<String> breaks(JApiClass type) {
    boolean ours = OURS_TO_EXTEND.contains(type.getFullyQualifiedName());
    return Stream.<List<? extends JApiCompatibility>>of(
            List.of(type, type.getSuperclass()),
            type.getInterfaces(),
            type.getConstructors(),
            type.getMethods(),
            type.getFields())
        .flatMap(List::stream)
        .flatMap(
            part ->
                part.getCompatibilityChanges().stream()
                    .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                    .map(change -> change.getType())
                    .filter(
                        change ->
                            !ours
                                || change != JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE)
                    .map(change -> type.getFullyQualifiedName() + nameOf(part) + ": " + change));
  }

  private static String nameOf(JApiCompatibility part) {
    return part instanceof JApiBehavior method
        ? "." + method.getName()
        : part instanceof JApiField field ? "." + field.getName() : "";
  }

  /** Returns a folder with the sources and resources of all the commit's modules in one tree. */
  static Path checkOut(String commit, Path folder) throws Exception {
    Path zip = folder.resolve("release.zip");
    int status;
    try {
      status =
          new ProcessBuilder("git", "archive", "-0", "-o", zip.toString(), commit)
              .directory(Releases.ROOT.toFile())
              .start()
              .waitFor();
    } catch (IOException noGit) {
      status = -1;
    }
    String lack = "The commit " + commit + " is not here. Run this in a full git clone.";
    assertTrue(status == 0 || System.getenv("CI") == null, lack);
    assumeTrue(status == 0, lack);
    Path sources = folder.resolve("sources");
    try (FileSystem archive = FileSystems.newFileSystem(zip)) {
      for (Path file : files(archive.getPath("/"))) {
        String[] parts = file.toString().split("/src/main/(java|resources)/", -1);
        if (parts.length == 2) {
          assertTrue(
              PUBLIC.matcher(parts[1]).matches()
                  || !parts[0].matches("/(framework-.*|testkit)")
                  || parts[1].matches("org/undula/(engine|internal)/.*|.*package-info.java"),
              parts[1] + " is public in " + commit + ". Add its package to PUBLIC.");
          Files.createDirectories(sources.resolve(parts[1]).getParent());
          Files.copy(file, sources.resolve(parts[1]), StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
    return sources;
  }

  private static Path compile(Path sources, Path folder) throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    List<String> arguments =
        new ArrayList<>(List.of("--release", "17", "-proc:none", "-Xprefer:source"));
    arguments.addAll(List.of("-encoding", "UTF-8", "-sourcepath", sources.toString()));
    arguments.addAll(List.of("-d", classes.toString(), "-cp"));
    arguments.add(
        CLASS_PATH.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    publicIn(sources).forEach(file -> arguments.add(file.toString()));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertEquals(0, status, messages.toString(StandardCharsets.UTF_8));
    return classes;
  }

  /** Gathers the public classes of folders and of Undula's jars into one jar. */
  private static JApiCmpArchive api(List<Path> places, Path jar) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Path place : places) {
        if (Files.isDirectory(place)) {
          copy(place, out);
        } else if (place.getFileName().toString().startsWith("undula-")) {
          try (FileSystem archive = FileSystems.newFileSystem(place)) {
            copy(archive.getPath("/"), out);
          }
        }
      }
    }
    return new JApiCmpArchive(jar.toFile(), jar.getFileName().toString());
  }

  private static void copy(Path root, ZipOutputStream out) throws IOException {
    for (Path file : publicIn(root)) {
      out.putNextEntry(new ZipEntry(nameOf(root, file)));
      Files.copy(file, out);
    }
  }

  private static List<Path> publicIn(Path root) throws IOException {
    return files(root).stream()
        .filter(file -> PUBLIC.matcher(nameOf(root, file)).matches())
        .toList();
  }

  private static String nameOf(Path root, Path file) {
    return root.relativize(file).toString().replace(File.separatorChar, '/');
  }

  private static List<Path> files(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }
}
