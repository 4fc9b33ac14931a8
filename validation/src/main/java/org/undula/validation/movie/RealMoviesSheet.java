package org.undula.validation.movie;

import java.util.Map;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Data;
import org.undula.read.ReadOptions;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;

/** Scores the recipes on five real movies, each read from its file as a user would. */
@Plugin(type = Sheet.class, name = "movies")
public final class RealMoviesSheet implements Sheet {
  private static final double[] BEATS = {0.8, 2.4, 4.0};

  @Override
  public About about() {
    return new About(
        "rhythm-maps, waves, contractions",
        "The movies in `movies`: a slice of the brain's clock (SpyBOAT), cilia (Cilialyzer), a medaka's heart (FEHAT), waves in a cell's cortex (waveAnalysis) and a heart muscle cell (Sarc-Graph). The answers are from our own spectra and frame differences.",
        "Error of the period (%), or of the worst beat (s)",
        "Right with the median period within 5%, or with each of the three beats within 0.1 s. Declined if there is none.");
  }

  @Override
  public boolean hasQuickPart() {
    return true;
  }

  @Override
  public void score(Bench bench, Card card) {
    period(bench, card, "rhythm-maps", "scn-slice", Map.of("rate", "1/h"), 24 * 3600);
    period(bench, card, "rhythm-maps", "embryo-heart", Map.of(), 60 / 170.0);
    if (!bench.quick()) {
      period(bench, card, "rhythm-maps", "cilia", Map.of(), 1 / 7.0);
      period(bench, card, "rhythm-maps", "embryo-heart", Map.of("rate", 13), 60 / 170.0);
      period(bench, card, "waves", "cortical-waves", Map.of(), 76);
      period(bench, card, "waves", "cortical-waves", Map.of("channel", 2), 76);
      period(bench, card, "rhythm-maps", "cardiomyocyte", Map.of(), 1.6);
    }
    double[] peaks =
        run(bench, "contractions", "cardiomyocyte", Map.of())
            .episodes()
            .table()
            .column("peak_s")
            .toArray();
    double error =
        peaks.length != BEATS.length
            ? Double.NaN
            : IntStream.range(0, peaks.length)
                .mapToDouble(i -> Math.abs(peaks[i] - BEATS[i]))
                .max()
                .orElseThrow();
    card.mark("contractions cardiomyocyte", Level.of(error <= 0.1, peaks.length == 0), error);
    card.total("Largest error of a beat's time (s)", error);
  }

  private static void period(
      Bench bench, Card card, String recipe, String name, Map<String, ?> options, double seconds) {
    double error =
        100 * Math.abs(Film.measure(run(bench, recipe, name, options), "period_s") / seconds - 1);
    card.mark(
        recipe + " " + name + (options.isEmpty() ? "" : " " + options),
        Level.of(error <= 5, Double.isNaN(error)),
        error);
  }

  private static Result run(Bench bench, String recipe, String name, Map<String, ?> options) {
    return bench.run(
        recipe,
        bench
            .undula()
            .read(bench.data("movies/" + name + ".tif"), ReadOptions.of(options), bench.job())
            .toArray(Data[]::new));
  }
}
