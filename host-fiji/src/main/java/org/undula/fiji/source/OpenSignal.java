package org.undula.fiji.source;

import java.io.File;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.fiji.history.ReadFields;
import org.undula.read.ReadOptions;

/** Reads a recording. */
@Plugin(
    type = Command.class,
    name = "open-signal",
    label = "Open signal",
    menuPath = SignalCommand.MENU + "Open Signal...",
    description = "Reads a recording from a file.")
public final class OpenSignal extends SignalCommand {
  @Parameter(label = "File", description = "The recording.")
  private File file;

  @Parameter(
      label = "Channels",
      description = ReadFields.CHANNEL_HELP,
      required = false,
      persist = false)
  private String channel = "";

  @Parameter(
      label = "Sample rate (Hz)",
      description = RATE_HELP,
      style = POSITIVE_OR_AUTO,
      persist = false)
  private String rate = AUTO;

  @Parameter(label = "Unit", description = ReadFields.UNIT_HELP, required = false, persist = false)
  private String unit = "";

  @Parameter(
      label = "Other options",
      description = ReadFields.MORE_HELP,
      required = false,
      persist = false)
  private String reading = "";

  /** For SciJava. */
  public OpenSignal() {}

  @Override
  Signal fetch(Job job) {
    ReadOptions options = ReadFields.options(channel, number("rate"), unit, reading);
    startsFrom(file.getName(), "a file");
    Signal signal;
    try {
      signal = undula().open(file.toPath(), options, job);
    } catch (UndulaException refusal) {
      if (options.rateHz().isPresent()
          || undula().inspect(file.toPath(), options, job).tracks().stream()
              .allMatch(track -> track.rateHz().isPresent())) {
        throw refusal;
      }
      signal =
          undula()
              .open(
                  file.toPath(),
                  options.withRate(askRate(file.getName() + " does not state its sample rate.")),
                  job);
    }
    signal
        .origin()
        .ifPresent(
            origin -> {
              origin.warnings().forEach(job::warn);
              origin.notes().forEach(job::note);
            });
    return signal;
  }
}
