package org.undula.fiji.results;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.figure.Figure;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.History;
import org.undula.fiji.window.Content;
import org.undula.fiji.window.Presenter;

/** Draws the figure that the command line writes. */
@Plugin(
    type = Command.class,
    name = "make-figure",
    label = "Make figure",
    menuPath = ResultCommand.MENU + "Figure with Axes",
    description = "Draws the results behind the active window with axes, units and a colour bar.")
public final class MakeFigure extends ResultCommand {
  /** For SciJava. */
  public MakeFigure() {}

  @Override
  protected void compute(Job job) {
    Content window = Content.active();
    History history = window.historyNow(job);
    new Presenter(undula(), job)
        .showFigure(new Datum(Figure.of(history.toResult()), window.shown().origin()), history);
  }
}
