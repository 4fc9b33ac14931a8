package org.undula.write;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The part that the records of a run and of a cohort share: the format version, and the files that belong to the result. */
final class Manifest {
  static final String RUN = "run.json";
  static final String COHORT = "cohort.json";
  static final List<String> NAMES = List.of(RUN, COHORT);

  private static final int VERSION = 1;
  private static final long MAX_BYTES = 64L << 20;

  private record Entry(long bytes, String crc32) {}

  private final JsonObject json;
  private final Map<String, Entry> files = new LinkedHashMap<>();

  private Manifest(JsonObject json) {
    this.json = json;
    for (JsonElement element : json.getAsJsonArray("files")) {
      JsonObject file = element.getAsJsonObject();
      files.put(file.get("name").getAsString(), new Entry(file.get("bytes").getAsLong(), file.get("crc32").getAsString()));
    }
  }

  /** Reads a record. It is empty if the file is missing, damaged, of another version or not Undula's. */
  static Optional<Manifest> read(Path record) {
    try {
      if (!Files.isRegularFile(record, LinkOption.NOFOLLOW_LINKS) || Files.size(record) > MAX_BYTES) { return Optional.empty(); }
      try (Reader reader = Files.newBufferedReader(record)) {
        JsonObject json = JsonParser.parseReader(reader).getAsJsonObject();
        return json.get("program").getAsString().equals("Undula") && json.get("format_version").getAsInt() == VERSION ? Optional.of(new Manifest(json)) : Optional.empty();
      }
    } catch (IOException | RuntimeException notARecord) {
      return Optional.empty();
    }
  }

  /** Writes a record that lists every other file in its folder. */
  static void write(Path folder, String name, String undulaVersion, JsonObject body) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty("program", "Undula");
    json.addProperty("version", undulaVersion);
    json.addProperty("format_version", VERSION);
    body.entrySet().forEach(entry -> json.add(entry.getKey(), entry.getValue()));
    JsonArray files = new JsonArray();
    for (String fileName : Staging.namesIn(folder)) {
      JsonObject file = new JsonObject();
      file.addProperty("name", fileName);
      file.addProperty("bytes", Files.size(folder.resolve(fileName)));
      file.addProperty("crc32", Checksums.crc32(folder.resolve(fileName)));
      files.add(file);
    }
    json.add("files", files);
    Writer text = new StringWriter();
    JsonWriter writer = new JsonWriter(text);
    writer.setIndent("  ");
    write(json, writer);
    Files.write(folder.resolve(name), (text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /** Walks the tree here, because making a {@code Gson} loads some hundred classes. */
  private static void write(JsonElement element, JsonWriter writer) throws IOException {
    if (element instanceof JsonObject object) {
      writer.beginObject();
      for (Map.Entry<String, JsonElement> entry : object.entrySet()) { write(entry.getValue(), writer.name(entry.getKey())); }
      writer.endObject();
    } else if (element instanceof JsonArray array) {
      writer.beginArray();
      for (JsonElement item : array) { write(item, writer); }
      writer.endArray();
    } else if (element.getAsJsonPrimitive().isString()) {
      writer.value(element.getAsString());
    } else {
      writer.jsonValue(element.getAsString());
    }
  }

  JsonObject json() { return json; }

  /** Returns the names as they are listed. They are only ever to be compared with a folder's own. */
  Set<String> names() { return files.keySet(); }

  /** Returns whether a file is listed and still as it was written. */
  boolean vouchesFor(Path file) throws IOException {
    Entry entry = files.get(String.valueOf(file.getFileName()));
    return entry != null && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.size(file) == entry.bytes() && Checksums.crc32(file).equals(entry.crc32());
  }
}
