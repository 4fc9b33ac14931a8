package org.undula.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.read.ReadLimits;

/**
 * A zip archive, unpacked into a temporary folder so that the files of one recording find each
 * other.
 */
final class Archive implements AutoCloseable {
  private static final int MOST_FILES = 20_000;
  private static final Pattern HIDDEN = Pattern.compile("(.*/)?(__MACOSX/.*|\\.[^/]*)");
  private static final Pattern ASIDE =
      Pattern.compile(
          "(?i)(.*/)?(read_?me|licen[cs]e|source|info|meta(data)?|(.*[._-])?(events|labels))(\\.\\w+)?");
  private final Path folder;

  Archive() throws IOException {
    folder = Files.createTempDirectory("undula-zip-");
  }

  /**
   * Unpacks the archive, and returns the file that holds the recording.
   *
   * @param wanted the name that the user gave, or ""
   * @param known whether a reader recognises a file by more than its being text
   */
  Path unpack(Path archive, String wanted, Predicate<Path> known, Job job) throws IOException {
    List<String> names = extract(archive, job);
    List<String> candidates =
        wanted.isEmpty()
            ? recordings(names, known)
            : names.contains(wanted)
                ? List.of(wanted)
                : names.stream().filter(name -> name.endsWith("/" + wanted)).toList();
    if (candidates.size() != 1) {
      List<String> shown = candidates.isEmpty() ? names : candidates;
      throw new UndulaException(
          (candidates.isEmpty()
                  ? "It is a zip archive without "
                      + (wanted.isEmpty() ? "a known recording" : "'" + wanted + "'")
                  : "It is a zip archive with several recordings")
              + ". Name one of its files with --entry: "
              + shown.stream().limit(12).collect(Collectors.joining(", "))
              + (shown.size() > 12 ? ", ..." : "."));
    }
    job.note("The file " + candidates.get(0) + " was read from the archive.");
    return folder.resolve(candidates.get(0));
  }

  private List<String> recordings(List<String> names, Predicate<Path> known) {
    List<String> main = names.stream().filter(name -> !ASIDE.matcher(name).matches()).toList();
    List<Predicate<String>> kinds =
        List.of(
            name -> name.matches("(?i).*\\.(hea|vhdr)"),
            name -> name.matches("(?i).*\\.[ct]sv(\\.gz)?") || known.test(folder.resolve(name)),
            name -> name.matches("(?i).*\\.(txt|dat|xls|asc)"),
            name -> main.size() == 1);
    return kinds.stream()
        .map(kind -> main.stream().filter(kind).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<String> extract(Path archive, Job job) throws IOException {
    long packed = Files.size(archive);
    List<String> names = new ArrayList<>();
    try (ZipFile zip = new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1)) {
      if (zip.size() > MOST_FILES) {
        throw new UndulaException(
            "It holds more than " + MOST_FILES + " files, which is the limit. Unpack it first.");
      }
      long total = 0;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        total += Math.min(Math.max(0, entry.getSize()), 1L << 48);
        ReadLimits.checkUnpacked(total, packed);
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName().replace('\\', '/');
        if (name.endsWith("/") || HIDDEN.matcher(name).matches()) {
          continue;
        }
        Path target = folder.resolve(name).normalize();
        if (!target.startsWith(folder)) {
          throw new UndulaException(
              "The name of a file in it leads out of the archive. Pack it again.");
        }
        Files.createDirectories(Objects.requireNonNull(target.getParent()));
        try (InputStream in = zip.getInputStream(entry);
            OutputStream out = Files.newOutputStream(target)) {
          copy(entry, in, out, job);
        }
        names.add(name);
      }
    } catch (IllegalArgumentException e) {
      throw new UndulaException(
          "The name of a file in it cannot be used here. Unpack it first.", e);
    }
    return names;
  }

  private static void copy(ZipEntry entry, InputStream in, OutputStream out, Job job)
      throws IOException {
    byte[] block = new byte[1 << 16];
    CRC32 checksum = new CRC32();
    long left = entry.getSize();
    for (int count = in.read(block); count >= 0; count = in.read(block)) {
      job.checkCancelled();
      left -= count;
      if (left < 0) {
        throw new ZipException("a file is larger than the archive states");
      }
      checksum.update(block, 0, count);
      out.write(block, 0, count);
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw new ZipException("the checksum of a file is wrong");
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      // Windows keeps a file that is still mapped into memory.
      files
          .sorted(Comparator.reverseOrder())
          .map(Path::toFile)
          .filter(file -> !file.delete())
          .forEach(java.io.File::deleteOnExit);
    }
  }
}
