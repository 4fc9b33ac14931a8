package org.undula.internal;

import java.nio.file.Path;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.pipeline.Pipeline;

/** How a pipeline reaches its file format, which lies in a module behind the API. */
public interface PipelineStore extends SciJavaPlugin {
  /** Reads the text of a pipeline file. */
  Pipeline read(String yaml);

  /** Reads a pipeline file. */
  Pipeline load(Path file);

  /** Returns the text of a pipeline's file. */
  String write(Pipeline pipeline);
}
