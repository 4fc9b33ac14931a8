package org.undula.fiji.sample;

import java.io.IOException;
import java.nio.file.Path;
import org.scijava.plugin.Plugin;
import org.undula.sample.Sample;

/** A striped cell that shortens and relaxes, with no change of its brightness. */
@Plugin(
    type = Sample.class,
    name = "beating",
    description =
        "A TIFF stack of a heart muscle cell, with 25 frames a second for 8 s. It beats 50 times a minute, with the first peak at 0.6 s, and its brightness does not show that.")
public final class BeatingSample implements Sample {
  private static final int WIDTH = 96;
  private static final int HEIGHT = 48;
  private static final double RATE_HZ = 25;

  /** For SciJava. */
  public BeatingSample() {}

  @Override
  public String extension() {
    return ".tif";
  }

  @Override
  public void write(Path file) throws IOException {
    Film.write(Film.of(WIDTH, HEIGHT, 200, 1 / RATE_HZ, 1, BeatingSample::light), file);
  }

  private static double light(int column, int row, int frame) {
    double fromPeak = frame / RATE_HZ % 1.2 - 0.6;
    double progress = Math.min(1, Math.abs(fromPeak) / (fromPeak < 0 ? 0.2 : 0.4));
    double x = (column - WIDTH / 2.0) * (1 + 0.04 * (1 + Math.cos(Math.PI * progress)));
    double y = row - HEIGHT / 2.0;
    return 120 + 70 * Math.cos(x / 2) * Math.exp(-Math.pow(x * x / 1400 + y * y / 260, 3));
  }
}
