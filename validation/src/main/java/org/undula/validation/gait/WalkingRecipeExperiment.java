package org.undula.validation.gait;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * Scores the walking recipe with its defaults, and its score with a threshold that was fitted
 * without each subject.
 */
@Plugin(
    type = Experiment.class,
    name = "walking-recipe",
    description = "The walking recipe on the selfback and hmp wrist recordings.")
public final class WalkingRecipeExperiment implements Experiment {
  private static final List<String> MEASURES =
      List.of("method", "f1", "sensitivity", "precision", "mean_f1");

  /** For SciJava. */
  public WalkingRecipeExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (Studies.Study study :
        List.of(Studies.selfback(bench), Studies.hmp(bench), Studies.hmpCodes(bench))) {
      for (double segment : new double[] {0.25, 8}) {
        Result result =
            study.evaluate(bench, List.of("walking", "walking-score"), Map.of("segment", segment));
        for (int method = 0; method < 2; method++) {
          rows.add(
              Studies.join(
                  List.of(study.name(), segment),
                  Studies.cells(result.table("summary"), method, MEASURES)));
        }
        if (segment < 1) {
          Studies.print(
              bench,
              "subjects-" + study.name().replace(", ", "-").replace(' ', '-'),
              result.table("subjects"),
              List.of("method", "subject", "f1", "sensitivity", "precision", "positive_where"));
        }
      }
    }
    bench.table("walking-recipe", Studies.join(List.of("data", "segment_s"), MEASURES), rows);
  }
}
