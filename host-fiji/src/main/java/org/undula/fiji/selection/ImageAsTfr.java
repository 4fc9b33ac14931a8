package org.undula.fiji.selection;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Locale;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.fiji.command.TimeUnits;
import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.window.TfrContent;

/** Gives axes to an image from elsewhere. */
@Plugin(
    type = Command.class,
    name = "image-as-tfr",
    label = "Image as TFR",
    menuPath = SelectionCommand.MENU + "Image as TFR...",
    description =
        "States the times and frequencies of any grey image with time running right and frequency rising upward, so that ridge detectors take it.")
public final class ImageAsTfr extends WindowCommand {
  @Parameter(
      label = "Columns per second (Hz)",
      description = RATE_HELP,
      style = POSITIVE_OR_AUTO,
      persist = false)
  private String rate = AUTO;

  @Parameter(
      label = "Frequency of the bottom row (Hz)",
      description = "The lowest frequency.",
      min = "0")
  private double fmin;

  @Parameter(
      label = "Frequency of the top row (Hz)",
      description = "The highest frequency.",
      min = "0")
  private double fmax;

  @Parameter(
      label = "Frequency scale",
      description = "How the rows are spaced.",
      choices = {"linear", "logarithmic"})
  private String scale = "linear";

  @Parameter(
      label = "Values",
      description = "What the pixels are.",
      choices = {"amplitude", "power", "decibels"})
  private String values = "amplitude";

  /** For SciJava. */
  public ImageAsTfr() {}

  @Override
  protected void prepare() {
    activeImage("a spectrogram");
  }

  @Override
  protected void check() {
    if (fmax <= fmin || (fmin == 0 && !scale.equals("linear"))) {
      throw new UndulaException(
          "Give the frequencies of the bottom row (fmin) and of the top row (fmax). The top is the higher, and a logarithmic scale starts above 0.");
    }
  }

  @Override
  protected void compute(Job job) {
    ImagePlus image = activeImage("a spectrogram");
    Calibration calibration = image.getCalibration();
    double rateHz =
        rateOr(
            TimeUnits.rateHz(calibration.pixelWidth, calibration.getXUnit()),
            "The pixel width of '" + image.getTitle() + "' is not in a unit of time.");
    int steps = Math.max(1, image.getHeight() - 1);
    FrequencyAxis frequency =
        scale.equals("linear")
            ? FrequencyAxis.linear(fmin, (fmax - fmin) / steps, image.getHeight())
            : FrequencyAxis.logarithmic(
                fmin, steps * Math.log(2) / Math.log(fmax / fmin), image.getHeight());
    TfrContent.declare(
        image,
        Tfr.builder(new TimeAxis(0, rateHz, image.getWidth()), frequency)
            .real(Quantity.valueOf(values.toUpperCase(Locale.ROOT))));
  }
}
