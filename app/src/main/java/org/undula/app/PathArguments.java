package org.undula.app;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scijava.Context;
import org.undula.UndulaException;
import org.undula.sample.SampleFiles;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ParseResult;

/** Reads the paths on a command line. One may name a sample. */
final class PathArguments implements ITypeConverter<Path> {
  private final Context context;
  private final Terminal terminal;

  /** Picocli converts an argument more than once. */
  private final Map<String, Path> read = new HashMap<>();

  /** These wait, since picocli would take an input that fails for an unknown argument. */
  private final List<UndulaException> mistakes = new ArrayList<>();

  PathArguments(Context context, Terminal terminal) {
    this.context = context;
    this.terminal = terminal;
  }

  @Override
  public Path convert(String text) {
    try {
      return read.computeIfAbsent(
          text, text.startsWith(SampleFiles.PREFIX) ? this::sample : PathArguments::path);
    } catch (UndulaException refusal) {
      mistakes.add(refusal);
      return Path.of("");
    }
  }

  private Path sample(String text) {
    Path file = path(SampleFiles.resolve(context, text));
    String description =
        SampleFiles.descriptions(context).get(text.substring(SampleFiles.PREFIX.length()));
    terminal
        .err()
        .println("Note: " + text + " is made up." + (description == null ? "" : " " + description));
    return file;
  }

  private static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException invalid) {
      refuseWildcard(text);
      throw new UndulaException(
          "'" + text + "' is not a valid path: " + invalid.getReason() + ". Check it.", invalid);
    }
  }

  /** Throws for a path that could not be read, or for an input that still holds a wildcard. */
  void check(ParseResult parsed) {
    if (!mistakes.isEmpty()) {
      throw mistakes.get(0);
    }
    parsed.matchedPositionals().stream()
        .flatMap(input -> input.originalStringValues().stream())
        .filter(read::containsKey)
        .forEach(PathArguments::refuseWildcard);
  }

  /** A wildcard that matched was replaced by the shell or, on Windows, by Java's launcher. */
  private static void refuseWildcard(String text) {
    String name = text.startsWith("\\\\?\\") ? text.substring(4) : text;
    if ((name.contains("*") || name.contains("?")) && !new File(text).exists()) {
      throw new UndulaException(
          "No file matches "
              + text
              + ". Check the folder and the pattern, and put no quotes round it.");
    }
  }
}
