package org.undula.validation.vital;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores pulse-rate on people at rest. */
@Plugin(type = Sheet.class, name = "pulse-rate-rest")
public final class PulseRateSheet implements Sheet {
  private static final String RECIPE = "pulse-rate";
  private static final String COLUMN = "mode1_per_min";
  private static final double TOLERANCE = 0.1;

  @Override
  public About about() {
    return new About(
        RECIPE,
        "The PPGs of "
            + Patient.CREDIT
            + " and NeuroKit's resting ECG, against their upstrokes in windows of 10 s; two patients' PPG and ECG against the bedside monitor. Two PPGs are also spoilt, and four have 30 s replaced by a fault.",
        "Mean absolute error (1/min), or the share of a fault that has a rate",
        String.format(Locale.ROOT, TrueRate.Match.RULE, 10) + " " + Fault.RULE);
  }

  @Override
  public boolean hasQuickPart() {
    return true;
  }

  @Override
  public void score(Bench bench, Card card) {
    List<TrueRate.Match> plain = new ArrayList<>();
    for (Patient patient : Patient.all(bench)) {
      Signal wave = patient.only("PLETH");
      TrueRate truth = patient.pulse();
      IndexSeries index = bench.run(RECIPE, wave).index();
      plain.add(truth.match(index, COLUMN, TOLERANCE).mark(card, patient.name()));
      if (bench.quick()) {
        return;
      }
      if (patient.name().startsWith("0")) {
        TrueRate monitor = monitor(bench, patient.name());
        monitor.match(index, COLUMN, TOLERANCE).mark(card, patient.name() + ", monitor");
        monitor
            .match(bench, RECIPE, patient.only("II"), COLUMN, TOLERANCE)
            .mark(card, patient.name() + ", ECG and monitor");
      }
      Signal part = wave.slice(0, wave.time().nearest(200));
      if (plain.size() % 4 == 2) {
        for (Spoiler spoiler : Spoiler.values()) {
          truth
              .match(bench, RECIPE, spoiler.apply(part, truth.periodSeconds()), COLUMN, TOLERANCE)
              .mark(card, patient.name() + ", " + spoiler);
        }
      }
      if (plain.size() % 2 == 1) {
        for (Fault fault : Fault.values()) {
          Fault.mark(
              card,
              patient.name() + ", " + fault,
              bench.run(RECIPE, fault.spliceInto(part)).index(),
              COLUMN);
        }
      }
    }
    TrueRate.Match.total(card, "PPG", plain);
    Signal ecg =
        bench.undula().open(bench.data("resting/ecg-and-belt.csv.gz"), Map.of("channel", "ECG"));
    Patient.upstrokes(ecg, 30)
        .match(bench, RECIPE, ecg, COLUMN, TOLERANCE)
        .mark(card, "resting ECG");
  }

  private static TrueRate monitor(Bench bench, String name) {
    Channel rate =
        bench
            .undula()
            .open(bench.data("bidmc/bidmc_" + name + "_Numerics.csv"), Map.of("channel", "HR"))
            .only();
    return new TrueRate(
        IntStream.range(0, rate.size() - 1)
            .mapToObj(second -> new TrueRate.Stretch(second, second + 1, rate.get(second)))
            .toList());
  }
}
