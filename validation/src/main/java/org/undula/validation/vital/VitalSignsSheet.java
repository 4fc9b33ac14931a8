package org.undula.validation.vital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Statistics;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores both rates of vital-signs, and that it gives none where there is none. */
@Plugin(type = Sheet.class, name = "vital-signs-chest")
public final class VitalSignsSheet implements Sheet {
  private static final String RECIPE = "vital-signs";
  private static final String PULSE = "pulse_per_min";
  private static final String BREATHING = "breathing_per_min";

  /** The length and rate of the altered records, which keep the sheet quick. */
  private static final String SHORTENED = "crop end=200 | resample rate=25";

  @Override
  public About about() {
    return new About(
        RECIPE,
        "The chest's impedance of "
            + Patient.CREDIT
            + ", against the upstrokes of their PPG and the publishers' breath marks; NeuroKit's resting belt against its ECG; and 20 s of radar against its spectral peaks. Some are also spoilt, hold their breath for 30 s, or have the heart or the breathing filtered out.",
        "Mean absolute error (1/min), or the share of the time with a rate where there is none",
        String.format(Locale.ROOT, TrueRate.Match.RULE, 10)
            + " Breathing may be off by 20%. What was filtered out is right if at most a twentieth of the time has a rate. "
            + Fault.RULE);
  }

  @Override
  public void score(Bench bench, Card card) {
    List<TrueRate.Match> pulses = new ArrayList<>();
    List<TrueRate.Match> breaths = new ArrayList<>();
    for (Patient patient : Patient.all(bench)) {
      TrueRate pulse = patient.pulse();
      IndexSeries index = bench.run(RECIPE, patient.only("RESP")).index();
      pulses.add(pulse.match(index, PULSE, 0.1).mark(card, patient.name() + " pulse"));
      breaths.add(
          patient
              .breathing()
              .match(index, BREATHING, 0.2)
              .mark(card, patient.name() + " breathing"));
      if (pulses.size() % 2 == 0) {
        altered(bench, card, patient, pulse);
      }
    }
    Signal resting = bench.undula().open(bench.data("resting/ecg-and-belt.csv.gz"));
    pulses.add(
        Patient.upstrokes(resting.withChannels(List.of(resting.channel("ECG"))), 30)
            .match(bench, RECIPE, resting.withChannels(List.of(resting.channel("RSP"))), PULSE, 0.1)
            .mark(card, "resting pulse"));
    TrueRate.Match.total(card, "Pulse", pulses);
    TrueRate.Match.total(card, "Breathing", breaths);
    Signal radar = bench.undula().open(bench.data("radar/phase.csv"));
    IndexSeries index = bench.run(RECIPE, radar).index();
    TrueRate.steady(60 * 1.16, radar, 10).match(index, PULSE, 0.1).mark(card, "radar pulse");
    TrueRate.steady(60 * 0.25, radar, 10)
        .match(index, BREATHING, 0.2)
        .mark(card, "radar breathing");
    Signal airflow = bench.undula().open(bench.data("hard/airflow.csv.gz"));
    index = bench.run(RECIPE, airflow).index();
    TrueRate.steady(10, airflow, Patient.BREATH_WINDOW_SECONDS)
        .match(index, BREATHING, 0.2)
        .mark(card, "airflow breathing");
    absent(card, "airflow pulse", index, PULSE);
  }

  private static void altered(Bench bench, Card card, Patient patient, TrueRate pulse) {
    String name = patient.name();
    Signal chest = bench.run(SHORTENED, patient.only("RESP")).signal();
    absent(
        card,
        name + " pulse, heart filtered out",
        bench.run(RECIPE, withoutHeart(chest)).index(),
        PULSE);
    Signal heart = bench.run("butterworth fmin=0.9 order=8", chest).signal();
    IndexSeries index = bench.run(RECIPE, heart).index();
    absent(card, name + " breathing, breathing filtered out", index, BREATHING);
    pulse.match(index, PULSE, 0.1).mark(card, name + " pulse, breathing filtered out");
    Fault.mark(
        card,
        name + " breathing, held breath",
        bench.run(RECIPE, held(chest, heart)).index(),
        BREATHING);
    if (name.equals("13")) {
      for (Spoiler spoiler : Spoiler.values()) {
        Signal spoilt = spoiler.apply(chest, patient.breathing().periodSeconds());
        pulse.match(bench, RECIPE, spoilt, PULSE, 0.1).mark(card, name + " pulse, " + spoiler);
        patient
            .breathing()
            .match(bench, RECIPE, spoilt, BREATHING, 0.2)
            .mark(card, name + " breathing, " + spoiler);
      }
    }
  }

  /** Noise of a hundredth of the breathing hides what the filter leaves of the heart. */
  private static Signal withoutHeart(Signal chest) {
    double[] values = new Butterworth(8, 0, 0.7 / chest.rateHz()).apply(chest.only().toArray());
    double size = 0.01 * Statistics.deviation(values);
    Random random = new Random(values.length);
    Arrays.setAll(values, i -> values[i] + size * random.nextGaussian());
    return Signal.of(values, chest.rateHz());
  }

  /** The chest stays where it was for 30 s, and carries only its fast part. */
  private static Signal held(Signal chest, Signal heart) {
    double[] values = chest.only().toArray();
    int from = chest.time().nearest(Fault.FROM_SECONDS);
    double level = values[from];
    for (int i = from; i < chest.time().nearest(Fault.TO_SECONDS); i++) {
      values[i] = level + heart.only().get(i);
    }
    return Signal.of(values, chest.rateHz());
  }

  private static void absent(Card card, String record, IndexSeries index, String column) {
    double invented = TrueRate.coverage(index, column, t -> true);
    card.mark(record, Level.of(invented <= 0.05, false), invented);
  }
}
