package org.undula.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;
import org.undula.data.Tfr;

/** A plugin that opens a saved TFR. */
public interface TfrReader extends SciJavaPlugin {
  /** Returns the TFR, or nothing if the file is not of this reader's kind. */
  Optional<Tfr> read(Path file, Job job) throws IOException;
}
