package org.undula.pipeline;

import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.Words;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Reads and writes pipeline files. Reading walks the YAML's node tree and constructs no object from
 * it, so a file cannot run code.
 */
final class PipelineYaml {
  private static final int VERSION = 1;
  private static final int MAX_DEPTH = 20;
  private static final List<String> KEYS = List.of("version", "name", "description", "steps");

  private PipelineYaml() {}

  static Pipeline read(String yaml) {
    if (!(compose(yaml) instanceof MappingNode root)) {
      throw new UndulaException(
          "This is not a pipeline file. One starts with \"version: "
              + VERSION
              + "\" and lists operators under \"steps:\".");
    }
    Map<String, Node> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    entries.putAll(entries(root));
    Node version = entries.get("version");
    if (version != null && !text(version).matches(VERSION + "(\\.0*)?")) {
      throw mistake(
          version,
          "the format version is '"
              + text(version)
              + "', but this Undula reads version "
              + VERSION
              + ". Update Undula.");
    }
    entries.forEach(
        (key, value) -> {
          if (!KEYS.contains(key.toLowerCase(Locale.ROOT))) {
            throw mistake(
                value,
                "'"
                    + key
                    + "' is not one of "
                    + String.join(", ", KEYS)
                    + "."
                    + Words.suggestion(key, KEYS));
          }
        });
    if (version == null) {
      throw new UndulaException(
          "The format version is missing. Add the line \"version: " + VERSION + "\".");
    }
    Node list = entries.get("steps");
    if (list == null) {
      throw new UndulaException("The steps are missing. List them under \"steps:\".");
    }
    List<Step> steps = new ArrayList<>();
    for (Node item : list instanceof SequenceNode sequence ? sequence.getValue() : List.of(list)) {
      steps.addAll(steps(item));
    }
    Node name = entries.get("name");
    Node description = entries.get("description");
    return new Pipeline(
        name == null ? "" : text(name),
        description == null ? "" : text(description).strip(),
        steps);
  }

  private static @Nullable Node compose(String yaml) {
    LoaderOptions limits = new LoaderOptions();
    limits.setCodePointLimit(PipelineFile.MAX_BYTES);
    limits.setNestingDepthLimit(MAX_DEPTH);
    try {
      return new Yaml(limits).compose(new StringReader(yaml));
    } catch (MarkedYAMLException fault) {
      String line =
          fault.getProblemMark() == null
              ? ""
              : "Line " + (fault.getProblemMark().getLine() + 1) + ": ";
      throw new UndulaException(
          line
              + "this is not valid YAML for a pipeline ("
              + fault.getProblem()
              + "). Indent with spaces, and quote values that hold a colon.",
          fault);
    } catch (YAMLException fault) {
      throw new UndulaException(
          "This is not valid YAML for a pipeline ("
              + fault.getMessage()
              + "). Check that it is the right file.",
          fault);
    }
  }

  private static List<Step> steps(Node item) {
    if (item instanceof ScalarNode) {
      try {
        return PipelineText.read(text(item));
      } catch (UndulaException wrong) {
        throw mistake(item, wrong.getMessage() == null ? "" : wrong.getMessage());
      }
    }
    if (!(item instanceof MappingNode mapping) || mapping.getValue().size() != 1) {
      throw mistake(
          item,
          "a step is an operator's id with its settings indented below it, as in \"- sst: {order: 2}\".");
    }
    NodeTuple only = mapping.getValue().get(0);
    Step step = Step.of(text(only.getKeyNode()));
    if (only.getValueNode() instanceof MappingNode settings) {
      for (Map.Entry<String, Node> setting : entries(settings).entrySet()) {
        step = step.with(setting.getKey(), value(setting.getValue()));
      }
    } else if (!only.getValueNode().getTag().equals(Tag.NULL)) {
      throw mistake(
          item,
          "the settings of "
              + step.id()
              + " must be NAME: VALUE pairs, as in \"- sst: {order: 2}\".");
    }
    return List.of(step);
  }

  private static Map<String, Node> entries(MappingNode mapping) {
    Map<String, Node> entries = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (NodeTuple tuple : mapping.getValue()) {
      String key = text(tuple.getKeyNode());
      if (!seen.add(key.toLowerCase(Locale.ROOT))) {
        throw mistake(tuple.getKeyNode(), key + " is given twice. Keep one.");
      }
      entries.put(key, tuple.getValueNode());
    }
    return entries;
  }

  private static String value(Node node) {
    return node instanceof SequenceNode list
        ? list.getValue().stream().map(PipelineYaml::text).collect(Collectors.joining(","))
        : text(node);
  }

  private static String text(Node node) {
    if (!(node instanceof ScalarNode scalar)) {
      throw mistake(node, "a plain value belongs here, not a list or a mapping.");
    }
    if (!node.getTag().startsWith(Tag.PREFIX)) {
      throw mistake(
          node, "a pipeline file has no use for the tag " + node.getTag() + ". Remove it.");
    }
    return scalar.getValue();
  }

  private static UndulaException mistake(Node node, String message) {
    return new UndulaException("Line " + (node.getStartMark().getLine() + 1) + ": " + message);
  }

  static String write(Pipeline pipeline) {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("version", VERSION);
    if (!pipeline.name().isEmpty()) {
      root.put("name", pipeline.name());
    }
    if (!pipeline.description().isEmpty()) {
      root.put("description", pipeline.description());
    }
    root.put("steps", pipeline.steps().stream().map(PipelineYaml::entry).toList());
    DumperOptions style = new DumperOptions();
    style.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
    style.setIndicatorIndent(2);
    style.setIndentWithIndicator(true);
    style.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
    return new Yaml(style).dump(root);
  }

  private static Object entry(Step step) {
    Map<String, Object> settings = new LinkedHashMap<>();
    step.settings().forEach((name, value) -> settings.put(name, unquoted(value)));
    if (!step.label().isEmpty()) {
      settings.put(Step.LABEL_KEY, step.label());
    }
    return settings.isEmpty() ? step.id() : Map.of(step.id(), settings);
  }

  /** Gives numbers and truth values their own types, so that they are written without quotes. */
  private static Object unquoted(String value) {
    if (value.equals("true") || value.equals("false")) {
      return Boolean.valueOf(value);
    }
    if (value.matches("0|-?[1-9]\\d{0,17}")) {
      return Long.valueOf(value);
    }
    return value.matches("-?\\d+\\.\\d+") && new BigDecimal(value).toString().equals(value)
        ? new BigDecimal(value)
        : value;
  }
}
