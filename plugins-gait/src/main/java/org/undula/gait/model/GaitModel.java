package org.undula.gait.model;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.Words;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.ParameterInfo;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

/**
 * A classifier with what is needed to compute its inputs, and its text file.
 *
 * @param steps the pipeline that gives the indices
 * @param names the indices, in order
 * @param segmentSeconds the time over which they are averaged
 * @param event what the model finds, or {@link #UNSTATED}
 * @param version the version of the file's format
 * @param origin what is known of the recordings that it was fitted to, from version 3 on
 */
public record GaitModel(
    Pipeline steps,
    List<String> names,
    double segmentSeconds,
    Classifier classifier,
    String event,
    int version,
    Origin origin) {
  static final String UNSTATED = "unstated";

  /** The version of a model that takes the first channel of each index, and has no origin. */
  static final int PLAIN_VERSION = 2;

  /** The version of a model that takes channels by their names. */
  public static final int VERSION = 3;

  /** An event's name becomes part of a column's. */
  static final Pattern EVENT = Pattern.compile("[\\p{L}\\p{N}_-]{1,40}");

  private static final String FORMAT = "undula-gait-model";

  private static final long MOST_BYTES = 1 << 24;

  /** The recipes that apply a shipped model, and the step in which they do. */
  private static final Map<String, String> SCORES =
      Map.of("walking", "walking-score", "freezing", "freezing-score");

  /**
   * A model file may come from anyone, so it may name only steps that compute, and none that reads
   * or writes a file.
   */
  static void requireOnlyComputing(Pipeline pipeline, UndulaService undula, int depth) {
    for (Step step : undula.resolve(pipeline).steps()) {
      OperatorInfo operator = undula.operator(step.id());
      if (depth > 4 || usesFile(step, operator)) {
        throw new UndulaException(
            "A model's indices cannot use "
                + step.id()
                + ", since it takes a file, rests on another model or is nested too deeply. Use conditioning steps, transforms and indices.");
      }
      for (Map.Entry<String, String> setting : step.settings().entrySet()) {
        String value = setting.getValue();
        if (operator.parameters().stream()
                .anyMatch(
                    p ->
                        p.name().equalsIgnoreCase(setting.getKey())
                            && p.type() == ParameterInfo.Type.PIPELINE)
            && !List.of("", Operator.AUTO, Pipeline.NONE).contains(value.strip())) {
          requireOnlyComputing(Pipeline.parse(value), undula, depth + 1);
        }
      }
    }
  }

  private static boolean usesFile(Step step, OperatorInfo operator) {
    if (SCORES.containsValue(step.id())) {
      // A shipped model is refitted from time to time, and would change the index under its user.
      return step.settings().entrySet().stream()
          .anyMatch(
              setting ->
                  (setting.getKey().equalsIgnoreCase("model") && !setting.getValue().isBlank())
                      || (setting.getKey().equalsIgnoreCase("method")
                          && setting.getValue().strip().matches("(?i)auto|fitted")));
    }
    return operator.parameters().stream()
        .anyMatch(parameter -> parameter.type() == ParameterInfo.Type.FILE);
  }

  /**
   * Returns steps in which the recipes {@code walking} and {@code freezing} stand for the indices
   * that they gave before they had models, so that a stored model's inputs never change.
   */
  static Pipeline pinned(Pipeline steps, UndulaService undula) {
    List<Step> pinned = new ArrayList<>();
    for (Step step : steps.steps()) {
      String score = SCORES.get(step.id());
      pinned.addAll(
          score == null
              ? List.of(step)
              : undula.resolve(Pipeline.of(List.of(step))).steps().stream()
                  .map(
                      inner ->
                          inner.id().equals(score)
                                  && Operator.AUTO.equals(inner.settings().get("method"))
                              ? inner.with(
                                  "method", step.id().equals("walking") ? "rhythm" : "swing-loss")
                              : inner)
                  .toList());
    }
    return Pipeline.of(pinned);
  }

  String toText() {
    StringBuilder text = new StringBuilder(FORMAT + ": " + Math.max(PLAIN_VERSION, version) + "\n");
    text.append("# Positive where: ").append(oneLine(classifier.describe(names))).append('\n');
    text.append("event: ").append(event).append('\n');
    text.append("steps: ").append(oneLine(steps.toString())).append('\n');
    text.append("segment_s: ").append(numbers(segmentSeconds));
    names.forEach(name -> text.append("index: ").append(oneLine(name)).append('\n'));
    if (version >= VERSION) {
      text.append("fitted_to: ").append(oneLine(origin.data())).append('\n');
      text.append("calibrated: ").append(numbers(origin.calibratedScore()));
      for (Origin.Range range : origin.usual()) {
        text.append("usual: ").append(numbers(range.low(), range.high()));
      }
    }
    text.append("centres: ").append(numbers(classifier.centres));
    text.append("scales: ").append(numbers(classifier.scales));
    text.append("gamma: ").append(numbers(classifier.gamma));
    text.append("bias: ").append(numbers(classifier.bias));
    classifier.terms.forEach(term -> text.append("term: ").append(numbers(term)));
    return text.append("terms: ").append(numbers(classifier.terms.size())).toString();
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\R", " ");
  }

  private static String numbers(double... values) {
    return Arrays.stream(values).mapToObj(Words::exact).collect(Collectors.joining(" ", "", "\n"));
  }

  /** Refuses a path at which saving would fail, or destroy something other than a model. */
  public static void requireWritable(Path file) {
    if (Files.exists(file) && !lines(file).stream().findFirst().orElse("").startsWith(FORMAT)) {
      throw new UndulaException(
          file + " exists and is not a gait model, so it is left alone. Choose another name.");
    }
  }

  /** Writes the model, in place of any earlier one. */
  public void save(Path file) {
    Path draft = file.toAbsolutePath().resolveSibling(file.getFileName() + ".part");
    try {
      Files.createDirectories(draft.getParent());
      Files.writeString(draft, toText());
      Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException failure) {
      throw new UndulaException(
          "Cannot write the model to "
              + file
              + ": "
              + failure.getMessage()
              + ". Choose a folder that you can write to.",
          failure);
    }
  }

  /** Reads a model of any version. */
  public static GaitModel load(Path file) {
    return read(lines(file), file.toString());
  }

  /** Reads a model from its lines. {@code file} names it in messages. */
  public static GaitModel read(List<String> lines, String file) {
    Map<String, List<String>> fields = new HashMap<>();
    for (String line : lines) {
      String[] parts = line.split(":", 2);
      if (parts.length == 2 && !line.startsWith("#")) {
        fields.computeIfAbsent(parts[0].strip(), key -> new ArrayList<>()).add(parts[1].strip());
      }
    }
    List<String> version = fields.get(FORMAT);
    if (version == null) {
      throw new UndulaException(file + " is not a gait model. Make one with gait-fit.");
    }
    if (version.size() != 1
        || IntStream.rangeClosed(1, VERSION)
            .noneMatch(known -> version.get(0).equals(String.valueOf(known)))) {
      throw new UndulaException(
          file
              + " has the format version "
              + version.get(0)
              + ", but this Undula reads versions up to "
              + VERSION
              + ". Update Undula, or fit the model again.");
    }
    try {
      return parse(fields, Integer.parseInt(version.get(0)));
    } catch (IllegalArgumentException damage) {
      throw new UndulaException(
          "The model "
              + file
              + " is damaged: "
              + damage.getMessage()
              + ". Fit it again with gait-fit.",
          damage);
    }
  }

  private static GaitModel parse(Map<String, List<String>> fields, int version) {
    String event = version == 1 ? UNSTATED : single(fields, "event");
    if (!EVENT.matcher(event).matches()) {
      throw new IllegalArgumentException("event must be one word");
    }
    List<String> names = fields.getOrDefault("index", List.of());
    List<double[]> terms =
        fields.getOrDefault("term", List.of()).stream()
            .map(term -> parseNumbers("term", term, names.size() + 1))
            .toList();
    double[] scales = field(fields, "scales", names.size());
    double gamma = field(fields, "gamma", 1)[0];
    double segment = field(fields, "segment_s", 1)[0];
    if (terms.isEmpty()
        || field(fields, "terms", 1)[0] != terms.size()
        || gamma < 0
        || segment < 0
        || Arrays.stream(scales).anyMatch(scale -> scale <= 0)) {
      throw new IllegalArgumentException(
          "terms are missing, or gamma, segment_s or a scale is out of range");
    }
    return new GaitModel(
        Pipeline.parse(single(fields, "steps")),
        names,
        segment,
        new Classifier(
            field(fields, "centres", names.size()),
            scales,
            gamma,
            field(fields, "bias", 1)[0],
            terms),
        event,
        version,
        version < VERSION ? Origin.UNKNOWN : origin(fields, names.size()));
  }

  private static Origin origin(Map<String, List<String>> fields, int indices) {
    List<Origin.Range> usual =
        fields.getOrDefault("usual", List.of()).stream()
            .map(range -> parseNumbers("usual", range, 2))
            .map(range -> new Origin.Range(range[0], range[1]))
            .toList();
    if (usual.size() != indices) {
      throw new IllegalArgumentException("each index needs a line that starts with usual");
    }
    return new Origin(single(fields, "fitted_to"), field(fields, "calibrated", 1)[0], usual);
  }

  private static String single(Map<String, List<String>> fields, String key) {
    List<String> values = fields.getOrDefault(key, List.of());
    if (values.size() != 1) {
      throw new IllegalArgumentException("it needs one line that starts with " + key);
    }
    return values.get(0);
  }

  private static double[] field(Map<String, List<String>> fields, String key, int count) {
    return parseNumbers(key, single(fields, key), count);
  }

  private static double[] parseNumbers(String key, String text, int count) {
    double[] values =
        Arrays.stream(text.split("\\s+", -1))
            .mapToDouble(
                word ->
                    word.matches("[-+]?\\d+\\.?\\d*([eE][-+]?\\d+)?")
                        ? Double.parseDouble(word)
                        : Double.NaN)
            .toArray();
    if (values.length != count || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          key + " must hold " + count + (count == 1 ? " number" : " numbers"));
    }
    return values;
  }

  private static List<String> lines(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
        throw new UndulaException("There is no gait model at " + file + ". Check the path.");
      }
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
          .replace("\uFEFF", "")
          .lines()
          .toList();
    } catch (IOException failure) {
      throw new UndulaException(
          "Cannot read " + file + ": " + failure.getMessage() + ". Check its permissions.",
          failure);
    }
  }
}
