package org.undula.sample;

import java.io.IOException;
import java.nio.file.Path;
import org.scijava.plugin.SciJavaPlugin;

/**
 * A made-up recording, which {@code sample:NAME} stands for wherever a file is taken. Declare one
 * with {@code @Plugin(type = Sample.class, name = "NAME", description = "...")}, and let the
 * description give the right answer.
 */
public interface Sample extends SciJavaPlugin {
  /** Returns the end of the file's name, such as ".csv", or "" if the sample is a folder. */
  String extension();

  /** Creates the file or the folder, with the same content every time. */
  void write(Path file) throws IOException;
}
