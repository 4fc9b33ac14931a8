package org.undula.validation.core;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Ridges;
import org.undula.dsp.Statistics;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** Scores the default settings on the hardest cell of the Y1 grid. */
@Plugin(
    type = Experiment.class,
    name = "weak-fundamental",
    description =
        "mhrd against the single-ridge baseline on Y1 (D1 0.1, 0 dB), with default settings")
public final class WeakFundamental implements Experiment {
  private static final List<String> DETECTORS =
      List.of("mhrd harmonics=3 fmin=0.3 fmax=6", "ridge count=3 fmin=0.3");

  @Override
  public void run(Bench bench) throws IOException {
    int records = bench.quick() ? 4 : 100;
    double[][] errors = new double[DETECTORS.size()][records];
    bench
        .job()
        .forEach(
            records,
            seed -> {
              Result made = bench.run("y1 d1=0.1 snr=0 seed=" + seed + " | sst order=2");
              double[] truth = made.index().only().toArray();
              for (int d = 0; d < errors.length; d++) {
                Ridges ridges = bench.run(DETECTORS.get(d), made.tfr()).ridges();
                double[] found = ridges.frequencyAt(ridges.get(0), made.index().time());
                double difference = 0;
                double norm = 0;
                for (int i = made.index().time().nearest(5);
                    i < made.index().time().nearest(35);
                    i++) {
                  difference += Math.pow(found[i] - truth[i], 2);
                  norm += truth[i] * truth[i];
                }
                errors[d][seed] = Math.sqrt(difference / norm);
              }
            });
    bench.table(
        "weak-fundamental",
        List.of("After sst order=2", "Median error, 5-35 s", "90th percentile", "Worst", "Records"),
        IntStream.range(0, errors.length)
            .mapToObj(
                d ->
                    List.<Object>of(
                        DETECTORS.get(d),
                        Statistics.median(errors[d]),
                        Statistics.quantile(errors[d], 0.9),
                        Statistics.quantile(errors[d], 1),
                        records))
            .toList());
  }
}
