package org.undula.fiji.explorer;

import ij.WindowManager;
import java.util.List;
import java.util.Optional;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.movie.MovieInput;
import org.undula.fiji.window.Content;
import org.undula.fiji.window.Presenter;
import org.undula.operator.Operator;

/** Opens the explorer from the menu. */
@Plugin(
    type = Command.class,
    name = "explorer",
    label = "Explorer",
    menuPath = Operator.ROOT_MENU + "Explorer",
    description =
        "Opens the active signal or movie, or else a sample, in a window in which to look, zoom, tune and export.")
public final class OpenExplorer extends WindowCommand {
  /** The generator of the sample: a rhythm with harmonics whose rate changes. */
  private static final String SAMPLE = "y1";

  /** For SciJava. */
  public OpenExplorer() {}

  @Override
  protected void compute(Job job) {
    Optional<MovieInput> movie = MovieInput.activeMovie().map(image -> MovieInput.of(image, true));
    if (movie.isPresent()) {
      if (isInteractive()) {
        movie.get().askRate("Explorer");
      }
      Datum traces = movie.get().take(job).get(0);
      Presenter.announce();
      Explorer.open(undula(), traces, "");
      return;
    }
    Presenter.announce();
    Explorer.open(
        undula(),
        Content.of(WindowManager.getCurrentImage())
            .flatMap(window -> window.peek(Signal.class))
            .orElseGet(
                () -> Derivation.ofRun(call(job, SAMPLE), List.of(), "a sample").outputs().get(0)),
        "");
  }
}
