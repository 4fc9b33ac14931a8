package org.undula.fiji.sample;

import java.io.IOException;
import java.nio.file.Path;
import org.scijava.plugin.Plugin;
import org.undula.sample.Sample;

/** The dish's label image. */
@Plugin(
    type = Sample.class,
    name = "movie-labels",
    description =
        "The label image of the sample movie, in which each cell's pixels hold its number.")
public final class MovieLabelsSample implements Sample {
  /** For SciJava. */
  public MovieLabelsSample() {}

  @Override
  public String extension() {
    return ".tif";
  }

  @Override
  public void write(Path file) throws IOException {
    Film.write(Dish.labels(), file);
  }
}
