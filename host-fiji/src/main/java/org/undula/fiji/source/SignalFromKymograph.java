package org.undula.fiji.source;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.fiji.command.TimeUnits;
import org.undula.fiji.movie.Rois;
import org.undula.fiji.window.LineTrack;

/** Follows lines drawn on a kymograph. */
@Plugin(
    type = Command.class,
    name = "signal-from-kymograph",
    label = "Signal from kymograph",
    menuPath = SignalCommand.MENU + "Signal from Kymograph...",
    description =
        "Makes a channel of the brightness under each line on a kymograph, with one sample for each time and averaged over the line's width.")
public final class SignalFromKymograph extends SignalCommand {
  private static final String DOWN = "down";

  @Parameter(
      label = "Time runs",
      description = "The direction of time in the image.",
      choices = {DOWN, "right"})
  private String time = DOWN;

  @Parameter(
      label = "Lines",
      description = Rois.HELP,
      choices = {Rois.AUTO, Rois.MANAGER, Rois.SELECTION})
  private String rois = Rois.AUTO;

  @Parameter(
      label = "Sample rate (Hz)",
      description = RATE_HELP,
      style = POSITIVE_OR_AUTO,
      persist = false)
  private String rate = AUTO;

  /** For SciJava. */
  public SignalFromKymograph() {}

  @Override
  protected void prepare() {
    activeImage("a kymograph");
  }

  @Override
  Signal fetch(Job job) {
    ImagePlus image = activeImage("a kymograph");
    List<Roi> lines = Rois.find(rois, image, Roi::isLine);
    if (lines.isEmpty()) {
      throw new UndulaException(
          "There is no line on '"
              + image.getTitle()
              + "'. Draw one along the time axis with a line tool.");
    }
    boolean down = time.equals(DOWN);
    Calibration calibration = image.getCalibration();
    double rateHz =
        rateOr(
            down
                ? TimeUnits.rateHz(calibration.pixelHeight, calibration.getYUnit())
                : TimeUnits.rateHz(calibration.pixelWidth, calibration.getXUnit()),
            "The pixel "
                + (down ? "height" : "width")
                + " of '"
                + image.getTitle()
                + "' is not in a unit of time (Image > Properties).");
    int size = down ? image.getHeight() : image.getWidth();
    List<double[]> tracks = lines.stream().map(line -> LineTrack.across(line, down, size)).toList();
    List<Span> covered =
        Span.where(size, at -> tracks.stream().anyMatch(track -> !Double.isNaN(track[at])));
    if (covered.stream().mapToInt(Span::size).sum() < 2) {
      throw new UndulaException(
          "The line covers less than two times. Draw it along the time axis, or change the direction of time.");
    }
    int from = covered.get(0).from();
    int to = covered.get(covered.size() - 1).to();
    List<String> names = Rois.names(lines);
    ImageProcessor pixels = image.getProcessor();
    pixels.setCalibrationTable(calibration.getCTable());
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      double[] track = tracks.get(i);
      int width = Math.max(1, Math.round(lines.get(i).getStrokeWidth()));
      channels.add(
          Channel.of(
              names.get(i),
              "",
              IntStream.range(from, to)
                  .mapToDouble(at -> brightness(pixels, down, at, track[at], width))
                  .toArray()));
    }
    startsFrom(image.getShortTitle() + " signal", "a kymograph");
    return Signal.of(new TimeAxis(from / rateHz, rateHz, to - from), channels);
  }

  /** Averages across space alone, since the width of a slanted line would otherwise blur time. */
  private static double brightness(
      ImageProcessor pixels, boolean down, int time, double place, int width) {
    int last = (down ? pixels.getWidth() : pixels.getHeight()) - 1;
    IntToDoubleFunction value =
        at -> down ? pixels.getPixelValue(at, time) : pixels.getPixelValue(time, at);
    return IntStream.range(0, width)
        .mapToDouble(i -> place + i - (width - 1) / 2.0)
        .filter(at -> at >= 0 && at <= last)
        .map(
            at -> {
              int below = (int) at;
              return at == below
                  ? value.applyAsDouble(below)
                  : (below + 1 - at) * value.applyAsDouble(below)
                      + (at - below) * value.applyAsDouble(below + 1);
            })
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
