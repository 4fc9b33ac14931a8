package org.undula.validation.beats;

import java.util.List;
import java.util.Map;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores the variability of a resting ECG against NeuroKit2's. */
@Plugin(type = Sheet.class, name = "beats-resting")
public final class RestingSheet implements Sheet {
  /** What {@code ecg_clean}, {@code ecg_peaks} and {@code hrv_time} give with their defaults. */
  private record Peer(int beats, double meanSeconds, double sdnnMs, double rmssdMs) {}

  private static final Peer WHOLE = new Peer(478, 1.06002, 83.557, 64.642);
  private static final Peer FIRST_240_S = new Peer(229, 1.04851, 80.950, 61.894);

  @Override
  public About about() {
    return new About(
        "beats",
        "NeuroKit's resting ECG, against NeuroKit2 0.2.13, which times beats to whole samples of 10 ms; also spoilt, and after `samd-mhrd`.",
        "Largest relative difference in mean interval, SDNN and RMSSD",
        "Right within 3% and one beat; after `samd-mhrd`, also with under 15% of the variance in the residue. Declined with a warning.");
  }

  @Override
  public boolean hasQuickPart() {
    return true;
  }

  @Override
  public void score(Bench bench, Card card) {
    Signal ecg =
        bench.undula().open(bench.data("resting/ecg-and-belt.csv.gz"), Map.of("channel", "ECG"));
    Signal part = ecg.slice(0, 24000);
    mark(card, "first 240 s", bench.run("beats", part), FIRST_240_S, true);
    if (bench.quick()) {
      return;
    }
    mark(card, "whole", bench.run("beats", ecg), WHOLE, true);
    for (Spoiler spoiler :
        List.of(Spoiler.BAD_FRAMES, Spoiler.GAPS, Spoiler.LOW_PASS, Spoiler.OFFSET, Spoiler.STEP)) {
      mark(
          card,
          "first 240 s, " + spoiler,
          bench.run("beats", spoiler.apply(part, 1)),
          FIRST_240_S,
          true);
    }
    Result fitted = bench.run("samd-mhrd | beats", ecg);
    double left =
        Math.pow(
            Statistics.deviation(fitted.components().channel("residue").toArray())
                / Statistics.deviation(ecg.only().toArray()),
            2);
    mark(card, "whole, after samd-mhrd", fitted, WHOLE, left < 0.15);
    card.total("Share of the variance that samd-mhrd leaves", left);
  }

  private static void mark(Card card, String name, Result result, Peer peer, boolean fits) {
    double error =
        Math.max(
            Math.abs(Marks.measure(result, "mean_interval_s") / peer.meanSeconds() - 1),
            Math.max(
                Math.abs(Marks.measure(result, "sdnn_ms") / peer.sdnnMs() - 1),
                Math.abs(Marks.measure(result, "rmssd_ms") / peer.rmssdMs() - 1)));
    boolean right =
        fits && error <= 0.03 && Math.abs(Marks.measure(result, "beats") - peer.beats()) <= 1;
    card.mark(name, Level.of(right, !result.warnings().isEmpty()), error);
  }
}
