package org.undula.app.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import net.imglib2.RandomAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.scijava.plugin.Plugin;
import org.undula.operator.Transform;
import org.undula.testkit.TransformContract;
import org.undula.write.CsvOutput;

/** Builds examples/plugin with the JDK's compiler, against no more than its POM declares. */
final class ExampleJar {
  private static final Path SOURCES =
      Path.of(System.getProperty("undula.root"), "examples", "plugin", "src");

  private ExampleJar() {}

  /** Returns the plugin's jar. */
  static Path build(Path folder) throws IOException {
    Path classes = compile("main", folder, List.of());
    Path jar = folder.resolve("stockwell.jar");
    try (JarOutputStream stream = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Path root : List.of(classes, SOURCES.resolve("main/resources"))) {
        for (Path file : files(root)) {
          stream.putNextEntry(
              new JarEntry(root.relativize(file).toString().replace(File.separatorChar, '/')));
          Files.copy(file, stream);
        }
      }
    }
    return jar;
  }

  /** Returns the folder of the plugin's compiled tests. */
  static Path buildTests(Path folder, Path jar) throws IOException {
    return compile(
        "test",
        folder,
        List.of(
            jar,
            Product.jarOf(TransformContract.class),
            Product.jarOf(Test.class),
            Product.jarOf(ParameterizedTest.class),
            Product.jarOf(org.junit.platform.commons.annotation.Testable.class)));
  }

  private static Path compile(String set, Path folder, List<Path> more) throws IOException {
    Path classes = Files.createDirectories(folder.resolve(set));
    String classPath =
        Stream.concat(
                Stream.of(Transform.class, CsvOutput.class, Plugin.class, RandomAccess.class)
                    .map(Product::jarOf),
                more.stream())
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--release",
                "17",
                "-processor",
                "org.scijava.annotations.AnnotationProcessor",
                "-cp",
                classPath,
                "-d",
                classes.toString()));
    files(SOURCES.resolve(set).resolve("java")).forEach(file -> arguments.add(file.toString()));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertEquals(0, status, messages.toString(StandardCharsets.UTF_8));
    return classes;
  }

  private static List<Path> files(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }
}
