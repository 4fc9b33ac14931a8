package org.undula.read;

import java.io.IOException;
import java.nio.file.Path;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;

/** A plugin that reads one family of file formats. */
public interface SignalReader extends SciJavaPlugin {
  /** Returns whether the file, which starts with these bytes, is in this reader's format. */
  boolean recognises(Path file, byte[] head);

  /** Reads the channels that the options choose. */
  Recording read(Path file, ReadOptions options, Job job) throws IOException;
}
