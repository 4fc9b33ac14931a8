package org.undula.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.service.SciJavaService;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.explorer.Explorer;
import org.undula.fiji.history.Datum;
import org.undula.fiji.movie.MovieInput;
import org.undula.fiji.movie.OpenStack;

/**
 * Lets a script show data as the menu commands do, and take it back from a window.
 *
 * <pre>{@code
 * #@ org.undula.fiji.UndulaWindows windows
 * image = windows.show(result.tfr())
 * IJ.run(image, "Gaussian Blur...", "sigma=2")
 * blurred = windows.get(image, Tfr)
 * }</pre>
 */
public interface UndulaWindows extends SciJavaService {
  /**
   * Shows data, or the last results of a run, and returns the image that is then active, if any.
   */
  default @Nullable ImagePlus show(Data data) {
    return show(data, Job.create());
  }

  /** As {@link #show(Data)}. A TFR beyond the job's memory budget is shown as an overview. */
  @Nullable ImagePlus show(Data data, Job job);

  /**
   * Returns a window's data of a type, or else the latest that led to it. A TFR is as its pixels
   * are now.
   *
   * @throws UndulaException if there is none
   */
  <T extends Data> T get(ImagePlus image, Class<T> type);

  /**
   * Returns an open movie, its cells and their traces, to be passed on to {@code undula.run}.
   *
   * @param options as in a macro: {@code cells}, {@code frame_interval}, {@code kymograph}, and
   *     {@code movie} for another image than the active one
   */
  default Data[] movie(Map<?, ?> options) {
    Object title = options.get(MovieInput.MOVIE);
    ImagePlus image =
        title instanceof ImagePlus given
            ? given
            : title == null
                ? MovieInput.activeMovie()
                    .orElseGet(() -> WindowCommand.activeImage("a time-lapse stack"))
                : WindowManager.getImage(title.toString());
    if (image == null) {
      throw new UndulaException("No image has the title '" + title + "'. Open the movie first.");
    }
    MovieInput input =
        MovieInput.of(
            options.containsKey(MovieInput.KYMOGRAPH) ? image : OpenStack.of(image).image(), true);
    options.forEach(
        (key, value) ->
            input.set(
                String.valueOf(key),
                value instanceof ImagePlus labels ? labels.getTitle() : String.valueOf(value)));
    return input.take(Job.create()).stream().map(Datum::data).toArray(Data[]::new);
  }

  /** Opens the explorer on a signal, with steps that suit it. */
  default Explorer explore(Signal signal) {
    return explore(signal, "");
  }

  /** Opens the explorer on a signal, with a recipe or steps to start from. */
  default Explorer explore(Signal signal, String steps) {
    return Explorer.open(
        context().service(UndulaService.class),
        Datum.given(
            signal, signal.file().map(file -> String.valueOf(file.getFileName())).orElse("Signal")),
        steps);
  }
}
