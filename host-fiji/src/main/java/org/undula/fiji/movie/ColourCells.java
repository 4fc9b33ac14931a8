package org.undula.fiji.movie;

import ij.WindowManager;
import java.util.List;
import java.util.stream.Stream;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.figure.Figure;
import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.history.History;
import org.undula.fiji.window.Content;
import org.undula.fiji.window.Presenter;
import org.undula.movie.CellMaps;
import org.undula.movie.Movie;
import org.undula.movie.show.MapPanels;
import org.undula.operator.Operator;
import org.undula.study.Ensemble;

/** Colours a movie's cells by any of their measures. */
@Plugin(
    type = Command.class,
    name = "colour-cells",
    label = "Colour cells",
    menuPath = Operator.ROOT_MENU + "Results>Colour Cells...",
    description =
        "Colours the cells on their movie by a measure. Save Figure on the movie then saves that map.")
public final class ColourCells extends WindowCommand {
  @Parameter(
      label = "Colour by",
      description =
          "The period, the phase in the middle frame, the verdict, or a column of the cells' table.",
      persist = false)
  private String measure = CellMaps.PERIOD;

  /** For SciJava. */
  public ColourCells() {}

  /** Returns the active window, or else the newest, that holds a study of a movie's cells. */
  static Content study() {
    return Stream.concat(
            Content.of(WindowManager.getCurrentImage()).stream(), Content.all().stream())
        .filter(window -> CellMaps.of(window.history().toResult()).isPresent())
        .findFirst()
        .orElseThrow(
            () ->
                new UndulaException(
                    "No window holds the results of a movie's cells. Open a movie and its labels, and run Cell Rhythms first."));
  }

  @Override
  protected void prepare() {
    study();
  }

  @Override
  protected List<String> choicesFor(String parameter) {
    return CellMaps.of(study().history().toResult()).orElseThrow().measures();
  }

  @Override
  protected void compute(Job job) {
    History history = study().history();
    if (OpenStack.imageOf(history.toResult().get(Movie.class)).isEmpty()) {
      throw new UndulaException(
          "The movie of these cells is no longer open. Open it, and run the steps again.");
    }
    Presenter.announce();
    colour(history, measure);
  }

  /** Colours the cells of a study, whose movie then stands for that map. */
  public static void colour(History history, String measure) {
    Result result = history.toResult();
    Datum members = history.latest(Ensemble.class).orElseThrow();
    Figure figure = MapPanels.figure(CellMaps.of(result).orElseThrow(), measure);
    MovieOverlay.colour(
        result,
        measure,
        history.with(
            Derivation.byHand(
                "colour-cells",
                "coloured cells",
                members.origin().subject(),
                List.of(members),
                List.of(figure))));
  }
}
