package org.undula.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.undula.Job;
import org.undula.UndulaException;

/**
 * A folder whose result is replaced whole or not at all. What an earlier run wrote is known from
 * its record and is removed; a file of it that was edited since is kept under another name. No
 * other file is touched: if one is in the way, or an input is, the new result is refused.
 */
public final class ResultFolder {
  /** The copy of the pipeline that every result has. */
  public static final String PIPELINE_FILE = "pipeline.yaml";

  /** The first line of that copy, which marks the folder as a result even if its record is lost. */
  public static final String PIPELINE_HEADING =
      "# Written by Undula: the pipeline as it was used.\n";

  /** The files that any run on a recording gives, and that can thus be checked before the work. */
  public static final List<String> USUAL_FILES =
      List.of(RunRecord.NAME, PIPELINE_FILE, "signal.csv", "figure.png", "report.html");

  /** Writes a result's files and, last, its {@link RunRecord}. */
  @FunctionalInterface
  public interface Content {
    /** Writes into an empty folder. */
    void writeTo(Path empty) throws IOException;
  }

  private final Path folder;
  private final List<Path> inputs;

  /** Names the folder, which need not exist, and the files that must come to no harm. */
  public ResultFolder(Path folder, Collection<Path> inputs) {
    this.folder = folder;
    this.inputs = List.copyOf(inputs);
  }

  /**
   * Tries the folder before any work is done, and leaves it as it was.
   *
   * @param names files that the result is sure to have
   * @throws UndulaException if the folder cannot be written to, or something is in the way
   */
  public void check(List<String> names) {
    inStaging(
        staging -> {
          inTheWay(names, earlier());
          return List.of();
        });
  }

  /**
   * Puts a new result in the place of any earlier one, and returns its files.
   *
   * @throws UndulaException if that fails, in which case the folder is as it was
   */
  public List<Path> replace(Content content, Job job) {
    return inStaging(
        staging -> {
          content.writeTo(staging.files());
          job.checkCancelled();
          List<String> names = Staging.namesIn(staging.files());
          if (Collections.disjoint(names, Manifest.NAMES)) {
            throw new IllegalArgumentException("A result needs its record.");
          }
          Map<String, Manifest> earlier = earlier();
          List<String> toDelete = new ArrayList<>();
          List<String> toKeep = new ArrayList<>();
          for (String name : inTheWay(names, earlier)) {
            Manifest manifest = earlier.get(name);
            boolean untouched =
                manifest != null
                    && (Manifest.NAMES.contains(name) || manifest.vouchesFor(folder.resolve(name)));
            (untouched ? toDelete : toKeep).add(name);
          }
          staging.exchange(toDelete, toKeep);
          for (String name : toKeep) {
            job.warn(
                folder.resolve(name)
                    + " may hold changes of yours, so it was kept as "
                    + staging.keptName(name)
                    + ".");
          }
          return names.stream().map(folder::resolve).toList();
        });
  }

  /** Returns the files in the folder that belong to a result. */
  public List<Path> files() throws IOException {
    Map<String, Manifest> earlier = earlier();
    return earlier.isEmpty()
        ? List.of()
        : Staging.namesIn(folder.toRealPath()).stream()
            .filter(earlier::containsKey)
            .map(folder::resolve)
            .toList();
  }

  @FunctionalInterface
  private interface Work {
    List<Path> in(Staging staging) throws IOException;
  }

  private List<Path> inStaging(Work work) {
    Deque<Path> created = new ArrayDeque<>();
    try {
      create(folder.toAbsolutePath(), created);
      try (Staging staging = Staging.open(folder)) {
        try {
          return work.in(staging);
        } catch (IOException | UncheckedIOException failure) {
          if (staging.isAbandoned()) {
            throw new CancellationException("Interrupted.");
          }
          throw failure;
        }
      }
    } catch (IOException failure) {
      throw cannotWrite(failure);
    } catch (UncheckedIOException failure) {
      throw cannotWrite(Objects.requireNonNull(failure.getCause()));
    } finally {
      // Only a folder that stayed empty can be deleted.
      created.forEach(place -> place.toFile().delete());
    }
  }

  private void create(Path place, Deque<Path> created) throws IOException {
    if (Files.isDirectory(place)) {
      return;
    }
    if (Files.exists(place, LinkOption.NOFOLLOW_LINKS)) {
      throw new UndulaException(
          "The results cannot go to "
              + folder
              + ", because "
              + place.getFileName()
              + " is a file. Name a folder.");
    }
    Path parent = place.getParent();
    if (parent != null) {
      create(parent, created);
    }
    if (!Files.isDirectory(place)) {
      Files.createDirectories(place);
      created.push(place);
    }
  }

  /** Returns each file of earlier results with the record that lists it. */
  private Map<String, Manifest> earlier() {
    Map<String, Manifest> owners = new HashMap<>();
    for (String record : Manifest.NAMES) {
      Manifest.read(folder.resolve(record))
          .ifPresent(
              manifest -> {
                owners.put(record, manifest);
                manifest.names().forEach(name -> owners.put(name, manifest));
              });
    }
    return owners;
  }

  /** Returns the files that must go for a result with these names, or refuses it. */
  private List<String> inTheWay(List<String> names, Map<String, Manifest> earlier)
      throws IOException {
    Path real = folder.toRealPath();
    List<String> leaving = new ArrayList<>();
    for (String name : Staging.namesIn(real)) {
      boolean clashes =
          names.stream()
              .anyMatch(
                  wanted ->
                      wanted.equals(name)
                          || (wanted.equalsIgnoreCase(name) && Files.exists(real.resolve(wanted))));
      if (name.equals(Staging.NAME) || !(clashes || earlier.containsKey(name))) {
        continue;
      }
      Path file = real.resolve(name);
      for (Path input : inputs) {
        if (Files.exists(input) && Files.exists(file) && Files.isSameFile(input, file)) {
          throw new UndulaException(
              "The results would replace the input " + input + ". Choose another folder for them.");
        }
      }
      if (Files.isDirectory(file)
          || !(earlier.containsKey(name) || (earlier.isEmpty() && isMarkedAsResult()))) {
        throw new UndulaException(
            "The results would replace "
                + folder.resolve(name)
                + ", which Undula did not write. Move it, or choose another folder.");
      }
      leaving.add(name);
    }
    return leaving;
  }

  private boolean isMarkedAsResult() throws IOException {
    Path copy = folder.resolve(PIPELINE_FILE);
    if (!Files.isRegularFile(copy) || !Files.isRegularFile(folder.resolve("report.html"))) {
      return false;
    }
    byte[] heading = PIPELINE_HEADING.getBytes(StandardCharsets.UTF_8);
    try (InputStream stream = Files.newInputStream(copy)) {
      return Arrays.equals(heading, stream.readNBytes(heading.length));
    }
  }

  private UndulaException cannotWrite(IOException failure) {
    String reason =
        failure instanceof AccessDeniedException
            ? "Permission denied"
            : failure instanceof FileSystemException fault
                ? fault.getReason()
                : failure.getMessage();
    return new UndulaException(
        "The results cannot be written to "
            + folder
            + (reason == null ? "" : " (" + reason + ")")
            + ". Choose a folder that you may write to and that has room, and close any earlier result that is open in another program.",
        failure);
  }
}
