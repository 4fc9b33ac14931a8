package org.undula.validation;

import java.io.IOException;
import org.scijava.plugin.SciJavaPlugin;

/**
 * One experiment: {@code @Plugin(type = Experiment.class, name = "its-command", description =
 * "...")}.
 */
public interface Experiment extends SciJavaPlugin {
  /** Runs the experiment and has the bench write its tables and pictures. */
  void run(Bench bench) throws IOException;
}
