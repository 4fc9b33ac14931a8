package org.undula.validation.beats;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Event;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores the beats of ECGs and pulse waves. */
@Plugin(type = Sheet.class, name = "beats-ecg")
public final class BeatsSheet implements Sheet {
  private static final double GOOD_F1 = 0.995;

  /** A pulse wave lacks the weakest beats, and its delay varies. */
  private static final double GOOD_PULSE_F1 = 0.97;

  @Override
  public About about() {
    return new About(
        "beats",
        "MIT-BIH record 100 with its publishers' beats (Moody and Mark 2001), also spoilt. Pulse waves of two BIDMC patients (Pimentel et al. 2016) against the beats that `beats` finds in their ECGs, less the median delay. The method was designed without BIDMC 02.",
        "F1 at 50 ms",
        "Right with an F1 of at least 0.995, or 0.97 for a pulse wave. Declined with a warning.");
  }

  @Override
  public void score(Bench bench, Card card) {
    Signal both = bench.undula().open(bench.data("formats/wfdb/100.hea"));
    List<Event> marks = both.events().stream().filter(e -> e.label().matches("[NAV]")).toList();
    double[] reference = marks.stream().mapToDouble(Event::onsetSeconds).toArray();
    Signal lead = both.withChannels(List.of(both.channel("MLII")));
    Result result = bench.run("beats", lead);
    card.total("F1 on record 100", mark(card, "100 MLII", result, reference));
    double[] doubtful = result.table("beats").column("doubtful").toArray();
    double[] times = Marks.times(result, "beats");
    card.total(
        "F1 of its doubtful beats against its ectopic ones",
        Marks.f1(
            IntStream.range(0, times.length)
                .filter(b -> doubtful[b] == 1)
                .mapToDouble(b -> times[b])
                .toArray(),
            marks.stream()
                .filter(e -> !e.label().equals("N"))
                .mapToDouble(Event::onsetSeconds)
                .toArray()));
    mark(
        card,
        "100 V5",
        bench.run("beats", both.withChannels(List.of(both.channel("V5")))),
        reference);
    Signal part = lead.slice(0, (int) (300 * lead.rateHz()));
    for (Spoiler spoiler : Spoiler.values()) {
      Signal spoilt = spoiler.apply(part, 0.8);
      mark(
          card,
          "100 MLII, " + spoiler,
          bench.run("beats", spoilt),
          Marks.before(spoilt.time().durationSeconds(), reference));
    }
    for (String patient : List.of("01", "02")) {
      Signal signal =
          bench
              .undula()
              .open(
                  bench.data("bidmc/bidmc_" + patient + "_Signals.csv"),
                  Map.of("channel", "II,PLETH"));
      double[] ecg =
          Marks.times(
              bench.run("beats", signal.withChannels(List.of(signal.channel("II")))), "beats");
      Result pulse = bench.run("beats", signal.withChannels(List.of(signal.channel("PLETH"))));
      double[] waves = Marks.times(pulse, "beats");
      double delay =
          Statistics.median(
              Arrays.stream(waves)
                  .map(t -> t - ecg[Math.max(0, Math.abs(Arrays.binarySearch(ecg, t) + 1) - 1)])
                  .toArray());
      double f1 = Marks.f1(Arrays.stream(waves).map(t -> t - delay).toArray(), ecg);
      card.mark(
          "BIDMC " + patient + " pulse wave",
          Level.of(f1 >= GOOD_PULSE_F1, !pulse.warnings().isEmpty()),
          f1);
    }
  }

  private static double mark(Card card, String name, Result result, double[] reference) {
    double f1 = Marks.f1(Marks.times(result, "beats"), reference);
    card.mark(name, Level.of(f1 >= GOOD_F1, !result.warnings().isEmpty()), f1);
    return f1;
  }
}
