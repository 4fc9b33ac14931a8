package org.undula.validation.rhythm;

import static org.undula.validation.rhythm.Cells.HOUR;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Words;
import org.undula.data.Signal;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;

/** Scores the verdicts on other real cells, dishes and genes. */
@Plugin(type = Sheet.class, name = "cell-rhythms-cells")
public final class OtherCellsSheet implements Sheet {
  private static final double PULSES = 23 * 60;

  @Override
  public About about() {
    return new About(
        "cell-rhythms",
        "ERK under pulses of FGF (dmattek/shiny-timecourse-inspector), Hes1 reporters and their controls (Phillips et al. 2017), 32 Lumicycle dishes (clockgene/per2py_lumicycle), tracked clock neurons (johnabel/per2py) and 10 liver genes (MetaCycle).",
        "Period (h)",
        "Right with a period within a tenth of the ERK pulses' 23 min, a circadian one of 20 to 32 h, or a no for a control. Declined with \"cannot tell\". A no counts as wrong, although not every ERK cell follows the pulses. The Hes1 cells are one record, which is right if 3 of 7 oscillate.");
  }

  @Override
  public void score(Bench bench, Card card) {
    circadian(
        card,
        "lumicycle dish ",
        Cells.of(bench, bench.undula().open(bench.data("cells/lumicycle.csv")), "auto"));
    circadian(
        card,
        "liver gene ",
        Cells.of(
            bench, bench.undula().open(bench.data("cells/liver-genes-in-rows.csv")), "20h,28h"));
    Signal tracks =
        bench
            .undula()
            .open(
                bench.data("cells/trackmate-spots.csv.gz"),
                Map.of("rate", "1/15min", "channel", "MEAN_INTENSITY04"));
    circadian(card, "tracked neuron ", Cells.of(bench, tracks, "auto"));

    Cells controls =
        Cells.of(bench, bench.undula().open(bench.data("cells/hes1-control.csv")), "auto");
    controls
        .named(name -> name.startsWith("Cell"))
        .forEach(
            cell ->
                card.mark(
                    "hes1 control " + controls.name(cell),
                    controls.withoutRhythm(cell),
                    controls.period(cell) / HOUR));
    Cells hes = Cells.of(bench, bench.undula().open(bench.data("cells/hes1.csv")), "auto");
    long oscillating = hes.named(name -> name.startsWith("Cell")).filter(hes::isRhythmic).count();
    long open = hes.named(name -> name.startsWith("Cell")).filter(hes::isOpen).count();
    card.mark(
        "hes1 cells",
        Level.of(oscillating >= 3, oscillating + open >= 3),
        hes.medianPeriod() / HOUR);
    card.total("Hes1 cells that oscillate, of 7", (double) oscillating);

    Cells erk =
        Cells.of(
            bench,
            bench.undula().open(bench.data("cells/erk.csv.gz"), Map.of("time-unit", "min")),
            "auto");
    for (double dose : List.of(2.5, 250.0)) {
      int[] given =
          erk.all()
              .filter(cell -> Double.parseDouble(erk.members().column("group").text(cell)) == dose)
              .toArray();
      IntStream.of(given)
          .forEach(
              cell ->
                  card.mark(
                      "erk " + erk.name(cell),
                      erk.withRhythm(cell, 0.9 * PULSES, 1.1 * PULSES),
                      erk.period(cell) / HOUR));
      card.total(
          "ERK cells at 23 min, dose " + Words.number(dose) + " (%)",
          100.0
              * IntStream.of(given)
                  .filter(cell -> Math.abs(erk.period(cell) / PULSES - 1) <= 0.1)
                  .count()
              / given.length);
    }
  }

  private static void circadian(Card card, String prefix, Cells cells) {
    cells
        .all()
        .forEach(
            cell ->
                card.mark(
                    prefix + cells.name(cell),
                    cells.withRhythm(cell, 20 * HOUR, 32 * HOUR),
                    cells.period(cell) / HOUR));
  }
}
