package org.undula.validation.rhythm;

import java.util.List;
import org.scijava.plugin.Plugin;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores the count of rhythms in filtered noise and in one rhythm that wavers. */
@Plugin(type = Sheet.class, name = "rhythms-hard")
public final class LinesSheet implements Sheet {
  private static final double HZ = 1.3;

  @Override
  public About about() {
    return new About(
        "sst | rhythms",
        "Made-up filtered noise, and one wavering rhythm with three harmonics at several lengths and spoilt, from `hard`.",
        "Rhythms reported",
        "Right with no rhythm in the noise, and with just one of 1.3 ± 0.1 Hz in the other.");
  }

  @Override
  public void score(Bench bench, Card card) {
    Signal noise = bench.undula().open(bench.data("hard/filtered-noise.csv.gz"));
    for (String transform : List.of("sst", "sst fmin=1 fmax=25", "cwt", "cwt fmin=1 fmax=25")) {
      int count = bench.run(transform + " | rhythms", noise).ridges().modes().size();
      card.mark("filtered noise, " + transform, Level.of(count == 0, false), count);
    }
    Signal wavering = bench.undula().open(bench.data("hard/wavering.csv.gz"));
    for (int seconds : List.of(20, 60, 120, 200)) {
      Signal part = wavering.slice(0, (int) Math.round(seconds * wavering.rateHz()));
      mark(bench, card, "wavering, " + seconds + " s", part);
      mark(bench, card, "wavering, " + seconds + " s, offset", Spoiler.OFFSET.apply(part, 1 / HZ));
    }
    for (Spoiler spoiler :
        List.of(
            Spoiler.BAD_FRAMES,
            Spoiler.GAPS,
            Spoiler.LOW_PASS,
            Spoiler.STEP,
            Spoiler.CUT_TO_5_CYCLES)) {
      mark(
          bench,
          card,
          "wavering, " + spoiler,
          spoiler.apply(wavering.slice(0, wavering.size() / 3), 1 / HZ));
    }
  }

  private static void mark(Bench bench, Card card, String record, Signal signal) {
    Ridges ridges = bench.run("sst | rhythms", signal).ridges();
    int count = ridges.modes().size();
    card.mark(
        record,
        Level.of(count == 1 && Math.abs(ridges.get(0).frequency().median() - HZ) <= 0.1, false),
        count);
  }
}
