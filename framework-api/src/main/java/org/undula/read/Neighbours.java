package org.undula.read;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files in a recording's folder, which may be on another machine. */
public interface Neighbours {
  /** Returns whether the folder holds a file of this name. */
  boolean has(String name) throws IOException;

  /** Returns the names in the folder, in order. This may be slow. */
  List<String> names() throws IOException;

  /**
   * Returns a local path for a file that the folder has. It is meant for small ones, such as
   * headers.
   */
  Path fetch(String name) throws IOException;

  /** Returns the files beside a local one. */
  static Neighbours of(Path file) {
    File folder = file.toAbsolutePath().toFile().getParentFile();
    return new Neighbours() {
      @Override
      public boolean has(String name) {
        File named = new File(folder, name);
        return named.getName().equals(name) && named.isFile();
      }

      @Override
      public List<String> names() {
        return Stream.ofNullable(folder.list()).flatMap(Stream::of).sorted().toList();
      }

      @Override
      public Path fetch(String name) {
        return file.resolveSibling(name);
      }
    };
  }
}
