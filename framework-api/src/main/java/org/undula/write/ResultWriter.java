package org.undula.write;

import java.io.IOException;
import java.nio.file.Path;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;
import org.undula.Result;

/** A plugin that writes some of a result's files. */
public interface ResultWriter extends SciJavaPlugin {
  /** Writes into an empty folder, from which the files are moved once every writer has finished. */
  void write(Result result, Path folder, SaveOptions options, Job job) throws IOException;
}
