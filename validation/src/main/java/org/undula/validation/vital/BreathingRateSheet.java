package org.undula.validation.vital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores breathing-rate against marked breaths. */
@Plugin(type = Sheet.class, name = "breathing-rate-bidmc")
public final class BreathingRateSheet implements Sheet {
  private static final String RECIPE = "breathing-rate";
  private static final String COLUMN = "breaths_per_min";
  private static final double TOLERANCE = 0.2;

  /** Makes 13 to 21 breaths a minute a rat's 65 to 105. */
  private static final double RAT = 5;

  @Override
  public About about() {
    return new About(
        RECIPE,
        "The PPG and the chest's impedance of "
            + Patient.CREDIT
            + ", against the publishers' first set of breath marks in windows of 32 s, and `hard/airflow`. They are also spoilt, played five times faster like a rat's, and differentiated like a flow.",
        "Mean absolute error (1/min)",
        String.format(Locale.ROOT, TrueRate.Match.RULE, 20));
  }

  @Override
  public boolean hasQuickPart() {
    return true;
  }

  @Override
  public void score(Bench bench, Card card) {
    List<Patient> patients = Patient.all(bench);
    for (String channel : List.of("PLETH", "RESP")) {
      List<TrueRate.Match> plain = new ArrayList<>();
      for (Patient patient : patients) {
        String name = patient.name() + " " + channel;
        Signal signal = patient.only(channel);
        plain.add(mark(bench, card, name, signal, patient.breathing()));
        if (!bench.quick() && plain.size() % 2 == 1) {
          spoilt(bench, card, name, signal, patient.breathing());
        }
      }
      TrueRate.Match.total(card, channel.equals("RESP") ? "Trace" : "PPG", plain);
    }
    for (Patient patient : patients) {
      Signal trace = patient.only("RESP");
      mark(
          bench,
          card,
          patient.name() + " RESP, as a rat",
          Signal.of(RAT * trace.rateHz(), trace.channels()),
          patient.breathing().faster(RAT));
      mark(bench, card, patient.name() + " RESP, as a flow", flow(trace), patient.breathing());
    }
    Signal airflow = bench.undula().open(bench.data("hard/airflow.csv.gz"));
    TrueRate ten = TrueRate.steady(10, airflow, Patient.BREATH_WINDOW_SECONDS);
    mark(bench, card, "airflow", airflow, ten);
    if (!bench.quick()) {
      spoilt(bench, card, "airflow", airflow, ten);
    }
  }

  private static Signal flow(Signal trace) {
    double[] volume = trace.only().toArray();
    double[] flow = new double[volume.length];
    Arrays.setAll(flow, i -> volume[i] - volume[Math.max(0, i - 1)]);
    return trace.withChannels(List.of(Channel.of("flow", "", flow)));
  }

  private static void spoilt(Bench bench, Card card, String name, Signal signal, TrueRate truth) {
    for (Spoiler spoiler : Spoiler.values()) {
      // A filter at four times the breathing rate leaves no pulse wave.
      double period =
          spoiler == Spoiler.LOW_PASS && name.endsWith("PLETH") ? 1 : truth.periodSeconds();
      mark(bench, card, name + ", " + spoiler, spoiler.apply(signal, period), truth);
    }
  }

  private static TrueRate.Match mark(
      Bench bench, Card card, String name, Signal signal, TrueRate truth) {
    return truth.match(bench, RECIPE, signal, COLUMN, TOLERANCE).mark(card, name);
  }
}
