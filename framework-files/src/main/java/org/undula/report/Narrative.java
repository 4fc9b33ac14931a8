package org.undula.report;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undula.Result;
import org.undula.UndulaService;

/**
 * A run in words, as its recipe, its steps and its kinds of data tell it.
 *
 * @param results what was found, the main finding first
 * @param cautions what to be careful of, beside the warnings
 * @param methods a paragraph on what was done, with the settings used
 * @param references the papers to cite
 * @param measures the measures of the summary that the results speak of, each with its unit
 */
public record Narrative(
    List<String> results,
    List<String> cautions,
    String methods,
    List<String> references,
    Map<String, String> measures)
    implements Serializable {
  /** That of a run that failed, or whose record has none. */
  public static final Narrative NONE = new Narrative(List.of(), List.of(), "", List.of(), Map.of());

  /** Copies the collections. */
  public Narrative {
    results = List.copyOf(results);
    cautions = List.copyOf(cautions);
    references = List.copyOf(references);
    measures = Collections.unmodifiableMap(new LinkedHashMap<>(measures));
  }

  /** Asks all who took part in a run. */
  public static Narrative of(Result result, UndulaService undula) {
    return new Narrator(result, undula).tell();
  }
}
