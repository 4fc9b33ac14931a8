package org.undula.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.undula.internal.Checksums;

/**
 * The part that the records of a run and of a cohort share: the format version, and the files that
 * belong to the result.
 */
final class Manifest {
  static final String RUN = "run.json";
  static final String COHORT = "cohort.json";
  static final List<String> NAMES = List.of(RUN, COHORT);

  private static final int VERSION = 1;

  private record Entry(long bytes, String crc32) {}

  private final Map<?, ?> json;
  private final Map<String, Entry> files = new LinkedHashMap<>();

  private Manifest(Map<?, ?> json) {
    this.json = json;
    for (Object file : Json.list(json, "files")) {
      files.put(
          Json.get(file, "name", String.class),
          new Entry(
              Json.get(file, "bytes", Number.class).longValue(),
              Json.get(file, "crc32", String.class)));
    }
  }

  /**
   * Reads a record. It is empty if the file is missing, damaged, of another version or not
   * Undula's.
   */
  static Optional<Manifest> read(Path record) {
    try {
      if (!Files.isRegularFile(record, LinkOption.NOFOLLOW_LINKS)
          || Files.size(record) > Json.MAX_LENGTH) {
        return Optional.empty();
      }
      Map<?, ?> json = Json.read(Files.readString(record));
      return Json.get(json, "program", String.class).equals("Undula")
              && Json.get(json, "format_version", Long.class) == VERSION
          ? Optional.of(new Manifest(json))
          : Optional.empty();
    } catch (IOException | RuntimeException notARecord) {
      return Optional.empty();
    }
  }

  /** Writes a record that lists every other file in its folder. */
  static void write(Path folder, String name, String undulaVersion, Map<String, Object> body)
      throws IOException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("program", "Undula");
    json.put("version", undulaVersion);
    json.put("format_version", VERSION);
    json.putAll(body);
    List<Object> files = new ArrayList<>();
    for (String fileName : Staging.namesIn(folder)) {
      Map<String, Object> file = new LinkedHashMap<>();
      file.put("name", fileName);
      file.put("bytes", Files.size(folder.resolve(fileName)));
      file.put("crc32", Checksums.crc32(folder.resolve(fileName)));
      files.add(file);
    }
    json.put("files", files);
    Files.writeString(folder.resolve(name), Json.write(json));
  }

  Map<?, ?> json() {
    return json;
  }

  /**
   * Returns the names as they are listed. They are only ever to be compared with a folder's own.
   */
  Set<String> names() {
    return files.keySet();
  }

  /** Returns whether a file is listed and still as it was written. */
  boolean vouchesFor(Path file) throws IOException {
    Entry entry = files.get(String.valueOf(file.getFileName()));
    return entry != null
        && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && Files.size(file) == entry.bytes()
        && Checksums.crc32(file).equals(entry.crc32());
  }
}
