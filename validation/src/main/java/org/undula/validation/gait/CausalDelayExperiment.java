package org.undula.validation.gait;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.dsp.Statistics;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** Measures how long after a freeze starts the causal detector signals it. */
@Plugin(
    type = Experiment.class,
    name = "freezing-delay",
    description =
        "The causal freeze detector's accuracy, and its delay at the labelled onsets of daphnet.")
public final class CausalDelayExperiment implements Experiment {
  /** For SciJava. */
  public CausalDelayExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    List<String> methods =
        List.of("causal-freezing smoothing=0.5", "causal-freezing", "causal-freezing smoothing=2");
    Studies.print(
        bench,
        "accuracy",
        Studies.daphnet(bench, "2,3,4")
            .evaluate(bench, methods, Map.of("segment", 0))
            .table("summary"),
        List.of(
            "method",
            "sensitivity",
            "specificity",
            "balanced_accuracy",
            "episodes_found",
            "episodes_missed",
            "episodes_false"));
    List<List<Object>> rows = new ArrayList<>();
    for (String method : methods) {
      List<Double> all = new ArrayList<>();
      for (Path file : Studies.daphnetFiles(bench)) {
        all.addAll(delays(bench, method, file));
      }
      double[] found =
          all.stream().mapToDouble(Double::doubleValue).filter(Double::isFinite).toArray();
      double[] late = Arrays.stream(found).filter(delay -> delay > 0).toArray();
      rows.add(
          List.of(
              method,
              all.size(),
              found.length - late.length,
              late.length,
              Statistics.median(late),
              Statistics.quantile(late, 0.9),
              all.size() - found.length));
    }
    bench.table(
        "delay",
        List.of(
            "method",
            "onsets",
            "already signalling",
            "signalled later",
            "their median delay (s)",
            "their 90th percentile (s)",
            "missed"),
        rows);
  }

  /**
   * Returns, for each labelled freeze, the time until the detector first signals within it, or NaN.
   */
  private static List<Double> delays(Bench bench, String method, Path file) {
    Signal ankle = bench.undula().open(file, Map.of("channel", "2,3,4", "rate", 64, "unit", "mg"));
    double[] labels =
        bench.undula().open(file, Map.of("channel", "11", "rate", 64)).only().toArray();
    Episodes signalled = bench.run(method, ankle).episodes();
    return Span.where(labels.length, i -> labels[i] == 2).stream()
        .map(
            freeze -> {
              double onset = ankle.time().seconds(freeze.from());
              return IntStream.range(0, signalled.size())
                  .filter(
                      i ->
                          signalled.endSeconds(i) > onset
                              && signalled.startSeconds(i) < ankle.time().seconds(freeze.to()))
                  .mapToDouble(i -> Math.max(0, signalled.startSeconds(i) - onset))
                  .findFirst()
                  .orElse(Double.NaN);
            })
        .toList();
  }
}
