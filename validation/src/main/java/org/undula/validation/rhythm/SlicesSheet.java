package org.undula.validation.rhythm;

import static org.undula.validation.rhythm.Cells.HOUR;

import java.util.List;
import java.util.Map;
import org.scijava.plugin.Plugin;
import org.undula.data.Signal;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores the periods of real clock neurons, whole and spoilt. */
@Plugin(type = Sheet.class, name = "cell-rhythms-slices")
public final class SlicesSheet implements Sheet {
  /** A slice with a periodogram's median period in hours. */
  private record Slice(String name, double hours) {}

  private static final List<Slice> SLICES =
      List.of(
          new Slice("slice1-before", 26.3),
          new Slice("slice3-before", 24.4),
          new Slice("slice5-before", 25.6),
          new Slice("slice1-ttx", 24.7),
          new Slice("slice3-ttx", 25.1),
          new Slice("slice5-ttx", 24.4));

  private static final double SHORTEST = 18 * HOUR;
  private static final double LONGEST = 32 * HOUR;

  @Override
  public About about() {
    return new About(
        "cell-rhythms",
        "Neurons of the mouse's clock (Abel et al. 2016): six recordings of 25 cells, whole, cut to 66 and 36 h, and spoilt, and one of 228 cells.",
        "Median period (h)",
        "Right with a median period within 1 h of a periodogram's, or 2 h if cut or spoilt, and at most a tenth of the cells outside 18 to 32 h. Declined if fewer than a fifth of the cells get a period.");
  }

  @Override
  public boolean hasQuickPart() {
    return true;
  }

  @Override
  public void score(Bench bench, Card card) {
    for (Slice slice : SLICES.subList(0, bench.quick() ? 1 : SLICES.size())) {
      Signal signal = bench.undula().open(bench.data("cells/slices/" + slice.name + ".csv"));
      mark(bench, card, slice.name, signal, slice.hours, 1);
      mark(bench, card, slice.name + ", cut to 66 h", signal.slice(0, 66), slice.hours, 2);
      if (!bench.quick()) {
        mark(bench, card, slice.name + ", cut to 36 h", signal.slice(0, 36), slice.hours, 2);
        for (Spoiler spoiler : Spoiler.values()) {
          mark(
              bench,
              card,
              slice.name + ", " + spoiler,
              spoiler.apply(signal, slice.hours * HOUR),
              slice.hours,
              2);
        }
      }
    }
    if (!bench.quick()) {
      // pyBOAT's median is 25.16 h.
      mark(
          bench,
          card,
          "scn5",
          bench.undula().open(bench.data("cells/scn5.csv"), Map.of("rate", "1/h")),
          25.16,
          1);
    }
  }

  private static void mark(
      Bench bench, Card card, String record, Signal signal, double hours, double tolerance) {
    Cells cells = Cells.of(bench, signal, "auto");
    int size = signal.channels().size();
    long rhythmic = cells.all().filter(cells::isRhythmic).count();
    long strays =
        cells
            .all()
            .filter(cell -> cells.period(cell) < SHORTEST || cells.period(cell) > LONGEST)
            .count();
    double median = cells.medianPeriod() / HOUR;
    boolean few = 5 * rhythmic < size;
    card.mark(
        record,
        Level.of(
            !few && Math.abs(median - hours) <= tolerance && 10 * strays <= size,
            few && 10 * strays <= size && 2 * cells.all().filter(cells::isOpen).count() > size),
        median);
  }
}
