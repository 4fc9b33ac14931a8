package org.undula.write;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Data;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.operator.Port;
import org.undula.pipeline.Pipeline;

/** The file {@value #NAME}, which says how a result was made. A folder that has one holds a whole result. */
public final class RunRecord {
  /** The file's name. */
  public static final String NAME = Manifest.RUN;

  /** The name of the record beside the summary table of a cohort. */
  public static final String COHORT_NAME = Manifest.COHORT;

  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d{1,3})?");

  private final Manifest manifest;
  private final String fingerprint;
  private final List<String> checksums = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Object> summary = new LinkedHashMap<>();

  private RunRecord(Manifest manifest) {
    this.manifest = manifest;
    JsonObject json = manifest.json();
    fingerprint = json.has("fingerprint") ? json.get("fingerprint").getAsString() : "";
    for (JsonElement input : json.getAsJsonArray("inputs")) {
      if (input.getAsJsonObject().has("sha256")) { checksums.add(input.getAsJsonObject().get("sha256").getAsString()); }
    }
    json.getAsJsonArray("warnings").forEach(warning -> warnings.add(warning.getAsString()));
    for (Map.Entry<String, JsonElement> measure : json.getAsJsonObject("summary").entrySet()) {
      JsonPrimitive value = measure.getValue().getAsJsonPrimitive();
      summary.put(measure.getKey(), value.isNumber() ? (Object) value.getAsDouble() : value.getAsString());
    }
  }

  /** Reads the record in a folder. It is empty if there is none that this version can read. */
  public static Optional<RunRecord> read(Path folder) {
    try {
      return Manifest.read(folder.resolve(NAME)).map(RunRecord::new);
    } catch (RuntimeException damaged) {
      return Optional.empty();
    }
  }

  /** Returns whether the run had this {@linkplain SaveOptions#withFingerprint fingerprint}, and an input with this file's content. */
  public boolean answers(String wanted, Path input) throws IOException {
    return fingerprint.equals(wanted) && checksums.equals(List.of(Checksums.sha256(input)));
  }

  /** Returns the names of the result's other files. */
  public Set<String> fileNames() { return Collections.unmodifiableSet(manifest.names()); }

  /** Returns whether the folder holds every file of the result as it was written. */
  public boolean isIntactIn(Path folder) {
    try {
    List<String> present = Staging.namesIn(folder.toRealPath());
    for (String name : manifest.names()) {
      if (!present.contains(name) || !manifest.vouchesFor(folder.resolve(name))) { return false; }
    }
    return true; } catch (IOException unreadable) { return false; }
  }

  /** Returns the warnings of the run. */
  public List<String> warnings() { return List.copyOf(warnings); }

  /** Returns the run's {@link Summary}. */
  public Map<String, Object> summary() { return Collections.unmodifiableMap(summary); }

  /** Writes the record of a result into the folder that holds its files, with the job's warnings and notes. */
  public static void write(Result result, Path folder, String version, SaveOptions options, Job job) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty("finished", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    json.addProperty("java", Runtime.version().toString());
    JsonArray inputs = new JsonArray();
    for (Data input : result.inputs()) { inputs.add(input(input, options)); }
    json.add("inputs", inputs);
    JsonObject pipeline = new JsonObject();
    pipeline.addProperty("name", result.pipeline().name());
    pipeline.addProperty("as_asked", result.pipeline().toString());
    pipeline.addProperty("as_used", result.pipelineAsUsed().toString());
    json.add("pipeline", pipeline);
    JsonArray steps = new JsonArray();
    result.steps().forEach(step -> steps.add(step(step)));
    json.add("steps", steps);
    json.add("warnings", texts(job.warnings()));
    json.add("notes", texts(job.notes()));
    JsonObject summary = new JsonObject();
    Summary.of(result).forEach((name, value) -> summary.add(name, value instanceof Double number ? number(number) : new JsonPrimitive(value.toString())));
    json.add("summary", summary);
    JsonObject units = new JsonObject();
    result.find(Signal.class).ifPresent(signal -> units.add("signal", channels(signal.channels())));
    result.find(Components.class).ifPresent(parts -> units.add("components", channels(Stream.concat(parts.channels().stream(), parts.details().stream()).toList())));
    result.find(IndexSeries.class).ifPresent(index -> units.add("index", channels(index.channels())));
    json.add("columns", units);
    if (!options.fingerprint().isEmpty()) { json.addProperty("fingerprint", options.fingerprint()); }
    Manifest.write(folder, NAME, version, json);
  }

  /** Writes {@value #COHORT_NAME}, the record of the files that sum up many runs, into the folder that holds them. */
  public static void writeCohort(Pipeline pipeline, Path folder, String version) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty("pipeline", pipeline.toString());
    Manifest.write(folder, Manifest.COHORT, version, json);
  }

  private static JsonObject input(Data input, SaveOptions options) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty("type", input.getClass().getSimpleName());
    if (input instanceof Signal signal) {
      if (signal.origin().isPresent()) {
        Path file = signal.origin().get().file();
        json.addProperty("file", options.sourceOf(file));
        if (Files.isRegularFile(file) && Files.isReadable(file)) {
          json.addProperty("bytes", Files.size(file));
          json.addProperty("sha256", Checksums.sha256(file));
        }
      }
      json.add("rate_hz", number(signal.rateHz()));
      json.addProperty("samples", signal.size());
      signal.clockStart().ifPresent(start -> json.addProperty("clock_start", start.toString()));
      json.add("channels", channels(signal.channels()));
    }
    return json;
  }

  private static JsonObject step(StepRecord record) {
    JsonObject json = new JsonObject();
    json.addProperty("id", record.step().id());
    if (!record.step().label().isEmpty()) { json.addProperty("label", record.step().label()); }
    JsonObject parameters = new JsonObject();
    record.step().settings().forEach((name, value) -> parameters.add(name, typed(value)));
    json.add("parameters", parameters);
    json.add("seconds", number(Math.rint(record.seconds() * 1e6) / 1e6));
    return json;
  }

  private static JsonPrimitive typed(String value) {
    if (value.equals("true") || value.equals("false")) { return new JsonPrimitive(Boolean.valueOf(value)); }
    return NUMBER.matcher(value).matches() ? new JsonPrimitive(new BigDecimal(value)) : new JsonPrimitive(value);
  }

  private static JsonPrimitive number(double value) { return typed(Words.exact(value)); }

  private static JsonArray channels(List<Channel> channels) {
    JsonArray array = new JsonArray();
    for (Channel channel : channels) {
      JsonObject json = new JsonObject();
      json.addProperty("name", channel.name());
      json.addProperty("unit", channel.unit());
      array.add(json);
    }
    return array;
  }

  private static JsonArray texts(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }
}
