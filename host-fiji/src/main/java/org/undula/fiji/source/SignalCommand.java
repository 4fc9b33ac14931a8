package org.undula.fiji.source;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.fiji.command.WindowCommand;
import org.undula.read.ReadOptions;
import org.undula.read.ShortGaps;

/** A command that gives a signal. */
abstract class SignalCommand extends WindowCommand {
  static final String MENU = ROOT_MENU + "Get Signal>";

  @Parameter(type = ItemIO.OUTPUT)
  private Signal signal;

  abstract Signal fetch(Job job);

  @Override
  protected final void compute(Job job) {
    Signal fetched = fetch(job);
    // A file's gaps were dealt with in reading it, by the user's options.
    signal =
        fetched.origin().isPresent()
            ? fetched
            : ShortGaps.fill(fetched, ReadOptions.defaults(), job);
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
