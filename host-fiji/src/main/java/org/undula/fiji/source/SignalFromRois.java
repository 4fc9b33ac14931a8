package org.undula.fiji.source;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.fiji.movie.OpenStack;
import org.undula.fiji.movie.Rois;
import org.undula.movie.Movie;
import org.undula.movie.Traces;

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
      description = Rois.HELP,
      choices = {Rois.AUTO, Rois.MANAGER, Rois.SELECTION})
  private String rois = Rois.AUTO;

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
    OpenStack.active();
  }

  @Override
  Signal fetch(Job job) {
    OpenStack stack = OpenStack.active();
    ImagePlus image = stack.image();
    List<Roi> found = Rois.find(rois, image, roi -> true);
    List<Roi> regions =
        found.isEmpty() ? List.of(new Roi(0, 0, image.getWidth(), image.getHeight())) : found;
    List<String> names = found.isEmpty() ? List.of("mean") : Rois.names(found);
    Movie movie = stack.movie(rateOf(stack, job));
    double[][] means = Traces.means(movie, Rois.regions(regions, names, stack), job);
    startsFrom(image.getShortTitle() + " signal", "the ROIs of a stack");
    return Signal.of(
        movie.time(),
        IntStream.range(0, means.length)
            .mapToObj(i -> Channel.of(names.get(i), movie.unit(), means[i]))
            .toList());
  }
}
