package org.undula.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.operator.Filter;

/** A third party's plugin, which also leaves a file named after the process that ran it. */
@Plugin(
    type = Filter.class,
    name = "halve",
    description = "Halves a signal.",
    menuPath = Filter.MENU + "Halve...")
public final class HalveOperator extends Filter {
  @Parameter(label = "Log", description = "A folder.")
  private String log = "";

  @Override
  protected Signal filter(Signal input, Job job) {
    try {
      String process =
          ProcessHandle.current().pid()
              + "-"
              + System.getProperty("sun.java.command").split(" ", 2)[0].replaceAll("\\W", "_");
      Files.writeString(Path.of(log, process), "");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return input.withChannels(
        List.of(
            Channel.of(
                "half", "", Arrays.stream(input.only().toArray()).map(x -> x / 2).toArray())));
  }
}
