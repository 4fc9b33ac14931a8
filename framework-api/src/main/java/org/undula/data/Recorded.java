package org.undula.data;

import java.nio.file.Path;
import java.util.Optional;

/** Data that may have been read from a file. A run states that file, and never overwrites it. */
public interface Recorded extends Data {
  /** Returns where the data came from, if that is known. */
  Optional<Signal.Origin> origin();

  /** Returns the file or folder that the data was read from, if any. */
  default Optional<Path> file() {
    return origin().flatMap(Signal.Origin::file);
  }
}
