package org.undula.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** A file or folder on any of Hadoop's file systems. */
record Remote(FileSystem system, Path path) {
  static Remote of(String location, Configuration configuration) throws IOException {
    Path path = new Path(location);
    FileSystem system = path.getFileSystem(configuration);
    // The checked local system would leave a hidden checksum beside every file.
    return new Remote(
        system instanceof LocalFileSystem local ? local.getRawFileSystem() : system,
        system.makeQualified(path));
  }

  String name() {
    return path.getName();
  }

  Remote child(String name) {
    return new Remote(system, new Path(path, new Path(null, null, "./" + name)));
  }

  Remote parent() {
    return new Remote(system, path.getParent());
  }

  boolean exists() throws IOException {
    return system.exists(path);
  }

  boolean isFolder() throws IOException {
    return exists() && system.getFileStatus(path).isDirectory();
  }

  /** Returns what a folder holds, in order, and nothing for anything else. */
  List<Remote> children() throws IOException {
    return isFolder() ? sorted(system.listStatus(path)) : List.of();
  }

  /** Returns what the path matches as a pattern, or else the path itself. */
  List<Remote> matches() throws IOException {
    FileStatus[] found = exists() ? null : system.globStatus(path);
    return found == null || found.length == 0 ? List.of(this) : sorted(found);
  }

  private List<Remote> sorted(FileStatus[] found) {
    return Arrays.stream(found)
        .map(FileStatus::getPath)
        .sorted()
        .map(each -> new Remote(system, each))
        .toList();
  }

  /** Copies the file, if it is one, into a local folder. */
  void download(java.nio.file.Path folder) throws IOException {
    if (exists() && !isFolder()) {
      try (InputStream stream = system.open(path)) {
        Files.copy(stream, folder.resolve(name()));
      }
    }
  }

  /**
   * Becomes a copy of a local file or flat folder. The copy is made under a hidden name, so that it
   * appears whole.
   */
  void replaceWith(java.nio.file.Path local) throws IOException {
    recover();
    Remote fresh = hidden("new");
    try {
      fresh.upload(local);
      if (exists()) {
        moveTo(hidden("old"));
      }
      fresh.moveTo(this);
    } finally {
      recover();
    }
  }

  /**
   * Clears up after a {@link #replaceWith} that was cut short, bringing back the earlier content if
   * the new one had not arrived.
   */
  void recover() throws IOException {
    Remote old = hidden("old");
    if (old.exists() && !exists()) {
      old.moveTo(this);
    }
    system.delete(old.path, true);
    system.delete(hidden("new").path, true);
  }

  private Remote hidden(String role) {
    return parent().child(".undula-" + role + "-" + name());
  }

  private void upload(java.nio.file.Path local) throws IOException {
    if (!Files.isDirectory(local)) {
      try (OutputStream stream = system.create(path, true)) {
        Files.copy(local, stream);
      }
      return;
    }
    try (Stream<java.nio.file.Path> files = Files.list(local)) {
      for (java.nio.file.Path file : files.toList()) {
        child(String.valueOf(file.getFileName())).upload(file);
      }
    }
  }

  private void moveTo(Remote target) throws IOException {
    if (!system.rename(path, target.path)) {
      throw new IOException(this + " cannot be renamed to " + target.name());
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
