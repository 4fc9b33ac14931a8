package org.undula.fiji.command;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.fiji.movie.MovieInput;
import org.undula.fiji.movie.OpenStack;
import org.undula.fiji.window.Content;
import org.undula.movie.Movie;
import org.undula.movie.Regions;
import org.undula.movie.RhythmMaps;
import org.undula.operator.Operator;
import org.undula.operator.Port;
import org.undula.operator.Recipe;

/** Decides whether a command works on an open movie, rather than on the window of a signal. */
final class MovieUse {
  private static final Set<Class<?>> OFFERED = Set.of(Signal.class, Movie.class, Regions.class);

  private MovieUse() {}

  static Optional<MovieInput> of(
      UndulaService undula, Operator operator, Map<String, String> options, boolean interactive) {
    List<Port> ports = operator.info().inputs();
    boolean fits =
        operator instanceof WindowCommand command
            ? command.takesMovie()
            : ports.stream().anyMatch(Port::required)
                && ports.stream()
                    .allMatch(
                        port ->
                            (!port.required() || OFFERED.contains(port.type()))
                                && port.valueOf(operator).isEmpty());
    if (!fits
        || options.containsKey("signal")
        || (options.containsKey(OperatorRun.CHANNEL) && !Content.all().isEmpty())) {
      return Optional.empty();
    }
    List<Port> all =
        operator instanceof Recipe recipe
            ? undula.resolve(recipe.pipeline()).steps().stream()
                .flatMap(step -> undula.operator(step.id()).inputs().stream())
                .toList()
            : ports;
    boolean needed = has(all, Movie.class);
    boolean takesCells = !needed || has(all, Regions.class);
    String title = options.get(MovieInput.MOVIE);
    if (title != null) {
      ImagePlus named = WindowManager.getImage(title);
      if (named == null) {
        throw new UndulaException(
            "movie is '" + title + "', but no image has that title. Open it first.");
      }
      return Optional.of(
          MovieInput.of(
              options.containsKey(MovieInput.KYMOGRAPH) ? named : OpenStack.of(named).image(),
              takesCells));
    }
    Optional<ImagePlus> movie = MovieInput.activeMovie();
    if (needed
        || options.keySet().stream()
            .anyMatch(
                key -> MovieInput.OPTIONS.contains(key) && !operator.info().hasParameter(key))) {
      boolean line =
          options.containsKey(MovieInput.KYMOGRAPH) || (interactive && has(all, RhythmMaps.class));
      return Optional.of(MovieInput.of(movie.orElseGet(() -> otherImage(line)), takesCells));
    }
    // An open signal keeps its place in a macro, and as the input of a single step.
    boolean preferred =
        operator instanceof WindowCommand
            || (interactive && operator instanceof Recipe)
            || Content.all().stream().allMatch(window -> window.peek(Signal.class).isEmpty());
    return movie.filter(any -> preferred).map(image -> MovieInput.of(image, takesCells));
  }

  /** Returns the movie behind the active result, or a kymograph where that will do. */
  private static ImagePlus otherImage(boolean kymograph) {
    ImagePlus active = WindowCommand.activeImage("a time-lapse stack");
    return Content.of(active)
        .flatMap(window -> window.peek(Movie.class))
        .flatMap(datum -> OpenStack.imageOf((Movie) datum.data()))
        .orElseGet(
            () -> kymograph && Content.isUsers(active) ? active : OpenStack.of(active).image());
  }

  private static boolean has(List<Port> ports, Class<?> type) {
    return ports.stream().anyMatch(port -> port.type() == type);
  }
}
