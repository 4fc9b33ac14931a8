package org.undula.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.undula.read.DataReader;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how to read a file. */
public final class ReadFlags {
  @Option(
      names = "--channel",
      split = ",",
      paramLabel = "NAME",
      description = "Channels by name, or by the file's column number counted from 1.")
  private List<String> channels = new ArrayList<>();

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description =
          "The sample rate, such as 100, 3kHz or 1/h. It is needed if the file has no clock, and overrules the file's.")
  private @Nullable String rate;

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "The unit of the channels, such as g or m/s^2.")
  private String unit = "";

  private final Map<String, OptionSpec> settings = new LinkedHashMap<>();

  /** For picocli. */
  public ReadFlags() {}

  /** Called by picocli, to add a flag for each setting. */
  @Spec
  void addSettings(CommandSpec command) {
    for (ReadSetting setting : ReadSetting.values()) {
      String choices =
          setting.choices().isEmpty()
              ? ""
              : " One of " + String.join(", ", setting.choices()) + ".";
      add(command, setting.key(), setting == ReadSetting.DESIGN, setting.description() + choices);
    }
    DataReader.installedOptions()
        .forEach(own -> add(command, own.key(), own.isPath(), own.description()));
  }

  /** A plugin's option cannot take the place of one of Undula's. */
  private void add(CommandSpec command, String key, boolean isPath, String description) {
    if (command.findOption("--" + key) == null) {
      OptionSpec option =
          OptionSpec.builder("--" + key)
              .type(isPath ? Path.class : String.class)
              .paramLabel(isPath ? "FILE" : "VALUE")
              .order(100)
              .description(description.replace("%", "%%"))
              .build();
      settings.put(key, option);
      command.addOption(option);
    }
  }

  /** Returns what the flags say. */
  public ReadOptions options() {
    ReadOptions options =
        ReadOptions.of(rate == null ? Map.of() : Map.of("rate", rate))
            .withChannels(channels)
            .withUnit(unit);
    for (Map.Entry<String, OptionSpec> setting : settings.entrySet()) {
      Object value = setting.getValue().getValue();
      options = value == null ? options : options.with(setting.getKey(), value.toString());
    }
    return options;
  }
}
