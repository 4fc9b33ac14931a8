package org.undula.validation.gait;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.figure.Figure;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * The comparison of Su et al. (2023): six ways to tell walking, each fitted without the subject
 * that it is scored on.
 */
@Plugin(
    type = Experiment.class,
    name = "walking-indices",
    description =
        "The walking paper's six indices at wrist, hip and ankle in clemson, leaving out one subject at a time.")
public final class WalkingIndicesExperiment implements Experiment {
  /** The energy ratios ask for 8 Hz, and these recordings end at 7.5 Hz. */
  private static final String RESAMPLE = "resample rate=20 | ";

  private static final List<String> METHODS =
      List.of(
          "sst-wsi | entropy-ratio",
          "sst-wsi",
          "entropy-ratio",
          "shw",
          RESAMPLE + "hilbert-wsi",
          RESAMPLE + "fog-wsi");

  /** For SciJava. */
  public WalkingIndicesExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    for (Studies.Study study :
        List.of(
            Studies.clemson(bench, "wrist"),
            Studies.clemson(bench, "hip"),
            Studies.clemson(bench, "ankle"))) {
      Result result = study.evaluate(bench, METHODS, Map.of("segment", 1));
      bench.console().println(study.name());
      Studies.print(
          bench,
          study.name(),
          result.table("summary"),
          List.of("method", "mean_accuracy", "mean_f1", "accuracy", "f1", "auc"));
      Studies.print(
          bench,
          study.name() + "-subjects",
          result.table("subjects"),
          List.of("method", "subject", "accuracy", "f1", "positive_where"));
      Studies.print(
          bench,
          study.name() + "-wilcoxon",
          result.table("comparisons"),
          List.of("measure", "first", "second", "median_difference", "p", "p_bonferroni"));
      bench.picture(study.name() + "-roc", Figure.of(result));
    }
  }
}
