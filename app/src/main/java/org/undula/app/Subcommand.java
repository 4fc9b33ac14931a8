package org.undula.app;

import org.scijava.plugin.SciJavaPlugin;
import org.undula.UndulaException;
import org.undula.UndulaService;

/**
 * One verb of the command line: a class with picocli's annotations and {@code @Plugin(type =
 * Subcommand.class, name = "verb")}.
 */
public interface Subcommand extends SciJavaPlugin {
  /**
   * Does the work and returns the exit status.
   *
   * @throws UndulaException for bad usage or input, which ends in its message and status 2
   */
  int run(UndulaService undula, Terminal terminal);
}
