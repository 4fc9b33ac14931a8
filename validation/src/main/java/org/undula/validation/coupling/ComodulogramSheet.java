package org.undula.validation.coupling;

import java.util.List;
import org.scijava.plugin.Plugin;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores the comodulogram on two recordings whose coupling is known. */
@Plugin(type = Sheet.class, name = "comodulogram-lfp")
public final class ComodulogramSheet implements Sheet {
  private static final double THETA_HZ = 8;

  @Override
  public About about() {
    return new About(
        "comodulogram",
        "90 s from each of two rats' hippocampus (Tort et al. 2010; Scheffer-Teixeira et al. 2012), in which 8 Hz modulates 80 Hz and 140 Hz. Their first 20 s are also spoilt.",
        "Frequency of the amplitude (Hz)",
        "Right if p is at most 0.05 and both frequencies are within 15%. Declined if the record is refused or p is higher.");
  }

  @Override
  public void score(Bench bench, Card card) {
    Signal both = bench.undula().open(bench.data("lfp/hippocampus.csv.gz"));
    for (Channel channel : both.channels()) {
      double fastHz = channel.name().equals("hfo") ? 140 : 80;
      Signal signal = both.withChannels(List.of(channel));
      mark(bench, card, channel.name(), signal, fastHz);
      Signal start = signal.slice(0, signal.time().nearest(20));
      mark(bench, card, channel.name() + ", 20 s", start, fastHz);
      for (Spoiler spoiler :
          List.of(
              Spoiler.CUT_TO_5_CYCLES,
              Spoiler.BAD_FRAMES,
              Spoiler.GAPS,
              Spoiler.OFFSET,
              Spoiler.STEP)) {
        mark(
            bench,
            card,
            channel.name() + ", " + spoiler,
            spoiler.apply(start, 1 / THETA_HZ),
            fastHz);
      }
    }
  }

  private static void mark(Bench bench, Card card, String record, Signal signal, double fastHz) {
    Table summary;
    try {
      summary = bench.run("comodulogram", signal).table("summary");
    } catch (UndulaException refusal) {
      card.mark(record, Level.DECLINED, Double.NaN);
      return;
    }
    boolean coupled = summary.column("coupled").number(0) == 1;
    double found = summary.column("amplitude_hz").number(0);
    double off =
        Math.max(
            Math.abs(found / fastHz - 1),
            Math.abs(summary.column("phase_hz").number(0) / THETA_HZ - 1));
    card.mark(record, Level.of(coupled && off <= 0.15, !coupled), found);
  }
}
