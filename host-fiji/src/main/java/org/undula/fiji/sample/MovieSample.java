package org.undula.fiji.sample;

import java.io.IOException;
import java.nio.file.Path;
import org.scijava.plugin.Plugin;
import org.undula.sample.Sample;

/** A time-lapse of the dish. */
@Plugin(
    type = Sample.class,
    name = "movie",
    description =
        "A TIFF stack of 12 cells, with a frame every hour for 6 days and pixels of 2 µm. Cells 1 to 9 first peak at 6 h and have periods of 22, 22.5, ... 26 h. The last 3 have no rhythm.")
public final class MovieSample implements Sample {
  /** For SciJava. */
  public MovieSample() {}

  @Override
  public String extension() {
    return ".tif";
  }

  @Override
  public void write(Path file) throws IOException {
    Film.write(Dish.movie(), file);
  }
}
