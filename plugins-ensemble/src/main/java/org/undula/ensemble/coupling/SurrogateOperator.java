package org.undula.ensemble.coupling;

import java.util.List;
import java.util.Locale;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.operator.Measure;

/** A measure of coupling that is tested against surrogates. */
public abstract class SurrogateOperator extends Measure {
  @Parameter(
      label = "Level",
      min = "0.0001",
      max = "0.5",
      description = "The chance of calling uncoupled signals coupled.")
  private double level = 0.05;

  @Parameter(
      label = "Surrogates",
      min = "19",
      max = "100000",
      description =
          "How many uncoupled copies the record is compared with. p is never below one over this.")
  private int surrogates = 999;

  @Parameter(label = "Seed", description = "The same seed gives the same surrogates.")
  private int seed = 1;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  SurrogateOperator() {}

  @Override
  protected void check() {
    if (level * (surrogates + 1) < 1) {
      throw new UndulaException(
          "With "
              + surrogates
              + " surrogates p cannot reach "
              + Words.exact(level)
              + ". Use at least "
              + (int) Math.ceil(1 / level)
              + ".");
    }
  }

  final double level() {
    return level;
  }

  final int surrogates() {
    return surrogates;
  }

  final int seed() {
    return seed;
  }

  final void show(String title, List<Panel> panels) {
    figure = Figure.of(title, panels);
  }

  /** Rounds to three significant digits. */
  static double rounded(double value) {
    return Double.parseDouble(String.format(Locale.ROOT, "%.2e", value));
  }
}
