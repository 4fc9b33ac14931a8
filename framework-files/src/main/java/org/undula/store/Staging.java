package org.undula.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.write.FileNames;

/**
 * The hidden folder in which a result is written before it takes the place of an earlier one.
 *
 * <p>The exchange is a series of renames: the earlier record leaves first and the new one arrives
 * last. So a folder with a record is always whole, and whether the new record has arrived tells
 * {@link #settle} whether to undo the exchange or to finish it, even after the process was killed.
 */
final class Staging implements Closeable {
  static final String NAME = ".undula-partial";

  /**
   * Closing any channel to a file drops the whole process's lock on it, so this process keeps its
   * own list.
   */
  private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Path root;
  private final Path fresh;
  private final Path replaced;
  private final Path kept;
  private final FileChannel lock;
  private final Thread onExit = new Thread(this::abandon, "undula-tidy");
  private boolean closed;

  private Staging(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
    root = folder.resolve(NAME);
    fresh = root.resolve("new");
    replaced = root.resolve("replaced");
    kept = root.resolve("kept");
  }

  /** Claims a folder that exists, and clears up after any run that was killed in it. */
  static Staging open(Path target) throws IOException {
    Path folder = target.toRealPath();
    if (!IN_USE.add(folder)) {
      throw busy(target);
    }
    FileChannel lock = null;
    try {
      Path root = folder.resolve(NAME);
      if (!Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
        Files.createDirectory(root);
      }
      lock =
          FileChannel.open(
              root.resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              LinkOption.NOFOLLOW_LINKS);
      if (isHeldElsewhere(lock)) {
        throw busy(target);
      }
      Staging staging = new Staging(folder, lock);
      staging.settle();
      Files.createDirectory(staging.fresh);
      try {
        Runtime.getRuntime().addShutdownHook(staging.onExit);
      } catch (IllegalStateException exiting) {
        staging.close();
        throw new CancellationException("Interrupted.");
      }
      return staging;
    } catch (IOException | RuntimeException failure) {
      IN_USE.remove(folder);
      if (lock != null) {
        lock.close();
      }
      throw failure;
    }
  }

  private static boolean isHeldElsewhere(FileChannel lock) {
    try {
      return lock.tryLock() == null;
    } catch (IOException noLocksOnThisDrive) {
      return false;
    }
  }

  private static UndulaException busy(Path folder) {
    return new UndulaException(
        "Another run is writing to " + folder + ". Wait for it, or choose another folder.");
  }

  /** Returns the folder to write into. */
  Path files() {
    return fresh;
  }

  /**
   * Moves the earlier files out and the new ones in. Those to keep are renamed by {@link
   * #keptName}, not deleted.
   */
  synchronized void exchange(List<String> toDelete, List<String> toKeep) throws IOException {
    if (closed) {
      throw new CancellationException("Interrupted.");
    }
    List<String> arriving = namesIn(fresh);
    for (String name : arriving) {
      try (FileChannel file = FileChannel.open(fresh.resolve(name), StandardOpenOption.WRITE)) {
        file.force(true);
      }
    }
    Files.createDirectory(replaced);
    Files.createDirectory(kept);
    for (String name : ordered(Stream.concat(toDelete.stream(), toKeep.stream()).toList(), true)) {
      Files.move(folder.resolve(name), (toKeep.contains(name) ? kept : replaced).resolve(name));
    }
    for (String name : ordered(arriving, false)) {
      Files.move(fresh.resolve(name), folder.resolve(name));
    }
  }

  private static List<String> ordered(List<String> names, boolean recordFirst) {
    return names.stream()
        .sorted(Comparator.comparing(name -> Manifest.NAMES.contains(name) != recordFirst))
        .toList();
  }

  /** Returns a free name for a file that has to make way. */
  String keptName(String name) throws IOException {
    int dot = name.lastIndexOf('.') < 1 ? name.length() : name.lastIndexOf('.');
    return new FileNames(namesIn(folder))
        .next(name.substring(0, dot) + ".earlier", name.substring(dot));
  }

  private void settle() throws IOException {
    List<String> waiting = namesIn(fresh);
    Optional<String> record = waiting.stream().filter(Manifest.NAMES::contains).findFirst();
    if (record.isPresent() && Files.isDirectory(replaced)) {
      Optional<Manifest> unfinished = Manifest.read(fresh.resolve(record.get()));
      for (String name : namesIn(folder)) {
        if (!waiting.contains(name)
            && unfinished.isPresent()
            && unfinished.get().vouchesFor(folder.resolve(name))) {
          Files.move(folder.resolve(name), fresh.resolve(name));
        }
      }
      for (Path place : List.of(kept, replaced)) {
        for (String name : ordered(namesIn(place), false)) {
          Files.move(
              place.resolve(name),
              folder.resolve(
                  Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)
                      ? keptName(name)
                      : name));
        }
      }
    }
    for (String name : namesIn(kept)) {
      Files.move(kept.resolve(name), folder.resolve(keptName(name)));
    }
    for (Path place : List.of(replaced, kept, fresh)) {
      delete(place);
    }
  }

  private void abandon() {
    try {
      release();
    } catch (IOException leftOver) {
      // The process is ending, and the next run in this folder clears up.
    }
  }

  private synchronized void release() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try {
      try (lock) {
        settle();
      }
      delete(root);
    } finally {
      IN_USE.remove(folder);
    }
  }

  /** Returns whether the process is ending and has taken the folder away from the writers. */
  synchronized boolean isAbandoned() {
    return closed;
  }

  @Override
  public void close() throws IOException {
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // Releasing twice does no harm.
    }
    release();
  }

  /** Returns the names in a folder in order, and none if it is no folder or only a link to one. */
  static List<String> namesIn(Path place) throws IOException {
    if (!Files.isDirectory(place, LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    String[] names = place.toFile().list();
    if (names == null) {
      throw new AccessDeniedException(place.toString());
    }
    // A name that this locale cannot spell is none that a run wrote.
    return Arrays.stream(names).filter(Staging::canBeSpelled).sorted().toList();
  }

  private static boolean canBeSpelled(String name) {
    try {
      return Path.of(name).getNameCount() == 1;
    } catch (InvalidPathException foreign) {
      return false;
    }
  }

  private static void delete(Path path) throws IOException {
    for (String name : namesIn(path)) {
      delete(path.resolve(name));
    }
    Files.deleteIfExists(path);
  }
}
