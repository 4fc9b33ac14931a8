package org.undula.app;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undula.read.ReadOptions;
import picocli.CommandLine.Option;

/** The options that say how to read a file. */
final class ReadFlags {
  @Option(
      names = "--channel",
      split = ",",
      paramLabel = "NAME",
      description = "Channels by name, or by column number counted from 1.")
  private List<String> channels = new ArrayList<>();

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sample rate, for a file that does not state it.")
  private @Nullable Double rateHz;

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "The unit of the channels, such as g or m/s^2.")
  private String unit = "";

  ReadOptions options() {
    ReadOptions options = ReadOptions.defaults().withChannels(channels).withUnit(unit);
    return rateHz == null ? options : options.withRate(rateHz);
  }
}
