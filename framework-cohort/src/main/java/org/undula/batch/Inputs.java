package org.undula.batch;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.read.DataReader;
import org.undula.read.Neighbours;
import org.undula.read.RecordingFiles;
import org.undula.store.ResultFolder;
import org.undula.write.FileNames;

/** Finds the files of a cohort and names their sub-folders. */
public final class Inputs {
  private static final String WFDB_HEADER = ".hea";
  private static final List<String> WFDB_DATA = List.of(".dat", ".mat");

  private Inputs() {}

  /**
   * Returns the files, with each folder replaced by the recordings in it and below it, and without
   * repeats. Hidden files, the results in {@code out} and those of other runs are left out. Of the
   * files that make one recording, only one is kept.
   *
   * @throws UndulaException if a folder cannot be read or holds no file
   */
  public static List<Path> expand(List<Path> filesAndFolders, Path out) {
    Map<Path, Path> files = new LinkedHashMap<>();
    for (Path given : filesAndFolders) {
      for (Path file : isFolderOfRecordings(given) ? below(given, out) : List.of(given)) {
        files.putIfAbsent(file.toAbsolutePath().normalize(), file);
      }
    }
    Map<String, List<Path>> folders = new HashMap<>();
    files.keySet().stream()
        .filter(Files::isRegularFile)
        .forEach(
            file ->
                folders
                    .computeIfAbsent(String.valueOf(file.getParent()), any -> new ArrayList<>())
                    .add(file));
    for (List<Path> beside : folders.values()) {
      List<String> names = beside.stream().map(file -> String.valueOf(file.getFileName())).toList();
      Set<String> kept = Set.copyOf(RecordingFiles.distinct(names, Neighbours.of(beside.get(0))));
      beside.stream()
          .filter(file -> !kept.contains(String.valueOf(file.getFileName())))
          .forEach(files::remove);
    }
    return List.copyOf(files.values());
  }

  /** Returns whether a path is a folder, other than one that is read whole, as frames are. */
  public static boolean isFolderOfRecordings(Path path) {
    return Files.isDirectory(path) && DataReader.of(path).isEmpty();
  }

  private static List<Path> below(Path folder, Path out) {
    List<Path> files = new ArrayList<>();
    try {
      Path root = folder.toRealPath();
      Files.walkFileTree(
          root,
          new SimpleFileVisitor<>() {
            private final Set<Path> results = new HashSet<>();

            @Override
            public FileVisitResult preVisitDirectory(Path place, BasicFileAttributes attributes)
                throws IOException {
              if (!place.equals(root)
                  && (isHidden(String.valueOf(place.getFileName()))
                      || (Files.exists(out) && Files.isSameFile(place, out)))) {
                return FileVisitResult.SKIP_SUBTREE;
              }
              if (!isFolderOfRecordings(place)) {
                files.add(folder.resolve(root.relativize(place)));
                return FileVisitResult.SKIP_SUBTREE;
              }
              results.addAll(new ResultFolder(place, List.of()).files());
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (Files.isRegularFile(file)
                  && !results.contains(file)
                  && !isHidden(String.valueOf(file.getFileName()))) {
                files.add(folder.resolve(root.relativize(file)));
              }
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException | InvalidPathException failure) {
      throw new UndulaException(
          "The folder "
              + folder
              + " cannot be read ("
              + failure.getMessage()
              + "). Check that you may open all of it, or name the files.",
          failure);
    }
    if (files.isEmpty()) {
      throw new UndulaException("The folder " + folder + " holds no recording. Check the path.");
    }
    Collections.sort(files);
    return files;
  }

  /** Returns whether a name is that of a file that people do not see in their folders. */
  public static boolean isHidden(String name) {
    return name.startsWith(".")
        || name.startsWith("~$")
        || name.equalsIgnoreCase("Thumbs.db")
        || name.equalsIgnoreCase("desktop.ini");
  }

  /**
   * Returns whether a file in a folder may be a recording: it is not hidden, and does not just hold
   * the samples of a WFDB header beside it.
   *
   * @deprecated It knows only WFDB. Use {@link #isHidden} and {@link RecordingFiles#distinct}.
   */
  @Deprecated
  public static boolean isCandidate(String name, Predicate<String> existsBeside) {
    return !isHidden(name)
        && !(WFDB_DATA.stream().anyMatch(name::endsWith)
            && existsBeside.test(stem(name) + WFDB_HEADER));
  }

  /**
   * Returns the names of the files that may be read along with one, if they lie beside it.
   *
   * @deprecated It knows only WFDB. Use {@link RecordingFiles#of}.
   */
  @Deprecated
  public static List<String> companions(String name) {
    if (name.endsWith(WFDB_HEADER)) {
      return WFDB_DATA.stream().map(extension -> stem(name) + extension).toList();
    }
    return WFDB_DATA.stream().anyMatch(name::endsWith)
        ? List.of(stem(name) + WFDB_HEADER)
        : List.of();
  }

  /**
   * Returns a distinct sub-folder for each file: its name without the extension. Files whose names
   * agree get as many of their folders' names in front as tell them apart, and failing that their
   * extension or a number.
   *
   * @param files absolute paths or URIs
   * @param taken names that something else has
   */
  public static List<String> folderNames(List<String> files, Collection<String> taken) {
    List<List<String>> parts =
        files.stream().map(file -> List.of(file.split("[/\\\\]+", -1))).toList();
    String[] names = new String[files.size()];
    Collection<List<Integer>> namesakes =
        IntStream.range(0, names.length)
            .boxed()
            .collect(Collectors.groupingBy(i -> key(name(parts.get(i), 0))))
            .values();
    for (List<Integer> group : namesakes) {
      int deepest = group.stream().mapToInt(i -> parts.get(i).size() - 1).max().orElse(0);
      IntUnaryOperator distinct =
          depth -> (int) group.stream().map(i -> key(name(parts.get(i), depth))).distinct().count();
      int most = IntStream.rangeClosed(0, deepest).map(distinct).max().orElse(1);
      int depth =
          IntStream.rangeClosed(0, deepest)
              .filter(d -> distinct.applyAsInt(d) == most)
              .findFirst()
              .orElse(0);
      Map<String, Long> uses =
          group.stream()
              .collect(
                  Collectors.groupingBy(
                      i -> key(name(parts.get(i), depth)), Collectors.counting()));
      for (int i : group) {
        String name = name(parts.get(i), depth);
        String last = parts.get(i).get(parts.get(i).size() - 1);
        names[i] =
            uses.getOrDefault(key(name), 0L) > 1
                ? name + last.substring(stem(last).length()).replace('.', '_')
                : name;
      }
    }
    FileNames free =
        new FileNames(Stream.concat(taken.stream(), Batch.OWN_FILES.stream()).toList());
    // Numbers go by the paths, so that a file keeps its folder when the files come in another
    // order.
    IntStream.range(0, names.length)
        .boxed()
        .sorted(Comparator.comparing(files::get))
        .forEachOrdered(i -> names[i] = free.next(names[i], ""));
    return List.of(names);
  }

  private static String key(String name) {
    return FileNames.safe(name).toLowerCase(Locale.ROOT);
  }

  private static String name(List<String> parts, int depth) {
    int last = parts.size() - 1;
    return Stream.concat(
            parts.subList(Math.max(0, last - depth), last).stream(),
            Stream.of(stem(parts.get(last))))
        .collect(Collectors.joining("_"));
  }

  private static String stem(String name) {
    return name.replaceFirst("(?i)(?<=.)\\.[a-z][a-z0-9]{0,4}(\\.gz)?$", "");
  }
}
