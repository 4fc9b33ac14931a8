package org.undula.validation.beats;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;

/** Scores {@code fetal-ecg} on leads that hold no child. */
@Plugin(type = Sheet.class, name = "fetal-ecg-adults")
public final class OneHeartSheet implements Sheet {
  private static final List<List<String>> ADULTS =
      List.of(
          List.of("MIT-BIH 100", "formats/wfdb/100.hea", "MLII,V5"),
          List.of("v102s", "formats/wfdb/v102s.hea", "II,V"),
          List.of("a103l", "formats/mat/a103l.hea", "II,V"),
          List.of("BIDMC 01", "bidmc/bidmc_01_Signals.csv", "II,V,AVR"),
          List.of("BIDMC 02", "bidmc/bidmc_02_Signals.csv", "II,V,AVR"),
          List.of("resting", "resting/ecg-and-belt.csv.gz", "ECG"));

  @Override
  public About about() {
    return new About(
        "fetal-ecg",
        "The fifth minute of six adult ECGs (PhysioNet and NeuroKit), and noise.",
        "Fetal beats",
        "Right with no fetal beat, and with one heart in an ECG and none in noise. Declined if no heart is found in an ECG.");
  }

  @Override
  public void score(Bench bench, Card card) {
    for (List<String> adult : ADULTS) {
      Signal leads = bench.undula().open(bench.data(adult.get(1)), Map.of("channel", adult.get(2)));
      mark(
          bench,
          card,
          adult.get(0),
          leads.slice((int) (240 * leads.rateHz()), (int) (299 * leads.rateHz())),
          1);
    }
    Random random = new Random(1);
    List<Channel> noise =
        IntStream.range(0, 4)
            .mapToObj(
                c ->
                    Channel.of(
                        "lead" + c,
                        "uV",
                        random.doubles(15000).map(u -> random.nextGaussian()).toArray()))
            .toList();
    mark(bench, card, "white noise", Signal.of(250, noise), 0);
    mark(
        bench,
        card,
        "smooth noise",
        bench.run("butterworth fmax=12", Signal.of(250, noise)).signal(),
        0);
  }

  private static void mark(Bench bench, Card card, String name, Signal leads, int hearts) {
    Result result = bench.run("fetal-ecg", leads);
    double found = Marks.measure(result, "hearts");
    card.mark(
        name, Level.of(found == hearts, found < hearts), Marks.measure(result, "fetal_beats"));
  }
}
