package org.undula.report;

import java.util.List;
import org.undula.Result;
import org.undula.UndulaService;

/**
 * A run in words, as its recipe, its steps and its kinds of data tell it.
 *
 * @param results what was found, the main finding first
 * @param cautions what to be careful of, beside the warnings
 * @param methods a paragraph on what was done, with the settings used
 */
public record Narrative(List<String> results, List<String> cautions, String methods) {
  /** Copies the lists. */
  public Narrative {
    results = List.copyOf(results);
    cautions = List.copyOf(cautions);
  }

  /** Asks all who took part in a run. */
  public static Narrative of(Result result, UndulaService undula) {
    return new Narrator(result, undula).tell();
  }
}
