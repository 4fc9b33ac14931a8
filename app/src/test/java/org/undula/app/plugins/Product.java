package org.undula.app.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The product in a JVM of its own, with jars added to or taken from the class path of these tests.
 */
public record Product(List<Path> classPath, Path home) {
  /** What a run gave. */
  public record Outcome(int status, String out, String err) {
    /** Returns the standard output, and fails the test unless the run went well. */
    public String succeeded() {
      assertEquals(0, status, err);
      return out;
    }
  }

  public static Product whole(Path home) {
    return new Product(
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.isEmpty())
            .map(entry -> Path.of(entry).toAbsolutePath().normalize())
            .toList(),
        home);
  }

  /** Returns the jar, or within a build the folder, that holds a class. */
  public static Path jarOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (java.net.URISyntaxException impossible) {
      throw new AssertionError(impossible);
    }
  }

  public Product with(Path jar) {
    return new Product(Stream.concat(classPath.stream(), Stream.of(jar)).toList(), home);
  }

  Product without(Path jar) {
    assertTrue(classPath.contains(jar), jar + " is not on the class path.");
    return new Product(classPath.stream().filter(entry -> !entry.equals(jar)).toList(), home);
  }

  public Outcome run(Class<?> main, Object... arguments) throws IOException, InterruptedException {
    return run(
        Path.of(System.getProperty("java.home")),
        Path.of(""),
        List.of(),
        main.getName(),
        arguments);
  }

  /** Runs with another Java, in another folder, or with more options for the JVM. */
  public Outcome run(Path java, Path folder, List<String> options, String main, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                java.resolve("bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Duser.home=" + home,
                "-Djava.util.prefs.userRoot=" + home));
    command.addAll(options);
    command.add(main);
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    Path out = Files.createTempFile(home, "out", ".txt");
    Path err = Files.createTempFile(home, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toAbsolutePath().toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .put(
            "CLASSPATH",
            classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    Process process = builder.start();
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), command + " did not end.");
    } finally {
      process.destroyForcibly().waitFor();
    }
    return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
