package org.undula.read;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;
import org.undula.UndulaException;

/**
 * A plugin that lists the arrays of an HDF5 file, or of a format built on it. Which of them are the
 * channels, the time and the rate is then decided as for every other file of arrays.
 */
public interface ArrayReader extends SciJavaPlugin {
  /**
   * Opens the file, and keeps it open while its arrays are turned into a recording.
   *
   * @throws UndulaException if the file is damaged or unsupported
   */
  Recording read(
      InputFile file, SampleStore store, Job job, Function<List<NamedArray>, Recording> assemble)
      throws IOException;
}
