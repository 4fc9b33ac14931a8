package org.undula.store;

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
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.Selection;
import org.undula.StepRecord;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Data;
import org.undula.data.IndexSeries;
import org.undula.data.Recorded;
import org.undula.data.Signal;
import org.undula.dsp.kernel.Vectors;
import org.undula.internal.Checksums;
import org.undula.pipeline.Pipeline;
import org.undula.report.Narrative;
import org.undula.write.SaveOptions;

/**
 * The file {@value #NAME}, which says how a result was made. A folder that has one holds a whole
 * result.
 */
public final class RunRecord {
  /** The file's name. */
  public static final String NAME = Manifest.RUN;

  /** The name of the record beside the summary table of a cohort. */
  public static final String COHORT_NAME = Manifest.COHORT;

  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d{1,3})?");

  private final Manifest manifest;
  private final String fingerprint;
  private final List<String> checksums;
  private final List<String> warnings;
  private final Narrative narrative;
  private final Map<String, Object> summary = new LinkedHashMap<>();

  private RunRecord(Manifest manifest) {
    this.manifest = manifest;
    Map<?, ?> json = manifest.json();
    fingerprint = String.valueOf(json.get("fingerprint"));
    checksums =
        Json.list(json, "inputs").stream()
            .map(input -> String.valueOf(((Map<?, ?>) input).get("sha256")))
            .toList();
    warnings = texts(json, "warnings");
    narrative = json.get("report") instanceof Map<?, ?> told ? narrative(told) : Narrative.NONE;
    Map<?, ?> measures = Json.get(json, "summary", Map.class);
    measures.forEach(
        (name, value) ->
            summary.put(
                name.toString(),
                value instanceof Number number ? (Object) number.doubleValue() : value.toString()));
  }

  private static Narrative narrative(Map<?, ?> json) {
    Map<String, String> units = new LinkedHashMap<>();
    Map<?, ?> measures = Json.get(json, "measures", Map.class);
    measures.forEach((name, unit) -> units.put(name.toString(), unit.toString()));
    return new Narrative(
        texts(json, "results"),
        texts(json, "cautions"),
        Json.get(json, "methods", String.class),
        texts(json, "references"),
        units);
  }

  private static List<String> texts(Map<?, ?> json, String key) {
    return Json.list(json, key).stream().map(Object::toString).toList();
  }

  /** Reads the record in a folder. It is empty if there is none that this version can read. */
  public static Optional<RunRecord> read(Path folder) {
    try {
      return Manifest.read(folder.resolve(NAME)).map(RunRecord::new);
    } catch (RuntimeException damaged) {
      return Optional.empty();
    }
  }

  /**
   * Returns whether the run had this {@linkplain SaveOptions#withFingerprint fingerprint}, and an
   * input with this file's content.
   */
  public boolean answers(String wanted, Path input) throws IOException {
    return fingerprint.equals(wanted) && checksums.equals(List.of(Checksums.sha256(input)));
  }

  /** Returns whether the folder holds every file of the result as it was written. */
  public boolean isIntactIn(Path folder) {
    try {
      List<String> present = Staging.namesIn(folder.toRealPath());
      for (String name : manifest.names()) {
        if (!present.contains(name) || !manifest.vouchesFor(folder.resolve(name))) {
          return false;
        }
      }
      return true;
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Returns the warnings of the run. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the run in words. */
  public Narrative narrative() {
    return narrative;
  }

  /** Returns the run's {@link Summary}. */
  public Map<String, Object> summary() {
    return Collections.unmodifiableMap(summary);
  }

  /**
   * Writes the record of a result into the folder that holds its files, with the job's warnings and
   * notes.
   */
  public static void write(Result result, Path folder, String version, SaveOptions options, Job job)
      throws IOException {
    write(result, Narrative.NONE, folder, version, options, job);
  }

  /** As {@link #write(Result, Path, String, SaveOptions, Job)}, with the run in words. */
  public static void write(
      Result result, Narrative told, Path folder, String version, SaveOptions options, Job job)
      throws IOException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("finished", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    json.put("java", Runtime.version().toString());
    Map<String, Object> kernels = new LinkedHashMap<>();
    kernels.put("allowed", Vectors.areAllowed() ? "vectors" : "loops");
    kernels.put("ran", Vectors.haveRun() ? "vectors" : "loops");
    json.put("kernels", kernels);
    List<Object> inputs = new ArrayList<>();
    for (Data input : result.inputs()) {
      inputs.add(input(input, options));
    }
    json.put("inputs", inputs);
    Map<String, Object> pipeline = new LinkedHashMap<>();
    pipeline.put("name", result.pipeline().name());
    pipeline.put("description", result.pipeline().description());
    pipeline.put("as_asked", result.pipeline().toString());
    pipeline.put("as_used", result.pipelineAsUsed().toString());
    json.put("pipeline", pipeline);
    json.put("steps", result.steps().stream().map(record -> step(record, result)).toList());
    json.put("warnings", job.warnings());
    json.put("notes", job.notes());
    json.put("summary", Summary.of(result));
    Map<String, Object> columns = new LinkedHashMap<>();
    Selection selection = Selection.of(result);
    selection
        .main(Signal.class)
        .ifPresent(signal -> columns.put("signal", channels(signal.channels())));
    selection
        .main(Components.class)
        .ifPresent(
            parts ->
                columns.put(
                    "components",
                    channels(
                        Stream.concat(parts.channels().stream(), parts.details().stream())
                            .toList())));
    selection
        .main(IndexSeries.class)
        .ifPresent(index -> columns.put("index", channels(index.channels())));
    json.put("columns", columns);
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("results", told.results());
    report.put("cautions", told.cautions());
    report.put("methods", told.methods());
    report.put("references", told.references());
    report.put("measures", told.measures());
    json.put("report", report);
    if (!options.fingerprint().isEmpty()) {
      json.put("fingerprint", options.fingerprint());
    }
    Manifest.write(folder, NAME, version, json);
  }

  /**
   * Writes {@value #COHORT_NAME}, the record of the files that sum up many runs, into the folder
   * that holds them.
   */
  public static void writeCohort(Pipeline pipeline, Path folder, String version)
      throws IOException {
    Manifest.write(folder, COHORT_NAME, version, Map.of("pipeline", pipeline.toString()));
  }

  private static Map<String, Object> input(Data input, SaveOptions options) throws IOException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", input.getClass().getSimpleName());
    if (input instanceof Recorded read) {
      Path file = read.file().orElse(null);
      if (file != null) {
        json.put("file", options.sourceOf(file));
        if (Files.isRegularFile(file) && Files.isReadable(file)) {
          json.put("bytes", Files.size(file));
          json.put("sha256", Checksums.sha256(file));
        }
      }
    }
    if (input instanceof Signal signal) {
      json.put("rate_hz", signal.rateHz());
      json.put("samples", signal.size());
      signal.clockStart().ifPresent(start -> json.put("clock_start", start.toString()));
      json.put("channels", channels(signal.channels()));
    }
    return json;
  }

  private static Map<String, Object> step(StepRecord record, Result result) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("id", record.step().id());
    if (!record.step().label().isEmpty()) {
      json.put("label", record.step().label());
    }
    Map<String, Object> parameters = new LinkedHashMap<>();
    record.step().settings().forEach((name, value) -> parameters.put(name, typed(value)));
    json.put("parameters", parameters);
    Map<String, Object> sources = new LinkedHashMap<>();
    record
        .inputs()
        .forEach(
            (name, data) ->
                sources.put(
                    name,
                    result
                        .stepOf(data)
                        .<Object>map(step -> result.steps().indexOf(step) + 1)
                        .orElse(Pipeline.INPUT)));
    json.put("sources", sources);
    json.put("seconds", Math.rint(record.seconds() * 1e6) / 1e6);
    return json;
  }

  private static Object typed(String value) {
    if (value.equals("true") || value.equals("false")) {
      return Boolean.valueOf(value);
    }
    return NUMBER.matcher(value).matches() ? new BigDecimal(value) : value;
  }

  private static List<?> channels(List<Channel> channels) {
    return channels.stream()
        .map(channel -> new TreeMap<>(Map.of("name", channel.name(), "unit", channel.unit())))
        .toList();
  }
}
