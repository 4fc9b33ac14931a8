package org.undula.validation.rhythm;

import java.util.List;
import org.scijava.plugin.Plugin;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;

/** Scores the verdicts on made-up cells with the troubles of real ones. */
@Plugin(type = Sheet.class, name = "cell-rhythms-hard")
public final class HardCellsSheet implements Sheet {
  private static final double TOLERANCE = 0.06;

  /** A file with its period in seconds and the range that a user would give, from expected.json. */
  private record Trouble(String name, double period, String periods) {}

  private static final List<Trouble> TROUBLES =
      List.of(
          new Trouble("two-cycles", 86400, "20h,28h"),
          new Trouble("three-peaked-cycles", 88200, "auto"),
          new Trouble("replicates", 86400, "20h,28h"),
          new Trouble("spikes", 60, "auto"),
          new Trouble("bad-frames", 90000, "auto"),
          new Trouble("brief-gaps", 88200, "auto"),
          new Trouble("filled-with-the-mean", 72000, "auto"),
          new Trouble("stopped-by-a-drug", 91800, "auto"),
          new Trouble("bouts-of-activity", 86400, "auto"));

  @Override
  public About about() {
    return new About(
        "cell-rhythms",
        "Nine made-up tables in `hard`, each with 12 rhythms and 12 records of noise.",
        "Error of the period (%)",
        "Right with a period within 6%, or with a no for noise. Declined with \"cannot tell\".");
  }

  @Override
  public boolean hasQuickPart() {
    return true;
  }

  @Override
  public void score(Bench bench, Card card) {
    double found = 0;
    double wrong = 0;
    double invented = 0;
    List<Trouble> troubles = TROUBLES.subList(0, bench.quick() ? 3 : TROUBLES.size());
    for (Trouble trouble : troubles) {
      Cells cells =
          Cells.of(
              bench,
              bench.undula().open(bench.data("hard/" + trouble.name + ".csv")),
              trouble.periods);
      for (int cell : cells.all().toArray()) {
        boolean rhythm = cells.name(cell).startsWith("rhythm");
        Level level =
            rhythm
                ? cells.withRhythm(
                    cell, trouble.period * (1 - TOLERANCE), trouble.period * (1 + TOLERANCE))
                : cells.withoutRhythm(cell);
        card.mark(
            trouble.name + ", " + cells.name(cell),
            level,
            rhythm ? 100 * Math.abs(cells.period(cell) / trouble.period - 1) : Double.NaN);
        found += rhythm && level == Level.RIGHT ? 1 : 0;
        wrong += rhythm && level == Level.WRONG && cells.isRhythmic(cell) ? 1 : 0;
        invented += !rhythm && level == Level.WRONG ? 1 : 0;
      }
    }
    double percent = 100.0 / (12 * troubles.size());
    card.total("Rhythms found (%)", found * percent);
    card.total("With a wrong period (%)", wrong * percent);
    card.total("Noise called rhythmic (%)", invented * percent);
  }
}
