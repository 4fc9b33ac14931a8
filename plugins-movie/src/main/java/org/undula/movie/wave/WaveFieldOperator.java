package org.undula.movie.wave;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Words;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.kind.Account;
import org.undula.movie.RhythmMaps;
import org.undula.movie.Scale;
import org.undula.movie.WaveMaps;
import org.undula.movie.show.MapPanels;
import org.undula.operator.Measure;
import org.undula.operator.Recipe;
import org.undula.report.Plain;

/** The step behind {@link WavesRecipe}. */
@Plugin(
    type = Measure.class,
    name = "wave-field",
    label = "Wave field",
    menuPath = Recipe.STEPS + "Movies>Wave Field...",
    headless = true,
    description =
        "Turns the slope of a phase map into the speed and direction of waves, and finds their sources and spiral centres.")
public final class WaveFieldOperator extends Measure {
  @Parameter(label = "Rhythm maps", persist = false)
  private RhythmMaps rhythm;

  @Parameter(type = ItemIO.OUTPUT)
  private WaveMaps waves;

  @Parameter(type = ItemIO.OUTPUT)
  private Table summary;

  @Parameter(type = ItemIO.OUTPUT)
  private Table centres;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  /** For SciJava. */
  public WaveFieldOperator() {}

  @Override
  public void describe(Account account) {
    account
        .output(WaveMaps.class)
        .ifPresent(
            found -> {
              double direction = account.measure("direction_deg");
              String verdict = account.run().table("summary").column("verdict").text(0);
              account.result(
                  found.speed().stretches().isEmpty()
                      ? "There is " + verdict + "."
                      : Words.capitalised(verdict)
                          + (Double.isNaN(direction)
                              ? ""
                              : " ("
                                  + Math.round(direction)
                                  + "°, where 0° is to the right and 90° is down)")
                          + " at "
                          + Plain.median(found.speed().toArray(), found.speed().unit())
                          + ", with a wavelength of "
                          + Plain.value(account.measure("wavelength"), found.scale().unit())
                          + ". They have "
                          + Plain.count(account.measure("sources"), "source")
                          + " and "
                          + Plain.count(account.measure("spiral_centres"), "spiral centre")
                          + " in view.");
            });
    account.method(
        "The waves' speed and direction were taken from the slope of the phase, averaged over a square that was widened until noise was small beside the slope.");
  }

  @Override
  protected void compute(Job job) {
    WaveField field = new WaveField(rhythm, job);
    waves = field.maps;
    summary = field.summary();
    centres = field.centresTable().asListing();
    figure = MapPanels.figure(waves, field.verdict);
    if (!waves.speed().stretches().isEmpty() && rhythm.scale().unit().equals(Scale.PIXEL)) {
      job.note("The movie has no pixel size, so the speed and the wavelength are in pixels.");
    }
  }
}
