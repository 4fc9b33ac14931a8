package org.undula.fiji.explorer;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.undula.Job;
import org.undula.figure.Figure;
import org.undula.figure.FigureStyle;
import org.undula.fiji.history.Replay;
import org.undula.fiji.window.Presenter;
import org.undula.write.SaveOptions;

/** What leaves the explorer. Each waits for the steps, so none is for the event thread. */
public record Exports(Session session) {
  /** The settings that suit only a screen. */
  private static final List<String> ON_SCREEN = List.of("width", "height", "font", "dpi");

  /**
   * Saves the steps by the name's ending: .yaml, .ijm, .groovy or .py. It returns what they leave
   * out.
   */
  public List<String> steps(Path file) {
    Replay replay = Replay.of(session.history(), session.undula());
    replay.save(file, "");
    return replay.omissions();
  }

  /** Saves the files that the command line writes. */
  public void results(Path folder) {
    session
        .undula()
        .save(session.result(), folder, SaveOptions.defaults().withStyle(style()), Job.create());
  }

  /** Returns the view without the screen's size, which suits a journal's page. */
  public FigureStyle style() {
    FigureStyle style = session.view();
    for (String name : ON_SCREEN) {
      style = style.with(name, "auto");
    }
    return style;
  }

  /** Saves the figure by the name's ending: .svg, .pdf or .png. */
  public void figure(Path file, FigureStyle style) {
    session.undula().saveFigure(Figure.of(session.result()), file, style.settings());
  }

  /** Opens the results as ImageJ's images, plots and tables. */
  public void toImageJ() {
    Presenter presenter = new Presenter(session.undula(), Job.create());
    presenter.show(session.result(), session.history().tips().get(0), Optional.empty());
    presenter.logMessages();
  }
}
