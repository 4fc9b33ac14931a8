package org.undula.app.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.UndulaException;

final class InstallationTest {
  private static final List<String> OWN =
      List.of("undula-host-fiji", "undula-plugins-tf", "undula-plugins-new");
  private static final List<String> LIBRARIES =
      List.of("ij", "scijava-common", "gson", "jtransforms", "imglib2");

  @TempDir Path folder;
  private Path lib;
  private Path fiji;

  private static void jar(Path file, String entry) throws IOException {
    Files.createDirectories(file.getParent());
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest
        .getMainAttributes()
        .putValue(
            FijiJars.NEEDS,
            (entry.equals("undula-app") ? List.of("groovy", "picocli") : LIBRARIES)
                .stream().map(name -> "lib/" + name + "-3.1.jar").collect(Collectors.joining(",")));
    try (JarOutputStream zip = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      zip.putNextEntry(new ZipEntry(entry + ".class"));
    }
  }

  @BeforeEach
  void makeBoth() throws IOException {
    lib = folder.resolve("lib");
    fiji = folder.resolve("my apps/Fiji");
    for (String name :
        Stream.of(OWN, LIBRARIES, List.of("undula-app", "groovy", "picocli"))
            .flatMap(List::stream)
            .toList()) {
      jar(lib.resolve(name + "-3.1.jar"), name);
    }
    jar(fiji.resolve("jars/ij-3.1.jar"), "ij");
    jar(fiji.resolve("jars/scijava-common-4.0.jar"), "scijava-common");
  }

  private Set<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(fiji)) {
      return all.filter(Files::isRegularFile)
          .map(file -> fiji.relativize(file).toString().replace('\\', '/'))
          .collect(Collectors.toSet());
    }
  }

  @Test
  void itAddsWhatFijiLacksReplacesItsOwnJarsAndTouchesNothingElse() throws IOException {
    jar(fiji.resolve("jars/bio-formats/gson-2.8.jar"), "gson");
    jar(fiji.resolve("jars/jtransforms-2.4.jar"), "edu/emory/Fft");
    jar(fiji.resolve("jars/imglib2-roi-0.15.jar"), "roi");
    jar(fiji.resolve("jars/undula-plugins-theirs-1.0.jar"), "theirs");
    Set<String> expected = new TreeSet<>(files());
    jar(fiji.resolve("jars/undula-plugins-tf-0.0.1.jar"), "old");
    jar(fiji.resolve("plugins/undula-host-fiji-0.0.1-SNAPSHOT.jar"), "old");
    Stream.concat(OWN.stream(), LIBRARIES.stream())
        .filter(name -> !Set.of("ij", "scijava-common", "gson").contains(name))
        .forEach(name -> expected.add("jars/" + name + "-3.1.jar"));

    Installation installation = Installation.plan(lib, fiji);
    installation.carryOut();
    assertEquals(expected, files());
    assertEquals(
        List.of(
            "Fiji keeps its own gson-2.8.jar, though Undula was built with later versions. That is normal in Fiji 2.17 and 2.18. In an older Fiji, use Help > Update."),
        installation.warnings());
    Installation.plan(lib, fiji).carryOut();
    assertEquals(expected, files());
  }

  @Test
  void aFijiWithTheNewLauncherGetsOneFileOfOptionsAndKeepsItsOwn() throws IOException {
    Path config = Files.createDirectories(fiji.resolve("config/jaunch"));
    Files.writeString(config.resolve("extra.toml"), "theirs");
    Installation.plan(lib, fiji).carryOut();
    assertEquals(
        Set.of("config/jaunch/extra.toml", "config/jaunch/extra-undula.toml"),
        files().stream().filter(name -> name.startsWith("config")).collect(Collectors.toSet()));
    assertEquals("theirs", Files.readString(config.resolve("extra.toml")));
    assertTrue(
        Files.readString(config.resolve("extra-undula.toml"))
            .contains("'JAVA:17+|--add-exports=java.base/jdk.internal.module=ALL-UNNAMED'"));
  }

  @Test
  void aFolderThatIsNotFijiIsRefusedWithTheOneThatIs() throws IOException {
    Files.createDirectory(fiji.resolve("plugins"));
    for (Path wrong : List.of(fiji.getParent(), fiji.resolve("plugins"))) {
      assertTrue(
          assertThrows(UndulaException.class, () -> Installation.plan(lib, wrong))
              .getMessage()
              .endsWith("Did you mean " + fiji + "?"));
    }
    assertThrows(UndulaException.class, () -> Installation.plan(lib, folder.resolve("nowhere")));
  }

  @Test
  void aFijiWithOnlyJava8GetsAWarning() throws IOException {
    Files.createDirectories(
        fiji.resolve("java/linux-amd64/zulu8.60.0.21-ca-fx-jdk8.0.322-linux_x64"));
    assertEquals(1, Installation.plan(lib, fiji).warnings().size());
    Files.createDirectories(fiji.resolve("java/linux64/zulu21.42.19-ca-jdk21.0.7-linux_x64"));
    assertEquals(List.of(), Installation.plan(lib, fiji).warnings());
  }

  @Test
  void theBundleOfMacOsStandsForItsFolder() throws IOException {
    Files.createDirectories(fiji.resolve("Fiji.app/Contents"));
    assertEquals(
        fiji.resolve("jars").toRealPath(), Installation.plan(lib, fiji.resolve("Fiji.app")).jars());
  }
}
