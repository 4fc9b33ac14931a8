package org.undula.fiji.history;

import ij.plugin.frame.Recorder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.undula.Units;
import org.undula.data.Signal;
import org.undula.movie.Movie;
import org.undula.pipeline.Pipeline;

/** A pipeline and its inputs, written in a language that Fiji runs. */
record Scripts(List<Datum> inputs, Pipeline pipeline) {
  String groovy() {
    return script(
        "def ",
        "[" + options(Scripts::quoted).orElse(":") + "]",
        steps(Scripts::quoted) + ".join(' | ')",
        "return\n");
  }

  String jython() {
    return script(
        "",
        "{" + options(Scripts::unicode).orElse("") + "}",
        "' | '.join(" + steps(Scripts::unicode) + ")",
        "");
  }

  String macro() {
    Map<String, String> options = new LinkedHashMap<>(isFromMovie() ? fields() : Map.of());
    options.put("steps", pipeline.toString());
    String run = call("Run Pipeline...", options);
    return isFromFile() ? call("Open Signal...", fields()) + run : run;
  }

  private static String call(String label, Map<String, String> options) {
    return "run(\""
        + label
        + "\", \""
        + ascii(Recorder.fixString(MacroText.spell(options)), "\" + fromCharCode(%d) + \"")
        + "\");\n";
  }

  private boolean isFromFile() {
    return inputs.size() == 1
        && inputs.get(0).data() instanceof Signal
        && fields().containsKey("file");
  }

  private boolean isFromMovie() {
    return inputs.stream()
        .anyMatch(
            input ->
                input.data() instanceof Movie && input.origin().equals(inputs.get(0).origin()));
  }

  private Map<String, String> fields() {
    return inputs.get(0).origin().asked.settings();
  }

  private String script(String declare, String options, String steps, String end) {
    StringBuilder script = new StringBuilder("#@ org.undula.UndulaService undula\n");
    List<String> arguments = new ArrayList<>(List.of("steps"));
    if (isFromFile()) {
      script.append("#@ File (label = \"Recording\") input\n");
      script.append(
          "#@ File (label = \"Folder for the results\", style = \"directory\") output\n\n");
      script.append(declare).append("signal = undula.open(input, ").append(options).append(")\n");
      arguments.add("signal");
    } else if (isFromMovie()) {
      script.append(
          "#@ org.undula.fiji.UndulaWindows windows\n#@output org.undula.Result result\n\n");
      arguments.add("windows.movie(" + options + ")");
    } else {
      for (Datum input : inputs) {
        String name = input.data().getClass().getSimpleName().toLowerCase(Locale.ROOT);
        script
            .append("#@ ")
            .append(input.data().getClass().getName())
            .append(' ')
            .append(name)
            .append('\n');
        arguments.add(name);
      }
      script.append("#@output org.undula.Result result\n\n");
    }
    script.append(declare).append("steps = ").append(steps).append('\n');
    script
        .append(isFromFile() ? declare : "")
        .append("result = undula.run(")
        .append(String.join(", ", arguments))
        .append(")\n");
    return script.append(isFromFile() ? "undula.save(result, output)\n" + end : "").toString();
  }

  private String steps(UnaryOperator<String> literal) {
    return pipeline.steps().stream()
        .map(step -> "    " + literal.apply(step.toString()))
        .collect(Collectors.joining(",\n", "[\n", "\n]"));
  }

  private Optional<String> options(UnaryOperator<String> literal) {
    if (!isFromFile() && !isFromMovie()) {
      return Optional.empty();
    }
    Map<String, String> fields = fields();
    return (isFromMovie()
            ? fields
            : ReadFields.options(
                    fields.getOrDefault("channel", ""),
                    Units.tryParse(fields.getOrDefault("rate", ""), "Hz"),
                    fields.getOrDefault("unit", ""),
                    fields.getOrDefault("reading", ""))
                .asMap())
        .entrySet().stream()
            .map(option -> literal.apply(option.getKey()) + ": " + literal.apply(option.getValue()))
            .reduce((one, other) -> one + ", " + other);
  }

  /** Jython takes a plain string for bytes. */
  private static String unicode(String text) {
    String quoted = quoted(text);
    return quoted.contains("\\u") ? "u" + quoted : quoted;
  }

  /** Escapes all but ASCII, since each way of running a script assumes its own encoding. */
  private static String ascii(String text, String escape) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      escaped.append(
          letter < 128 ? String.valueOf(letter) : String.format(Locale.ROOT, escape, (int) letter));
    }
    return escaped.toString();
  }

  /** Neither language expands anything between single quotes, so a user's text stays text. */
  private static String quoted(String text) {
    return "'"
        + ascii(
            text.replace("\\", "\\\\")
                .replace("'", "\\'")
                .replace("\n", "\\n")
                .replace("\r", "\\r"),
            "\\u%04x")
        + "'";
  }
}
