package org.undula.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The examples of the README and the manual. A command stands in a block marked sh. A block that
 * follows a file's name in backticks and a colon is that file's content.
 */
public final class Manual {
  private static final Path ROOT = Path.of(System.getProperty("undula.root"));
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)(?:`([\\w-]+\\.\\w+)`:\\s+)?^```(\\w*)\n(.*?)^```");
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\./undula (?:\"[^\"]*\"|'[^']*'|[^\"'\n#])*");

  /** These need a display, a Fiji or the real data, and have tests of their own. */
  private static final Pattern EXEMPT = Pattern.compile("\\s*\\./undula (gui|install|validate)\\b");

  /** A fenced block, with the name under which it is to be saved or "". */
  public record Block(Path page, String file, String language, String text) {
    /** Returns the commands that start Undula, as a shell gets them. */
    public List<String> commands() {
      return COMMAND
          .matcher(language.equals("sh") ? text.replace("\\\n", " ") : "")
          .results()
          .map(MatchResult::group)
          .filter(command -> !EXEMPT.matcher(command).lookingAt())
          .toList();
    }

    public void saveInto(Path folder) throws IOException {
      if (!file.isEmpty()) {
        Files.writeString(folder.resolve(file), text);
      }
    }

    public String title() {
      return page.getFileName() + ": " + (file.isEmpty() ? commands().get(0) : file);
    }
  }

  private Manual() {}

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static String read(Path page) throws IOException {
    return Files.readString(page).replace("\r\n", "\n");
  }

  static List<Block> blocks(Path page) throws IOException {
    return BLOCK
        .matcher(read(page))
        .results()
        .map(
            found ->
                new Block(
                    page,
                    found.group(2).equals("sh") ? "" : Objects.toString(found.group(1), ""),
                    found.group(2),
                    found.group(3)))
        .toList();
  }

  /** Returns the blocks that give a file or a command, in the order in which they are read. */
  public static List<Block> examples() throws IOException {
    List<Block> examples = new ArrayList<>();
    for (Path page : pages()) {
      blocks(page).stream()
          .filter(block -> !block.file().isEmpty() || !block.commands().isEmpty())
          .forEach(examples::add);
    }
    return examples;
  }

  /** Returns the commands that stand outside a block marked sh. */
  static List<String> untestedCommands() throws IOException {
    List<String> untested = new ArrayList<>();
    for (Path page : pages()) {
      read(page)
          .replaceAll("(?ms)^```sh\n.*?^```", "")
          .lines()
          .filter(line -> line.strip().startsWith("./undula ") && !EXEMPT.matcher(line).lookingAt())
          .forEach(line -> untested.add(page.getFileName() + ": " + line.strip()));
    }
    return untested;
  }
}
