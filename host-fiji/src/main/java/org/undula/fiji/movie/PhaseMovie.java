package org.undula.fiji.movie;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.TimeAxis;
import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.History;
import org.undula.fiji.window.Presenter;
import org.undula.movie.CellMaps;
import org.undula.movie.Movie;
import org.undula.movie.Scale;
import org.undula.operator.Operator;
import org.undula.study.Ensemble;

/** Shows the phase of every cell in every frame. */
@Plugin(
    type = Command.class,
    name = "phase-movie",
    label = "Phase movie",
    menuPath = Operator.ROOT_MENU + "Results>Phase Movie of Cells",
    description =
        "Opens a movie in which each cell with a rhythm has the colour of its phase, which is 0 at a peak.")
public final class PhaseMovie extends WindowCommand {
  /** For SciJava. */
  public PhaseMovie() {}

  @Override
  protected void compute(Job job) {
    open(ColourCells.study().history());
  }

  /** Opens the phases of a study of a movie's cells. A frame is painted when it is shown. */
  public static void open(History history) {
    Result result = history.toResult();
    CellMaps cells =
        CellMaps.of(result)
            .filter(found -> found.measures().contains(CellMaps.PHASE))
            .orElseThrow(
                () ->
                    new UndulaException(
                        "These steps give no cell a phase. Run Cell Rhythms on a movie and its cells."));
    TimeAxis time = result.get(Movie.class).time();
    Scale scale = cells.regions().scale();
    VirtualStack frames =
        new VirtualStack(scale.width(), scale.height()) {
          @Override
          public int getSize() {
            return time.size();
          }

          @Override
          public int getBitDepth() {
            return 32;
          }

          @Override
          public String getSliceLabel(int number) {
            return Units.time(time.seconds(number - 1));
          }

          @Override
          public ImageProcessor getProcessor(int number) {
            return new FloatProcessor(
                scale.width(),
                scale.height(),
                cells.regions().paint(number - 1, cells.phases(time.seconds(number - 1))::get));
          }
        };
    Datum members = history.latest(Ensemble.class).orElseThrow();
    ImagePlus image =
        new ImagePlus(Presenter.freeTitle("Phases of " + members.origin().subject()), frames);
    image.setDimensions(1, 1, time.size());
    image.getCalibration().frameInterval = time.stepSeconds();
    MapWindows.open(image, cells.picture(CellMaps.PHASE), scale, members, history);
  }
}
