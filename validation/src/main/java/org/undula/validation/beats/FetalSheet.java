package org.undula.validation.beats;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores the fetal beats of abdominal recordings against their publishers' marks. */
@Plugin(type = Sheet.class, name = "fetal-ecg-challenge")
public final class FetalSheet implements Sheet {
  private static final double GOOD_F1 = 0.92;

  /** The records in which the child is faintest. */
  private static final List<String> FAINT = List.of("a01", "a07", "a09", "a11");

  @Override
  public About about() {
    return new About(
        "fetal-ecg",
        "13 records of the PhysioNet Challenge 2013, set A (Silva et al. 2013), with the publishers' fetal beats; the four faintest also lead by lead and played faster, and one spoilt. All 13 were used in designing the method.",
        "F1 of the fetal beats at 50 ms",
        "Right with an F1 of at least 0.92. Declined with a warning.");
  }

  @Override
  public void score(Bench bench, Card card) throws IOException {
    double[] scores = new double[13];
    for (int i = 0; i < scores.length; i++) {
      String name = String.format(Locale.ROOT, "a%02d", 2 * i + 1);
      Signal leads = bench.undula().open(bench.data("fetal-ecg/" + name + ".csv.gz"));
      double[] reference =
          Files.readAllLines(bench.data("fetal-ecg/reference/" + name + ".csv")).stream()
              .skip(1)
              .mapToDouble(Double::parseDouble)
              .toArray();
      scores[i] = mark(bench, card, name, leads, reference);
      if (FAINT.contains(name)) {
        for (Channel lead : leads.channels()) {
          mark(
              bench, card, name + ", " + lead.name(), leads.withChannels(List.of(lead)), reference);
        }
        mark(
            bench,
            card,
            name + ", a third faster",
            Signal.of(leads.rateHz() * 4 / 3, leads.channels()),
            Arrays.stream(reference).map(t -> t * 3 / 4).toArray());
      }
      if (name.equals("a21")) {
        spoil(bench, card, name, leads, reference);
      }
    }
    card.total("Mean F1", Statistics.mean(scores));
    card.total("Lowest F1", Statistics.quantile(scores, 0));
  }

  private static void spoil(Bench bench, Card card, String name, Signal leads, double[] reference) {
    for (Spoiler spoiler : List.of(Spoiler.BAD_FRAMES, Spoiler.GAPS, Spoiler.STEP)) {
      mark(bench, card, name + ", " + spoiler, spoiler.apply(leads, 1), reference);
    }
    mark(bench, card, name + ", 15 s", leads.slice(0, 3750), Marks.before(15, reference));
    mark(
        bench, card, name + ", one lead", leads.withChannels(List.of(leads.channel(0))), reference);
    mark(
        bench,
        card,
        name + ", at 1 kHz",
        bench.run("resample rate=1000", leads).signal(),
        reference);
    Random random = new Random(1);
    List<Channel> noisy = new ArrayList<>();
    List<Channel> humming = new ArrayList<>();
    for (Channel lead : leads.channels()) {
      double[] values = lead.toArray();
      noisy.add(
          Channel.of(
              lead.name(),
              lead.unit(),
              Arrays.stream(values).map(v -> v + 20 * random.nextGaussian()).toArray()));
      Arrays.setAll(
          values, n -> values[n] + 200 * Math.sin(2 * Math.PI * 50.03 * n / leads.rateHz()));
      humming.add(Channel.of(lead.name(), lead.unit(), values));
    }
    mark(bench, card, name + ", hum", leads.withChannels(humming), reference);
    mark(bench, card, name + ", drowned in noise", leads.withChannels(noisy), reference);
  }

  private static double mark(
      Bench bench, Card card, String name, Signal leads, double[] reference) {
    Result result = bench.run("fetal-ecg", leads);
    double f1 = Marks.f1(Marks.times(result, "fetal.beats"), reference);
    card.mark(name, Level.of(f1 >= GOOD_F1, !result.warnings().isEmpty()), f1);
    return f1;
  }
}
