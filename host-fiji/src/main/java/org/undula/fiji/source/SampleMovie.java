package org.undula.fiji.source;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.Random;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.window.Presenter;

/** Makes a movie with a known answer, to try the commands on. */
@Plugin(
    type = Command.class,
    name = "sample-movie",
    label = "Sample movie",
    menuPath = SignalCommand.MENU + "Sample Movie of Two Cells",
    description =
        "Opens a synthetic time-lapse of two cells. The left beats at 0.5 Hz; the right speeds up from 1 to 2 Hz.")
public final class SampleMovie extends WindowCommand {
  private static final int WIDTH = 192;
  private static final int HEIGHT = 112;
  private static final int FRAMES = 600;
  private static final double RATE_HZ = 15;
  private static final double RADIUS = 36;

  /** For SciJava. */
  public SampleMovie() {}

  @Override
  protected void compute(Job job) {
    ImageStack stack = new ImageStack(WIDTH, HEIGHT);
    Random noise = new Random(1);
    for (int frame = 0; frame < FRAMES; frame++) {
      double t = frame / RATE_HZ;
      double[] phases = {2 * Math.PI * 0.5 * t, 2 * Math.PI * (t + 0.5 * t * t * RATE_HZ / FRAMES)};
      byte[] pixels = new byte[WIDTH * HEIGHT];
      for (int i = 0; i < pixels.length; i++) {
        int row = i / WIDTH;
        int cell = i % WIDTH < WIDTH / 2 ? 0 : 1;
        double x = (i % WIDTH - (0.25 + 0.5 * cell) * WIDTH) / RADIUS;
        double y = (row - HEIGHT / 2.0) / RADIUS;
        // A wave runs across each cell, which shows in the map of the phase.
        double value =
            x * x + y * y < 1 ? 110 + 80 * cell + 40 * Math.cos(phases[cell] - 1.5 * x) : 30;
        pixels[i] =
            (byte) Math.max(0, Math.min(255, Math.round(value + 30 * (noise.nextDouble() - 0.5))));
      }
      stack.addSlice("", pixels);
      job.progress((frame + 1.0) / FRAMES);
    }
    ImagePlus movie = new ImagePlus(Presenter.freeTitle("cells"), stack);
    movie.setDimensions(1, 1, FRAMES);
    movie.getCalibration().frameInterval = 1 / RATE_HZ;
    Presenter.open(movie);
  }
}
