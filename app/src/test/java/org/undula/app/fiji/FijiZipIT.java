package org.undula.app.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.app.Main;
import org.undula.app.plugins.Product;

/** Unpacks the zip beside the libraries of each release of Fiji, which src/test/fiji gathers. */
final class FijiZipIT {
  private static final Path ROOT = Path.of(System.getProperty("undula.root"));
  private static final Path JAVA = Path.of(System.getProperty("java.home"));
  private static final List<String> AS_FIJI =
      List.of("-Djava.awt.headless=true", "--add-opens=java.base/java.lang=ALL-UNNAMED");
  private static final Pattern FILE_PLUGIN =
      Pattern.compile("\"type\":\"org\\.undula\\.[\\w.]*(Reader|Writer|Renderer)\"");

  @TempDir Path folder;

  /** Java would announce that it creates this. */
  @BeforeEach
  void makeFolderOfPreferences() throws IOException {
    Files.createDirectories(folder.resolve(".java/.userPrefs"));
  }

  private static List<Path> files(Path in) throws IOException {
    try (Stream<Path> files = Files.list(in)) {
      return files.sorted().toList();
    }
  }

  private Path bare(String release, String name) throws IOException {
    Path jars = Files.createDirectories(folder.resolve(name).resolve("jars"));
    for (Path jar : files(ROOT.resolve("app/target/fiji/" + release + "/jars"))) {
      Files.copy(jar, jars.resolve(jar.getFileName()));
    }
    return jars.getParent();
  }

  private Product fiji(String release) throws IOException {
    return new Product(files(Zips.unpack("fiji", bare(release, "Fiji")).resolve("jars")), folder);
  }

  /** Copies the probes alone, since the other classes of these tests hold plugins. */
  private Path probes() throws IOException {
    String place = FijiProbe.class.getPackageName().replace('.', '/');
    Path copy = Files.createDirectories(folder.resolve("probes").resolve(place));
    for (Path file : files(Product.jarOf(FijiProbe.class).resolve(place))) {
      Files.copy(file, copy.resolve(file.getFileName()));
    }
    // Left alone, Fiji's logger would also print the debugging lines of Fiji's own libraries.
    Files.writeString(
        folder.resolve("probes/logback.xml"),
        """
        <configuration>
          <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
            <encoder><pattern>%level %logger %msg%n</pattern></encoder>
          </appender>
          <root level="INFO"><appender-ref ref="console"/></root>
        </configuration>
        """);
    return folder.resolve("probes");
  }

  private static void assertSaysOnly(String line, Product.Outcome outcome) {
    assertEquals(line, (outcome.out() + outcome.err()).strip());
    assertEquals(0, outcome.status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.17", "2.18"})
  void imageJCanStillBePatchedAfterUndulasServicesHaveStarted(String release) throws Exception {
    assertSaysOnly(
        "Hooks: LegacyHooks",
        fiji(release)
            .with(probes())
            .run(JAVA, folder, AS_FIJI, FijiProbe.class.getName(), "start"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.17", "2.18"})
  void hdf5IsReadAndEveryFormatWrittenWithoutAWordOnTheConsole(String release) throws Exception {
    Path input = folder.resolve("tone.h5");
    try (WritableHdfFile file = HdfFile.write(input)) {
      file.putDataset(
          "x",
          IntStream.range(0, 1000).mapToDouble(i -> Math.cos(2 * Math.PI * 7 * i / 50)).toArray());
    }
    assertSaysOnly(
        "Ridge: 7 Hz",
        fiji(release)
            .with(probes())
            .run(JAVA, folder, AS_FIJI, FijiProbe.class.getName(), "files", input));
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("out/figure.pdf").toFile())) {
      assertTrue(new PDFTextStripper().getText(pdf).contains("Time (s)"));
    }
  }

  /** Whatever module has a reader, a writer or a renderer has its own tests run again here. */
  @ParameterizedTest
  @ValueSource(strings = {"2.17", "2.18"})
  void theTestsOfEveryReaderAndWriterPass(String release) throws Exception {
    Product fiji = fiji(release).with(probes());
    for (Path tool : Product.whole(folder).classPath()) {
      // Tests write their HDF5 and MAT files with these, which Undula's jars do not call.
      if (tool.toString()
          .matches(".*(junit|jqwik|opentest4j|apiguardian|testkit|mfl-core|jhdf).*")) {
        fiji = fiji.with(tool);
      }
    }
    List<String> tested = new ArrayList<>();
    for (Path module : files(ROOT)) {
      Path index = module.resolve("target/classes/META-INF/json/org.scijava.plugin.Plugin");
      Path tests = module.resolve("target/test-classes");
      if (module.getFileName().toString().startsWith("plugins-")
          && Files.exists(index)
          && FILE_PLUGIN.matcher(Files.readString(index)).find()) {
        List<String> options =
            List.of(
                "-ea",
                "-Xmx3g",
                "-Djava.awt.headless=true",
                "-Dundula.root=" + ROOT,
                "-Dundula.data=" + System.getProperty("undula.data"));
        String count =
            fiji.with(tests)
                .run(JAVA, module, options, TestsProbe.class.getName(), tests)
                .succeeded();
        System.out.println(
            "Fiji "
                + release
                + ", "
                + module.getFileName()
                + ": "
                + count.lines().reduce("", (a, b) -> b));
        tested.add(module.getFileName().toString());
      }
    }
    assertTrue(tested.containsAll(List.of("plugins-io", "plugins-formats")), tested::toString);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.17", "2.18"})
  void installAddsJustWhatTheZipHolds(String release) throws Exception {
    Path lib = Zips.standalone(folder.resolve("standalone")).resolve("lib");
    Path installed = bare(release, "installed");
    new Product(files(lib), folder)
        .run(
            JAVA,
            folder,
            List.of("-Dundula.lib=" + lib),
            Main.class.getName(),
            "install",
            installed)
        .succeeded();
    assertEquals(
        fiji(release).classPath().stream().map(Path::getFileName).toList(),
        files(installed.resolve("jars")).stream().map(Path::getFileName).toList());
  }

  @Test
  void onJava8ItSaysOnceWhatItNeedsAndDoesNothingElse() throws Exception {
    String java8 = System.getenv("JAVA8_HOME");
    assertNotNull(java8, "Set JAVA8_HOME to a Java 8.");
    Product fiji = fiji("2.17");
    Path classes = Files.createDirectory(folder.resolve("old"));
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "--release",
                "8",
                "-Xlint:-options",
                "-proc:none",
                "-d",
                classes.toString(),
                "-cp",
                Product.jarOf(org.scijava.Context.class).toString(),
                ROOT.resolve("app/src/test/java/org/undula/app/fiji/StartProbe.java").toString()));
    Product.Outcome outcome =
        fiji.with(classes)
            .run(
                Path.of(java8),
                folder,
                List.of("-Djava.awt.headless=true"),
                StartProbe.class.getName());
    assertEquals(
        "[WARNING] Undula needs Java 17 or later, and is switched off because this is Java 8. Install it into the current Fiji download, which has Java 21.",
        outcome.err().strip());
    assertTrue(outcome.succeeded().contains("The other command ran."));
  }
}
