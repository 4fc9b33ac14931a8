package org.undula.fiji.source;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;

/** Averages regions of a movie in every frame. */
@Plugin(
    type = Command.class,
    name = "signal-from-rois",
    label = "Signal from ROIs",
    menuPath = SignalCommand.MENU + "Signal from ROIs...",
    description =
        "Makes a channel of the mean of each ROI over a time-lapse stack, or of the whole frame if there is no ROI.")
public final class SignalFromRois extends SignalCommand {
  @Parameter(
      label = "ROIs",
      description = Regions.HELP,
      choices = {Regions.AUTO, Regions.MANAGER, Regions.SELECTION})
  private String rois = Regions.AUTO;

  @Parameter(
      label = "Frame rate (Hz)",
      description = RATE_HELP,
      style = POSITIVE_OR_AUTO,
      persist = false)
  private String rate = AUTO;

  /** For SciJava. */
  public SignalFromRois() {}

  @Override
  protected void prepare() {
    Movie.active();
  }

  @Override
  Signal fetch(Job job) {
    Movie movie = Movie.active();
    ImagePlus image = movie.image();
    List<Roi> found = Regions.find(rois, image, roi -> true);
    List<Roi> regions =
        found.isEmpty() ? List.of(new Roi(0, 0, image.getWidth(), image.getHeight())) : found;
    List<String> names = found.isEmpty() ? List.of("mean") : Regions.names(found);
    double rateHz = rateOr(movie.rateHz(), movie.lackOfRate());
    List<int[]> pixels =
        IntStream.range(0, regions.size())
            .mapToObj(i -> pixelsOf(regions.get(i), names.get(i), image))
            .toList();
    job.requireMemory(16.0 * regions.size() * movie.frames(), "The signal", "Use fewer ROIs");
    double[][] means = new double[regions.size()][movie.frames()];
    for (int frame = 0; frame < movie.frames(); frame++) {
      ImageProcessor plane = movie.frame(frame);
      for (int region = 0; region < means.length; region++) {
        means[region][frame] = mean(plane, pixels.get(region));
      }
      job.progress((frame + 1.0) / movie.frames());
    }
    startsFrom(image.getShortTitle() + " signal", "the ROIs of a stack");
    return Signal.of(
        rateHz,
        IntStream.range(0, means.length)
            .mapToObj(i -> Channel.of(names.get(i), movie.unit(), means[i]))
            .toList());
  }

  private static int[] pixelsOf(Roi roi, String name, ImagePlus image) {
    Rectangle frame = new Rectangle(image.getWidth(), image.getHeight());
    IntStream.Builder inside = IntStream.builder();
    for (java.awt.Point point : roi) {
      if (frame.contains(point)) {
        inside.add(point.y * frame.width + point.x);
      }
    }
    int[] pixels = inside.build().toArray();
    if (pixels.length == 0) {
      throw new UndulaException(
          "The ROI '"
              + name
              + "' covers no pixel of '"
              + image.getTitle()
              + "'. Move or delete it.");
    }
    return pixels;
  }

  /** Blank pixels are left out, as in ImageJ's own measurements. */
  private static double mean(ImageProcessor plane, int[] pixels) {
    int width = plane.getWidth();
    double sum = 0;
    int count = 0;
    for (int pixel : pixels) {
      float value = plane.getPixelValue(pixel % width, pixel / width);
      if (Float.isFinite(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }
}
