package org.undula.validation;

import java.io.IOException;
import java.util.function.Supplier;
import org.scijava.plugin.SciJavaPlugin;

/**
 * One timed piece of work: {@code @Plugin(type = BenchmarkCase.class, name = "its-name",
 * description = "...")}.
 */
public interface BenchmarkCase extends SciJavaPlugin {
  /**
   * Makes the input, untimed, and returns the work to time. The work returns its result, so that
   * none of it can be skipped.
   */
  Supplier<?> prepare(Bench bench) throws IOException;
}
