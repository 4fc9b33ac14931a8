package org.undula.fiji.source;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.fiji.command.WindowCommand;

/** A command that gives a signal. */
abstract class SignalCommand extends WindowCommand {
  static final String MENU = ROOT_MENU + "Get Signal>";

  @Parameter(type = ItemIO.OUTPUT)
  private Signal signal;

  abstract Signal fetch(Job job);

  @Override
  protected final void compute(Job job) {
    signal = fetch(job);
  }

  /** Splits a list of names at its commas. */
  static List<String> names(@Nullable String list) {
    return list == null
        ? List.of()
        : Arrays.stream(list.split(",", -1))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .toList();
  }
}
