package org.undula.validation.decomp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * The synthetic experiment of Bayram (2020): the smooth estimate against the best Hamming filter.
 */
@Plugin(
    type = Experiment.class,
    name = "smooth-transient",
    description = "Smooth/transient decomposition against Hamming filters, over 20 trials.")
public final class SmoothTransientExperiment implements Experiment {
  private static final int SAMPLES = 5000;

  @Override
  public void run(Bench bench) throws IOException {
    List<SmoothTransientRecord> records = records(bench.quick() ? 2 : 20);
    double[] hamming = hammingErrors(records);
    List<List<Object>> rows = new ArrayList<>();
    rows.add(row(bench, "smooth-transient", records));
    rows.add(row(bench, "smooth-transient period=40", records));
    // The paper's solver takes far longer, so it is compared on a few trials.
    List<SmoothTransientRecord> few = records.subList(0, bench.quick() ? 1 : 4);
    rows.add(row(bench, "smooth-transient period=40", few));
    rows.add(row(bench, "smooth-transient period=40 solver=douglas-rachford", few));
    rows.add(row("Best Hamming filter", hamming, hamming));
    rows.add(
        row(
            "No filter",
            records.stream()
                .mapToDouble(trial -> trial.error(trial.signal().only().toArray()))
                .toArray(),
            hamming));
    bench.table(
        "errors", List.of("Method", "Mean MSE", "Least", "Most", "Ratio to Hamming", "Wins"), rows);
    bench.picture(
        "first-trial",
        figure(
            records.get(0), bench.run("smooth-transient", records.get(0).signal()).components()));
  }

  static List<SmoothTransientRecord> records(int trials) {
    return IntStream.rangeClosed(1, trials)
        .mapToObj(seed -> SmoothTransientRecord.draw(SAMPLES, seed))
        .toList();
  }

  static double[] hammingErrors(List<SmoothTransientRecord> records) {
    return records.stream()
        .mapToDouble(
            trial ->
                IntStream.of(61, 81, 101, 121)
                    .mapToDouble(taps -> trial.error(trial.hamming(taps)))
                    .min()
                    .orElseThrow())
        .toArray();
  }

  private static List<Object> row(Bench bench, String steps, List<SmoothTransientRecord> records) {
    double[] errors =
        records.stream()
            .mapToDouble(
                trial ->
                    trial.error(
                        bench.run(steps, trial.signal()).components().channel("smooth").toArray()))
            .toArray();
    return row("`" + steps + "`", errors, hammingErrors(records));
  }

  private static List<Object> row(String method, double[] errors, double[] hamming) {
    long wins = IntStream.range(0, errors.length).filter(i -> errors[i] < hamming[i]).count();
    return List.of(
        method,
        Statistics.mean(errors),
        Statistics.quantile(errors, 0),
        Statistics.quantile(errors, 1),
        Statistics.mean(errors) / Statistics.mean(hamming),
        wins + " of " + errors.length);
  }

  private static Figure figure(SmoothTransientRecord trial, Components parts) {
    TimeAxis time = parts.time();
    Channel truth =
        Components.withResidue(trial.signal(), List.of(trial.smooth()))
            .channel(1)
            .withName("true transient");
    return Figure.of(
        "Smooth/transient decomposition, first trial",
        List.of(
            Panel.lines(
                    "Signal",
                    time,
                    List.of(
                        trial.signal().only(),
                        parts.detail("lower_envelope"),
                        parts.detail("upper_envelope")))
                .withHeight(2),
            Panel.lines("Smooth", time, List.of(trial.smooth(), parts.channel("smooth")))
                .withHeight(2),
            Panel.lines("Transient", time, List.of(truth, parts.channel("transient")))
                .withHeight(2)));
  }
}
