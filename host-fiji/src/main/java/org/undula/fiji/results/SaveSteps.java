package org.undula.fiji.results;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.fiji.history.Replay;
import org.undula.fiji.window.Content;

/** Writes what was clicked as something that can be run again. */
@Plugin(
    type = Command.class,
    name = "save-steps",
    label = "Save steps",
    menuPath = ResultCommand.MENU + "Save Steps...",
    description =
        "Saves the steps that led to the active window as a pipeline file or a Groovy script.")
public final class SaveSteps extends ResultCommand {
  @Parameter(
      label = "File",
      description =
          "A name that ends in .groovy gives a script, and one that ends in .yaml a pipeline file.",
      style = "save")
  private File file;

  @Parameter(
      label = "Description",
      description = "What the steps are for.",
      required = false,
      persist = false)
  private String description = "";

  /** For SciJava. */
  public SaveSteps() {}

  @Override
  protected void compute(Job job) {
    Replay replay = Replay.of(Content.active().historyNow(job), undula());
    String name = file.getName().toLowerCase(Locale.ROOT);
    Path path = name.contains(".") ? file.toPath() : Path.of(file + ".yaml");
    String text;
    if (name.endsWith(".groovy")) {
      text =
          description.lines().map(line -> "// " + line + "\n").collect(Collectors.joining())
              + replay.toGroovy();
    } else if (name.matches("[^.]*|.*\\.ya?ml")) {
      text = replay.pipeline().withDescription(description).toYaml();
    } else {
      throw new UndulaException(
          "'"
              + file.getName()
              + "' is neither a pipeline file nor a script. End its name in .yaml or .groovy.");
    }
    try {
      Files.writeString(path, text);
    } catch (IOException failure) {
      throw new UndulaException(
          "Cannot write " + path + ". Choose a folder that exists and that you may write to.",
          failure);
    }
    replay.omissions().forEach(job::warn);
    job.note("The steps are in " + path + ".");
  }
}
