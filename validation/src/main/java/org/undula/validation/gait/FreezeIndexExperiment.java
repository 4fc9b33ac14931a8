package org.undula.validation.gait;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.scijava.plugin.Plugin;
import org.undula.data.Table;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * Table II of Guo et al. (2019): the freeze index of the ankle's vertical axis under four
 * transforms, sample by sample.
 */
@Plugin(
    type = Experiment.class,
    name = "freeze-index-daphnet",
    description = "The freezing paper's Table II on daphnet, without and with the power gate.")
public final class FreezeIndexExperiment implements Experiment {
  private static final List<String> MEASURES =
      List.of("sensitivity", "specificity", "accuracy", "balanced_accuracy", "auc");

  private record Published(String transform, double balancedPercent) {}

  private static final List<Published> TABLE_II =
      List.of(
          new Published("stft", 72.05),
          new Published("cwt", 70.53),
          new Published("rls", 72.83),
          new Published("lrofr", 76.35));

  /** For SciJava. */
  public FreezeIndexExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    Studies.Study study = Studies.daphnet(bench, "3");
    List<List<Object>> rows = new ArrayList<>();
    for (Published published : bench.quick() ? TABLE_II.subList(0, 1) : TABLE_II) {
      String steps = "freezing-score method=" + published.transform;
      List<String> methods = List.of(steps + " gate=0", steps);
      Table fixed =
          study.evaluate(bench, methods, Map.of("segment", 0, "fit", "never")).table("summary");
      Table fitted =
          study
              .evaluate(bench, methods, Map.of("segment", 0, "criterion", "balanced"))
              .table("summary");
      for (int gated = 0; gated < 2; gated++) {
        rows.add(
            Studies.join(
                List.of(published.transform, gated == 1 ? "yes" : "no"),
                Studies.join(
                    Studies.cells(fixed, gated, MEASURES),
                    List.of(
                        fitted.column("balanced_accuracy").number(gated),
                        gated == 1 ? "" : (Object) (published.balancedPercent / 100)))));
      }
    }
    bench.table(
        "table-ii",
        Studies.join(
            List.of("transform", "gate"),
            Studies.join(
                MEASURES, List.of("balanced, threshold fitted on other subjects", "published"))),
        rows);
  }
}
