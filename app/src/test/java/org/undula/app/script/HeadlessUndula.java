package org.undula.app.script;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.undula.app.Main;
import org.undula.app.Terminal;

/**
 * The command line in a JVM without a display, which runs one script after another so that each
 * language starts once.
 */
public final class HeadlessUndula implements AutoCloseable {
  private static final String END = "--- status ";

  private final Process process;
  private final BufferedReader answers;
  private final PrintWriter requests;

  public HeadlessUndula(Path folder, boolean quickStart) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true",
                "-XX:TieredStopAtLevel=" + (quickStart ? 1 : 4),
                "-Duser.home=" + folder,
                "-Djava.util.prefs.userRoot="
                    + Files.createDirectories(folder.resolve(".java/.userPrefs"))
                        .getParent()
                        .getParent(),
                "-cp",
                System.getProperty("java.class.path"),
                HeadlessUndula.class.getName())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    answers = process.inputReader(StandardCharsets.UTF_8);
    requests = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true);
  }

  /** Returns the exit status, a colon and all that was printed. */
  String script(String file, String... parameters) throws IOException {
    return run(
        Stream.concat(
                Stream.of("script", file),
                Arrays.stream(parameters).map(parameter -> "--param=" + parameter))
            .toList());
  }

  /** Runs any command, and returns what {@link #script} does. */
  public String run(List<String> arguments) throws IOException {
    requests.println(String.join("\t", arguments).replace('\n', '\0'));
    StringBuilder said = new StringBuilder();
    for (String line = answers.readLine(); line != null; line = answers.readLine()) {
      if (line.startsWith(END)) {
        return line.substring(END.length()) + ": " + said.toString().strip();
      }
      said.append(line).append('\n');
    }
    throw new IOException("The JVM ended: " + said);
  }

  /** Waits for the end, because a JVM writes its preferences into the folder as it goes. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
        .lines()
        .forEach(
            line ->
                out.println(
                    END
                        + Main.run(
                            line.replace('\0', '\n').split("\t", -1),
                            new Terminal(out, out, false))));
    System.exit(0);
  }
}
