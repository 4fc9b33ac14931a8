package org.undula.app.release;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.Context;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.Signal;

/**
 * Compiles plugins against each release's own sources, and runs their classes in today's product.
 */
class ReleasedPluginTest {
  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void aPluginBuiltForAReleaseRunsUnchangedAlsoInAStudy(Path release, @TempDir Path folder)
      throws Exception {
    Path classes = compile(JavaApiTest.checkOut(release.getFileName().toString(), folder), folder);
    Signal two = Signal.of(64, List.of(tone("slow", 2, 4), tone("fast", 3, 8)));
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      UndulaService undula = new Context(UndulaService.class).service(UndulaService.class);
      Result study = undula.run("dominant-rhythm | loudness signal=input", two);
      undula.save(study, folder.resolve("out"));

      assertArrayEquals(
          new double[] {4, 8}, study.table("members").column("frequency_hz").toArray(), 0.16);
      assertArrayEquals(new double[] {2, 3}, study.table("members").column("peak").toArray(), 1e-9);
      assertTrue(Files.exists(folder.resolve("out/readouts.csv")));
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private static Channel tone(String name, double amplitude, double hz) {
    return Channel.of(
        name,
        "",
        IntStream.range(0, 512)
            .mapToDouble(i -> amplitude * Math.cos(2 * Math.PI * hz * i / 64))
            .toArray());
  }

  /**
   * Returns the classes of the release's example and of Loudness, and none of the release's own.
   */
  private static Path compile(Path sources, Path folder) throws IOException {
    Path example = sources.resolve("org/example/stockwell");
    Path classes = folder.resolve("plugin");
    Files.copy(
        example.resolve("dominant-rhythm.yaml"),
        Files.createDirectories(classes.resolve("org/example/stockwell"))
            .resolve("dominant-rhythm.yaml"));
    Path loudness = sources.resolve("org/example/Loudness.java");
    try (InputStream text = ReleasedPluginTest.class.getResourceAsStream("Loudness.java.txt")) {
      Files.copy(text, loudness);
    }
    String[] arguments =
        Stream.of(
                "--release",
                17,
                "-encoding",
                "UTF-8",
                "-implicit:none",
                "-Xprefer:source",
                "-processor",
                "org.scijava.annotations.AnnotationProcessor",
                "-sourcepath",
                sources,
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes,
                loudness,
                example.resolve("STransform.java"),
                example.resolve("DominantRhythm.java"))
            .map(String::valueOf)
            .toArray(String[]::new);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    assertEquals(0, status, messages.toString(StandardCharsets.UTF_8));
    return classes;
  }
}
