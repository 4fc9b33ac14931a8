package org.undula.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.scijava.plugin.Plugin;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.sample.SampleFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the samples, or copies some to where the user can look at them. */
@Plugin(type = Subcommand.class, name = "samples")
@Command(description = "Lists the made-up recordings that sample:NAME stands for.")
public final class SamplesCommand implements Subcommand {
  @Parameters(paramLabel = "NAME", description = "Samples to write as files.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the files (default: the current one).")
  private Path out = Path.of("");

  /** For SciJava. */
  public SamplesCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    if (names.isEmpty()) {
      terminal.out().println("These recordings are made up. Name one wherever a file is taken.");
      SampleFiles.descriptions(undula.context())
          .forEach(
              (name, description) ->
                  terminal
                      .out()
                      .println(
                          TextWrap.after(
                              String.format("  %-21s ", SampleFiles.PREFIX + name), description)));
    }
    for (String name : names) {
      String text = name.startsWith(SampleFiles.PREFIX) ? name : SampleFiles.PREFIX + name;
      Path sample = Path.of(SampleFiles.resolve(undula.context(), text));
      Path copy = out.resolve(String.valueOf(sample.getFileName()));
      copy(sample, copy);
      terminal.out().println("Wrote " + copy + ".");
    }
    return 0;
  }

  private void copy(Path sample, Path copy) {
    try (Stream<Path> files = Files.walk(sample)) {
      Files.createDirectories(out.toAbsolutePath());
      for (Path file : files.toList()) {
        Path place = copy.resolve(sample.relativize(file));
        if (Files.isDirectory(file)) {
          Files.createDirectories(place);
        } else if (!Files.exists(place)) {
          Files.copy(file, place);
        } else if (Files.mismatch(file, place) >= 0) {
          throw new UndulaException(
              place + " is there already, and differs from the sample. Choose another --out.");
        }
      }
    } catch (IOException failure) {
      throw new UndulaException(
          copy + " cannot be written (" + failure.getMessage() + "). Choose another --out.",
          failure);
    }
  }
}
