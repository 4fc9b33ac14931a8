package org.undula.validation.events;

import java.util.List;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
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
        "Right with ten trials, each within two samples of its event. Declined with a warning about the pulses.");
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
        // A cycle of 0.1 s puts the filter's edge at 40 Hz.
        for (Spoiler spoiler :
            List.of(Spoiler.OFFSET, Spoiler.LOW_PASS, Spoiler.GAPS, Spoiler.BAD_FRAMES)) {
          mark(bench, card, name + ", " + spoiler, spoiler.apply(signal, 0.1));
        }
      }
    }
  }

  private static void mark(Bench bench, Card card, String record, Signal signal) {
    Result result = bench.run("epochs trigger=STI before=0.2 after=0.5", signal);
    double[] onsets = result.get(Ensemble.class).traits().get(1).toArray();
    boolean warned = result.warnings().stream().anyMatch(text -> text.contains("pulses"));
    double error =
        IntStream.range(0, onsets.length)
            .mapToDouble(i -> Math.abs(onsets[i] - FIRST_SECONDS - i * SPACING_SECONDS))
            .max()
            .orElseThrow();
    card.mark(
        record, Level.of(onsets.length == EVENTS && error <= 2 / signal.rateHz(), warned), error);
  }
}
