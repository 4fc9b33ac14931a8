package org.undula.movie.wave;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.movie.RhythmMaps;
import org.undula.movie.Scale;
import org.undula.movie.WaveMaps;
import org.undula.movie.show.MapPanels;
import org.undula.operator.Measure;
import org.undula.operator.Recipe;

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
  protected void compute(Job job) {
    WaveField field = new WaveField(rhythm, job);
    waves = field.maps;
    summary = field.summary();
    centres = field.centresTable().asListing();
    figure = MapPanels.figure(waves, field.verdict);
    if (waves.speed().stretches().isEmpty()) {
      job.note("There is " + field.verdict + ".");
    } else if (rhythm.scale().unit().equals(Scale.PIXEL)) {
      job.note("The movie has no pixel size, so the speed and the wavelength are in pixels.");
    }
  }
}
