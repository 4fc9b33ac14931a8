package org.undula.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.pipeline.Step;

/**
 * What to compare. Names are matched whatever their case.
 *
 * @param by the labels that together name a condition
 * @param replicate the labels that together name a replicate; with none, each file is one
 * @param control the condition that the others are compared with, or "" for the first
 * @param measures those that the figure and the sentences show; with none, the main ones
 */
public record Conditions(
    List<String> by, List<String> replicate, String control, List<String> measures) {
  /** The names of the options that {@link #of} reads. */
  public static final List<String> KEYS = List.of("by", "replicate", "control", "measure");

  /** Copies the lists. */
  public Conditions {
    if (by.isEmpty()) {
      throw new UndulaException(
          "Nothing names the conditions. Give the column that does with --by.");
    }
    by = List.copyOf(by);
    replicate = List.copyOf(replicate);
    measures = List.copyOf(measures);
  }

  /**
   * Reads options that are named as on the command line, with commas between several names. It is
   * empty if none of them is set.
   */
  public static Optional<Conditions> of(Map<?, ?> options) {
    Map<String, String> given = new LinkedHashMap<>();
    options.forEach(
        (key, value) -> {
          String name = String.valueOf(key);
          if (!KEYS.contains(name)) {
            throw new UndulaException(
                "There is no option '"
                    + name
                    + "' for a comparison."
                    + Words.suggestion(name, KEYS));
          }
          if (value != null && !Step.spell(value).isBlank()) {
            given.put(name, Step.spell(value).strip());
          }
        });
    return given.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Conditions(
                names(given.getOrDefault("by", "")),
                names(given.getOrDefault("replicate", "")),
                given.getOrDefault("control", ""),
                names(given.getOrDefault("measure", ""))));
  }

  private static List<String> names(String text) {
    return Stream.of(text.split(",")).map(String::strip).filter(name -> !name.isEmpty()).toList();
  }
}
