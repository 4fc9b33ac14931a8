package org.undula.fiji.sample;

import java.io.IOException;
import java.nio.file.Path;
import org.scijava.plugin.Plugin;
import org.undula.sample.Sample;

/** A wave that turns round the middle of a disc of tissue. */
@Plugin(
    type = Sample.class,
    name = "spiral",
    description =
        "A TIFF stack of a spiral wave in a disc of tissue that bleaches, with a frame every 2 s and pixels of 5 µm. Its period is 20 s and its arms are 150 µm apart, so it travels at about 7.4 µm/s.")
public final class SpiralSample implements Sample {
  private static final int SIDE = 128;
  private static final int FRAMES = 100;

  /** For SciJava. */
  public SpiralSample() {}

  @Override
  public String extension() {
    return ".tif";
  }

  @Override
  public void write(Path file) throws IOException {
    Film.write(Film.of(SIDE, SIDE, FRAMES, 2, 5, SpiralSample::light), file);
  }

  private static double light(int column, int row, int frame) {
    double x = column - (SIDE - 1) / 2.0;
    double y = row - (SIDE - 1) / 2.0;
    double radius = Math.hypot(x, y);
    double wave = Math.cos(2 * Math.PI * (frame / 10.0 - radius / 30) - Math.atan2(y, x));
    return radius > 0.45 * SIDE ? 30 : 30 + (120 + 15 * wave) * Math.exp(-0.5 * frame / FRAMES);
  }
}
