package org.undula.sample;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.scijava.Context;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.undula.UndulaException;
import org.undula.Words;

/**
 * Turns {@code sample:NAME} into a real file in {@code .undula/samples} of the home folder. The
 * file stays, since run records and exported scripts name it, and its name says that it is made up.
 */
public final class SampleFiles {
  /** What stands before a sample's name. */
  public static final String PREFIX = "sample:";

  private SampleFiles() {}

  /** Returns each sample's description by its name, in alphabetical order. */
  public static Map<String, String> descriptions(Context context) {
    Map<String, String> all = new TreeMap<>();
    plugins(context).forEach(info -> all.putIfAbsent(info.getName(), info.getDescription()));
    return all;
  }

  private static List<PluginInfo<Sample>> plugins(Context context) {
    return context.service(PluginService.class).getPluginsOfType(Sample.class);
  }

  /**
   * Returns the path of the sample that a text names, and any other text as it is. One file of a
   * sample that is a folder is {@code sample:NAME/FILE}.
   *
   * @throws UndulaException if there is no such sample, or it cannot be written
   */
  public static String resolve(Context context, String text) {
    if (!text.startsWith(PREFIX)) {
      return text;
    }
    String[] parts = text.substring(PREFIX.length()).split("[/\\\\]", 2);
    String name = parts[0];
    for (PluginInfo<Sample> info : plugins(context)) {
      if (name.equals(info.getName())) {
        Sample sample = context.service(PluginService.class).createInstance(info);
        if (sample == null) {
          throw new UndulaException(
              "The sample " + info.getClassName() + " cannot be loaded. Update or remove its jar.");
        }
        Path file = generate(sample, "made-up-" + name + sample.extension());
        return parts.length == 1 ? file.toString() : new File(file.toFile(), parts[1]).getPath();
      }
    }
    throw new UndulaException(
        "There is no sample '"
            + name
            + "'."
            + Words.suggestion(name, descriptions(context).keySet())
            + " The samples are "
            + String.join(", ", descriptions(context).keySet())
            + ".");
  }

  /** Generates aside and moves what differs, so that another process never reads half a file. */
  private static synchronized Path generate(Sample sample, String fileName) {
    Path home = Path.of(System.getProperty("user.home"));
    Path folder =
        (Files.isWritable(home) ? home : Path.of(System.getProperty("java.io.tmpdir")))
            .resolve(Path.of(".undula", "samples"));
    try {
      Path draft = Files.createTempDirectory(Files.createDirectories(folder), ".draft");
      try {
        sample.write(draft.resolve(fileName));
        for (Path made : below(draft)) {
          Path place = folder.resolve(draft.relativize(made));
          if (Files.isDirectory(made)) {
            Files.createDirectories(place);
          } else if (!Files.exists(place) || Files.mismatch(made, place) >= 0) {
            Files.move(made, place, StandardCopyOption.ATOMIC_MOVE);
          }
        }
      } finally {
        for (Path rest : below(draft).stream().sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(rest);
        }
      }
    } catch (IOException failure) {
      throw new UndulaException(
          "The sample cannot be written into "
              + folder
              + " ("
              + failure.getMessage()
              + "). Check that you may write there.",
          failure);
    }
    return folder.resolve(fileName);
  }

  private static List<Path> below(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.toList();
    }
  }
}
