package org.undula.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undula.read.Neighbours;

/** A remote folder of recordings, from which a file is fetched when it is first asked for. */
final class RemoteFolder implements Neighbours {
  private final Remote folder;
  private final Path copies;
  private @Nullable List<String> names;

  /** Takes the folder, and an empty local one for the copies. */
  RemoteFolder(Remote folder, Path copies) {
    this.folder = folder;
    this.copies = copies;
  }

  @Override
  public boolean has(String name) throws IOException {
    if (name.isEmpty() || name.matches(".*[/\\\\].*") || (names != null && !names.contains(name))) {
      return false;
    }
    return folder.child(name).exists() && !folder.child(name).isFolder();
  }

  @Override
  public List<String> names() throws IOException {
    if (names == null) {
      names = folder.children().stream().map(Remote::name).toList();
    }
    return names;
  }

  @Override
  public Path fetch(String name) throws IOException {
    if (!Files.exists(copies.resolve(name))) {
      folder.child(name).download(copies);
    }
    return copies.resolve(name);
  }
}
