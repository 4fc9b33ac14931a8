package org.undula.validation.fiji;

import java.util.function.Supplier;
import org.scijava.plugin.Plugin;
import org.undula.fiji.movie.OpenStack;
import org.undula.movie.Movie;
import org.undula.validation.Bench;
import org.undula.validation.BenchmarkCase;

/** Times the recipe on the movie of {@link PixelMapsCase}, in which no pixel can be skipped. */
@Plugin(
    type = BenchmarkCase.class,
    name = "rhythm-maps",
    description = "rhythm-maps on the movie of pixel-maps")
public final class RhythmMapsCase implements BenchmarkCase {
  /** For SciJava. */
  public RhythmMapsCase() {}

  @Override
  public Supplier<?> prepare(Bench bench) {
    Movie movie = OpenStack.of(PixelMapsCase.cilia(bench)).movie(PixelMapsCase.RATE_HZ);
    return () -> bench.run("rhythm-maps", movie);
  }
}
