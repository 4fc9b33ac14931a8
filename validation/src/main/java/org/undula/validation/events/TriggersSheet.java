package org.undula.validation.events;

import java.util.List;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.data.Signal;
import org.undula.study.Ensemble;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores the trials that are cut at the pulses of a troubled trigger channel. */
@Plugin(type = Sheet.class, name = "epochs-triggers")
public final class TriggersSheet implements Sheet {
  private static final double FIRST_SECONDS = 3;
  private static final double SPACING_SECONDS = 4;
  private static final int EVENTS = 10;

  @Override
  public About about() {
    return new About(
        "epochs trigger=STI",
        "Two made-up trigger channels in `hard`, one with a late bit and one active low, as they are and spoilt.",
        "Largest error of an onset (s)",
        "Right with ten trials, each within two samples of its event.");
  }

  @Override
  public boolean hasQuickPart() {
    return true;
  }

  @Override
  public void score(Bench bench, Card card) {
    for (String name : List.of("trigger-late-bit", "trigger-active-low")) {
      Signal signal = bench.undula().open(bench.data("hard/" + name + ".csv.gz"));
      mark(bench, card, name, signal);
      if (!bench.quick()) {
        mark(bench, card, name + ", offset", Spoiler.OFFSET.apply(signal, SPACING_SECONDS));
      }
    }
  }

  private static void mark(Bench bench, Card card, String record, Signal signal) {
    Ensemble trials =
        bench.run("epochs trigger=STI before=0.2 after=0.5", signal).get(Ensemble.class);
    double[] onsets = trials.traits().get(1).toArray();
    double error =
        IntStream.range(0, onsets.length)
            .mapToDouble(i -> Math.abs(onsets[i] - FIRST_SECONDS - i * SPACING_SECONDS))
            .max()
            .orElseThrow();
    card.mark(
        record, Level.of(onsets.length == EVENTS && error <= 2 / signal.rateHz(), false), error);
  }
}
