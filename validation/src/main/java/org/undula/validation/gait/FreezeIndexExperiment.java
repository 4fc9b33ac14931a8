package org.undula.validation.gait;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Table;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * Table II of Guo et al. (2019): the freeze index of the ankle's vertical axis under four
 * transforms, four times a second.
 */
@Plugin(
    type = Experiment.class,
    name = "freeze-index-daphnet",
    description =
        "The freezing paper's Table II on daphnet, and its four transforms on two larger studies.")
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
    List<Published> transforms = bench.quick() ? TABLE_II.subList(0, 1) : TABLE_II;
    List<String> gated =
        transforms.stream().map(each -> "freezing-score method=" + each.transform).toList();
    Studies.Study daphnet = Studies.freezing(bench, FreezingTrials.Source.DAPHNET, "ankle_acc_y");
    Table fixed =
        daphnet
            .evaluate(
                bench,
                gated.stream().map(steps -> steps + " gate=0").toList(),
                Map.of("segment", 0.25, "fit", "never"))
            .table("summary");
    bench.table(
        "table-ii",
        Studies.join(List.of("transform", "published"), MEASURES),
        IntStream.range(0, transforms.size())
            .mapToObj(
                i ->
                    Studies.<Object>join(
                        List.of(
                            transforms.get(i).transform, transforms.get(i).balancedPercent / 100),
                        Studies.cells(fixed, i, MEASURES)))
            .toList());
    for (Studies.Study study :
        bench.quick()
            ? List.of(daphnet)
            : List.of(
                daphnet,
                Studies.freezing(bench, FreezingTrials.Source.TURNING, "shank_acc_z"),
                Studies.freezing(bench, FreezingTrials.Source.TDCS, "lumbar_acc_x"))) {
      bench
          .console()
          .println(study.name() + ", gated, with the threshold fitted on the other patients");
      Result fitted =
          study.evaluate(bench, gated, Map.of("segment", 0.25, "criterion", "balanced"));
      Studies.print(
          bench, study.name(), fitted.table("summary"), Studies.join(List.of("method"), MEASURES));
    }
  }
}
