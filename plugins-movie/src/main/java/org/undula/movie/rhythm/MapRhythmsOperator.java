package org.undula.movie.rhythm;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.kind.Account;
import org.undula.movie.Movie;
import org.undula.movie.RhythmMaps;
import org.undula.movie.show.MapPanels;
import org.undula.operator.Measure;
import org.undula.operator.Periods;
import org.undula.operator.Recipe;
import org.undula.report.Plain;

/** The step behind {@link RhythmMapsRecipe}. */
@Plugin(
    type = Measure.class,
    name = "map-rhythms",
    label = "Map rhythms",
    menuPath = Recipe.STEPS + "Movies>Map Rhythms...",
    headless = true,
    description =
        "Tests each pixel of a movie with its neighbours against noise, and maps the period, amplitude and phase where there is a rhythm.")
public final class MapRhythmsOperator extends Measure {
  @Parameter(label = "Movie", persist = false)
  private Movie movie;

  @Parameter(label = "Periods", style = PERIODS, description = RhythmMapsRecipe.PERIODS_HELP)
  private String periods = AUTO;

  @Parameter(label = "Binning (pixels)", min = "1", description = RhythmMapsRecipe.BIN_HELP)
  private int bin = 1;

  @Parameter(
      label = "Level",
      min = "0",
      max = "0.5",
      style = POSITIVE,
      description = "The share of the pixels with a period that may have it by chance.")
  private double level = 0.01;

  @Parameter(label = "Keep a faint glow", description = RhythmMapsRecipe.GLOW_HELP)
  private boolean glow;

  @Parameter(type = ItemIO.OUTPUT)
  private RhythmMaps maps;

  @Parameter(type = ItemIO.OUTPUT)
  private Table summary;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  /** For SciJava. */
  public MapRhythmsOperator() {}

  @Override
  public void describe(Account account) {
    account
        .output(RhythmMaps.class)
        .ifPresent(
            found -> {
              double period = found.period().median();
              account.result(
                  Double.isNaN(period)
                      ? "No part of the movie has a rhythm that stands out from its noise."
                      : Plain.percent(found.activeFraction())
                          + " of the frame oscillates, with a median period of "
                          + Plain.median(found.period().toArray(), "s")
                          + "."
                          + (period < 2
                              ? " That is "
                                  + Plain.value(1 / period, "Hz")
                                  + ", or "
                                  + Plain.number(60 / period)
                                  + " a minute."
                              : ""));
            });
    account.method(
        (bin > 1 ? "Squares of " + bin + " x " + bin + " pixels were averaged. " : "")
            + "A cubic trend was taken off each pixel. Its power spectrum was pooled with those of its eight neighbours, and the peak was tested against the best-fitting white or correlated noise by Whittle's likelihood, at a false discovery rate of "
            + Plain.percent(level)
            + " (Benjamini and Hochberg 1995). Where the movie held too few cycles for that, pixels were kept that peaked with the field's mean spectrum. Amplitude and phase are those of the fundamental.");
  }

  @Override
  protected void compute(Job job) {
    maps =
        RhythmMapper.map(
            movie.binned(bin),
            new RhythmMapper.Settings(Periods.parse("periods", periods), level, glow),
            job);
    summary = maps.summary();
    figure = MapPanels.figure(maps);
  }
}
