package org.undula.write;

import java.io.IOException;
import java.nio.file.Path;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;
import org.undula.Result;

/**
 * A plugin that writes some of a result's files. Writers run one after another, the highest
 * priority first.
 */
public interface ResultWriter extends SciJavaPlugin {
  /**
   * Writes plain files, no sub-folders, into a folder that holds only what earlier writers wrote.
   * The files are moved from there once every writer has finished. A name that comes from data must
   * pass through {@link FileNames}.
   */
  void write(Result result, Path folder, SaveOptions options, Job job) throws IOException;
}
