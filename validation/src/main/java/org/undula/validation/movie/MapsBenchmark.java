package org.undula.validation.movie;

import java.util.function.Supplier;
import org.scijava.plugin.Plugin;
import org.undula.movie.Movie;
import org.undula.validation.Bench;
import org.undula.validation.BenchmarkCase;

/** Times the maps of a movie that is in memory. */
@Plugin(
    type = BenchmarkCase.class,
    name = "rhythm-maps",
    description =
        "rhythm-maps on 256 x 256 pixels and 512 frames, with a wave at 0 dB in 40% of them.")
public final class MapsBenchmark implements BenchmarkCase {
  /** For SciJava. */
  public MapsBenchmark() {}

  @Override
  public Supplier<?> prepare(Bench bench) {
    Movie movie =
        Film.of(
            256,
            512,
            1,
            (x, y, t) -> Film.inDisc(x, y, 256) ? Film.ZERO_DB * Math.cos(t / 3.0 - x / 9.0) : 0);
    return () -> bench.run("rhythm-maps", movie);
  }
}
