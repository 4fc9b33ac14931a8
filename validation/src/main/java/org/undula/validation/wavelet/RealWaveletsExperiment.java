package org.undula.validation.wavelet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * The wavelet transforms, de-shape and coherence on the BIDMC recordings, against the bedside
 * monitor's rates.
 */
@Plugin(
    type = Experiment.class,
    name = "wavelets",
    description =
        "Heart rate by cwt, cwt-sst and deshape, and coherence of pulse wave and breathing, on BIDMC.")
public final class RealWaveletsExperiment implements Experiment {
  private static final String BAND = " fmin=0.5 fmax=8";

  /** For SciJava. */
  public RealWaveletsExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    List<List<Object>> rates = new ArrayList<>();
    List<List<Object>> coherences = new ArrayList<>();
    for (String record : bench.quick() ? List.of("01") : List.of("01", "02")) {
      Signal signals = bench.undula().open(bench.data("bidmc/bidmc_" + record + "_Signals.csv"));
      Signal monitor = bench.undula().open(bench.data("bidmc/bidmc_" + record + "_Numerics.csv"));
      List<List<Panel>> columns = new ArrayList<>();
      for (String channel : List.of("PLETH", "II")) {
        List<Object> row = new ArrayList<>(List.of(record, channel));
        List<Panel> panels = new ArrayList<>();
        for (String transform : List.of("stft length=15", "cwt", "cwt-sst", "deshape length=15")) {
          Result result =
              bench.run(
                  "select channels="
                      + channel
                      + " | detrend | "
                      + transform
                      + BAND
                      + " hop=0.12 | ridge",
                  signals);
          row.add(medianError(result.ridges(), monitor));
          panels.add(Panel.image(bench.run("tfr-crop start=100 end=160", result.tfr()).tfr()));
        }
        rates.add(row);
        columns.add(panels);
      }
      bench.picture(
          "transforms-" + record,
          new Figure("BIDMC " + record + ": pulse wave (left) and ECG (right)", columns));
      coherences.add(coherence(record, signals, monitor, bench));
    }
    bench.table(
        "heart-rate-error",
        List.of("Record", "Channel", "stft (beats/min)", "cwt", "cwt-sst", "deshape"),
        rates);
    bench.table(
        "coherence",
        List.of(
            "Record",
            "Monitor (breaths/min)",
            "Most coherent (cycles/min)",
            "Coherence",
            "Chance level"),
        coherences);
  }

  private static double medianError(Ridges ridges, Signal monitor) {
    double[] hz = ridges.frequencyAt(ridges.get(0), monitor.time());
    double[] perMinute = monitor.channel("HR").toArray();
    return Statistics.median(
        IntStream.range(0, hz.length)
            .mapToDouble(i -> Math.abs(60 * hz[i] - perMinute[i]))
            .toArray());
  }

  private static List<Object> coherence(String record, Signal signals, Signal monitor, Bench bench)
      throws IOException {
    Result result =
        bench.run(
            "select channels=RESP,PLETH | coherence fmin=0.05 fmax=3 | phase-difference fmin=0.05 fmax=3",
            signals);
    bench.picture(
        "coherence-" + record,
        Figure.of(
            "BIDMC " + record + ": breathing and pulse wave",
            List.of(Panel.image(result.get("coherence", Tfr.class)), Panel.image(result.tfr()))));
    Table table = result.table();
    Span breathing = result.tfr().frequency().band(0.1, 0.7);
    int best =
        IntStream.range(breathing.from(), breathing.to())
            .boxed()
            .max(Comparator.comparingDouble(table.column("coherence")::number))
            .orElseThrow();
    return List.of(
        record,
        Statistics.median(monitor.channel("RESP").toArray()),
        60 * table.column("frequency_hz").number(best),
        table.column("coherence").number(best),
        table.column("chance_level").number(best));
  }
}
