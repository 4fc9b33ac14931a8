package org.undula.validation.decomp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * The two-mode signal Y2 of Su et al. (2023), decomposed with a phase from all harmonics and with
 * the paper's.
 */
@Plugin(
    type = Experiment.class,
    name = "samd-y2",
    description = "Errors of the two modes of Y2 under samd-mhrd, at three noise levels.")
public final class TwoModeExperiment implements Experiment {
  static final String STEPS = "samd-mhrd modes=2";

  /** The ends, where the paper's transform is unreliable, are left out of the score. */
  private static final double FROM_SECONDS = 5;

  private static final double TO_SECONDS = 45;

  @Override
  public void run(Bench bench) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (String steps : List.of(STEPS, STEPS + " criterion=gcv", STEPS + " phase=fundamental")) {
      for (String noise :
          steps.endsWith("gcv") ? List.of("snr=0") : List.of("noise=false", "snr=5", "snr=0")) {
        List<double[]> scores =
            IntStream.rangeClosed(1, bench.quick() ? 1 : 20)
                .mapToObj(
                    seed -> errors(bench.run("y2 " + noise + " seed=" + seed + " | " + steps)))
                .toList();
        List<Object> row =
            new ArrayList<>(
                List.of(
                    "`" + steps + "`",
                    noise.equals("noise=false")
                        ? "none"
                        : noise.substring("snr=".length()) + " dB"));
        for (int column = 0; column < 4; column++) {
          int index = column;
          double[] values = scores.stream().mapToDouble(score -> score[index]).toArray();
          row.add(
              String.format(
                  Locale.ROOT,
                  column < 2 ? "%.3f (%.3f)" : "%.4f (%.4f)",
                  Statistics.median(values),
                  Statistics.quantile(values, 1)));
        }
        rows.add(row);
      }
    }
    bench.table(
        "errors",
        List.of("Steps", "Noise", "Mode 1: median (worst)", "Mode 2", "Frequency 1", "Frequency 2"),
        rows);
    Result example = bench.run("y2 snr=0 seed=1 | " + STEPS);
    bench.picture("decomposition-0dB", example.get(Figure.class));
    bench.picture("against-truth-0dB", againstTruth(example));
  }

  /** Returns the relative errors of both modes, and then of both fundamental frequencies. */
  static double[] errors(Result result) {
    Components truth = result.get("y2", Components.class);
    IndexSeries frequencies = result.get("y2", IndexSeries.class);
    Ridges ridges = result.ridges();
    double[] errors = new double[4];
    for (int mode = 0; mode < 2; mode++) {
      errors[mode] =
          error(truth.time(), truth.channel(mode), result.components().channel(mode).toArray());
      errors[2 + mode] =
          error(
              truth.time(),
              frequencies.channel(mode),
              ridges.frequencyAt(ridges.modes().get(mode).get(0), truth.time()));
    }
    return errors;
  }

  private static double error(TimeAxis time, Channel truth, double[] estimate) {
    int from = time.nearest(FROM_SECONDS);
    double[] scored = truth.toArray(from, time.nearest(TO_SECONDS));
    double misfit =
        IntStream.range(0, scored.length)
            .mapToDouble(n -> Math.pow(estimate[from + n] - scored[n], 2))
            .sum();
    return Math.sqrt(misfit / Arrays.stream(scored).map(x -> x * x).sum());
  }

  private static Figure againstTruth(Result result) {
    Components truth = result.get("y2", Components.class);
    int from = truth.time().nearest(24);
    int to = truth.time().nearest(27);
    TimeAxis time = truth.time().slice(from, to);
    List<Panel> panels =
        new ArrayList<>(
            List.of(Panel.lines("Signal", time, List.of(result.signal().only().slice(from, to)))));
    for (String mode : List.of("mode1", "mode2")) {
      panels.add(
          Panel.lines(
              mode,
              time,
              List.of(
                  truth.channel(mode).slice(from, to).withName("true"),
                  result.components().channel(mode).slice(from, to).withName("found"))));
    }
    return Figure.of("Y2 at 0 dB, where the harmonics cross", panels);
  }
}
