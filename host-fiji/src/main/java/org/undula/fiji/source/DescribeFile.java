package org.undula.fiji.source;

import java.io.File;
import java.util.List;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Table;
import org.undula.fiji.command.WindowCommand;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;

/** Lists a recording's channels. */
@Plugin(
    type = Command.class,
    name = "describe-file",
    label = "Describe signal file",
    menuPath = SignalCommand.MENU + "Describe Signal File...",
    description = "Lists the channels of a recording, with their units, rates and lengths.")
public final class DescribeFile extends WindowCommand {
  @Parameter(label = "File", description = "The recording.")
  private File file;

  @Parameter(type = ItemIO.OUTPUT)
  private Table channels;

  /** For SciJava. */
  public DescribeFile() {}

  @Override
  protected void compute(Job job) {
    List<Recording.Track> tracks =
        undula().inspect(file.toPath(), ReadOptions.defaults(), job).tracks();
    startsFrom(file.getName(), "a file");
    channels =
        Table.of(
            "channels",
            List.of(
                Table.Column.ofText(
                    "name", tracks.stream().map(track -> track.channel().name()).toList()),
                Table.Column.ofText(
                    "unit", tracks.stream().map(track -> track.channel().unit()).toList()),
                Table.Column.ofNumbers(
                    "rate_hz",
                    tracks.stream()
                        .mapToDouble(track -> track.rateHz().orElse(Double.NaN))
                        .toArray()),
                Table.Column.ofNumbers(
                    "samples",
                    tracks.stream().mapToDouble(track -> track.channel().size()).toArray()),
                Table.Column.ofNumbers(
                    "mean",
                    tracks.stream().mapToDouble(track -> track.channel().mean()).toArray())));
  }
}
